namespace Sickle.Primitives;

/// <summary>The character and string procedures that Chez Scheme adds.</summary>
internal static class StringExtensions
{
    [Primitive("char-", Traits.Foldable)]
    public static long Difference(CodePoint left, CodePoint right) => (long)left - (long)right;

    [Primitive("chez:string-copy!")]
    public static void Copy(Who who, SchemeString source, int start, SchemeString target, int at, int count) =>
        Bounds.Room(who, source, source.Chars, start, count)
            .CopyTo(Bounds.Room(who, target, Strings.Mutable(who, target).Chars, at, count));

    [Primitive("substring-fill!")]
    public static void Fill(Who who, SchemeString text, int start, int end, CodePoint fill) =>
        Strings.Fill(who, text, fill, start, end);

    /// <summary>For a length of zero it leaves the string alone.</summary>
    [Primitive("string-truncate!")]
    public static SchemeString Truncate(Who who, SchemeString text, int length)
    {
        var kept = Strings.Slice(who, Strings.Mutable(who, text), 0, length);
        if (kept.IsEmpty)
        {
            return new([]);
        }

        text.Chars = length < text.Chars.Length ? kept.ToArray() : text.Chars;
        return text;
    }
}
