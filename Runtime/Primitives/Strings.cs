namespace Sickle.Primitives;

/// <summary>Making, indexing, comparing and copying strings.</summary>
internal static class Strings
{
    [Primitive("string?", Traits.Pure)]
    public static bool IsString(Value value) => value.Ref is SchemeString;

    [Primitive("make-string")]
    public static SchemeString Make(Who who, Value length) => Make(who, length, (CodePoint)' ');

    [Primitive("make-string")]
    public static SchemeString Make(Who who, Value length, CodePoint fill)
    {
        var chars = new int[Bounds.NewLength<int>(who, length)];
        chars.AsSpan().Fill((int)fill);
        return new(chars);
    }

    [Primitive("string-length")]
    public static int Length(SchemeString text) => text.Chars.Length;

    [Primitive("string-ref")]
    public static CodePoint Ref(Who who, SchemeString text, int index) => (uint)index < (uint)text.Chars.Length
        ? (CodePoint)text.Chars[index]
        : throw Violation.BadIndex(who, new(text), index);

    [Primitive("string-set!")]
    public static void Set(Who who, SchemeString text, int index, CodePoint character)
    {
        var chars = Mutable(who, text).Chars;
        if ((uint)index >= (uint)chars.Length)
        {
            throw Violation.BadIndex(who, new(text), index);
        }

        chars[index] = (int)character;
    }

    [Primitive("string=?", Traits.Chains)]
    [Primitive("chez:string=?", Traits.Chains | Traits.Alias)]
    public static bool AreEqual(SchemeString left, SchemeString right) =>
        left.Chars.AsSpan().SequenceEqual(right.Chars);

    [Primitive("string<?", Traits.Chains)]
    [Primitive("chez:string<?", Traits.Chains | Traits.Alias)]
    public static bool IsLess(SchemeString left, SchemeString right) => Compare(left, right) < 0;

    [Primitive("string>?", Traits.Chains)]
    [Primitive("chez:string>?", Traits.Chains | Traits.Alias)]
    public static bool IsGreater(SchemeString left, SchemeString right) => Compare(left, right) > 0;

    [Primitive("string<=?", Traits.Chains)]
    [Primitive("chez:string<=?", Traits.Chains | Traits.Alias)]
    public static bool IsAtMost(SchemeString left, SchemeString right) => Compare(left, right) <= 0;

    [Primitive("string>=?", Traits.Chains)]
    [Primitive("chez:string>=?", Traits.Chains | Traits.Alias)]
    public static bool IsAtLeast(SchemeString left, SchemeString right) => Compare(left, right) >= 0;

    [Primitive("string-append")]
    public static SchemeString Append(SchemeString left, SchemeString right) => new([.. left.Chars, .. right.Chars]);

    [Primitive("string-append")]
    public static SchemeString Append(SchemeString left, SchemeString middle, SchemeString right) =>
        new([.. left.Chars, .. middle.Chars, .. right.Chars]);

    [Primitive("string-append")]
    public static SchemeString Append(Who who, params Value[] texts) => new(Bounds.Concatenate(who, texts, Contents));

    [Primitive("string-copy")]
    [Primitive("r7rs:string-copy")]
    public static SchemeString Copy(Who who, SchemeString text) => Copy(who, text, 0, text.Chars.Length);

    [Primitive("r7rs:string-copy")]
    public static SchemeString Copy(Who who, SchemeString text, int start) => Copy(who, text, start, text.Chars.Length);

    [Primitive("r7rs:string-copy")]
    [Primitive("substring")]
    public static SchemeString Copy(Who who, SchemeString text, int start, int end) =>
        new(Slice(who, text, start, end).ToArray());

    [Primitive("string-copy!")]
    public static void CopyInto(Who who, SchemeString target, int at, SchemeString source) =>
        CopyInto(who, target, at, source, 0, source.Chars.Length);

    [Primitive("string-copy!")]
    public static void CopyInto(Who who, SchemeString target, int at, SchemeString source, int start) =>
        CopyInto(who, target, at, source, start, source.Chars.Length);

    [Primitive("string-copy!")]
    public static void CopyInto(Who who, SchemeString target, int at, SchemeString source, int start, int end) =>
        Slice(who, source, start, end).CopyTo(Bounds.Room(who, target, Mutable(who, target).Chars, at, end - start));

    [Primitive("string-fill!")]
    [Primitive("r7rs:string-fill!")]
    public static void Fill(Who who, SchemeString text, CodePoint fill) => Fill(who, text, fill, 0, text.Chars.Length);

    [Primitive("r7rs:string-fill!")]
    public static void Fill(Who who, SchemeString text, CodePoint fill, int start) =>
        Fill(who, text, fill, start, text.Chars.Length);

    [Primitive("r7rs:string-fill!")]
    public static void Fill(Who who, SchemeString text, CodePoint fill, int start, int end) =>
        Slice(who, Mutable(who, text), start, end).Fill((int)fill);

    public static int[] Contents(Who who, Value text) =>
        (text.Ref as SchemeString ?? throw Violation.WrongType(who, text, "a string")).Chars;

    public static Span<int> Slice(Who who, SchemeString text, int start, int end) =>
        Bounds.Slice(who, text, text.Chars, start, end);

    public static SchemeString Mutable(Who who, SchemeString text) =>
        text.IsImmutable ? throw Violation.WrongType(who, new(text), "a mutable string") : text;

    private static int Compare(SchemeString left, SchemeString right) =>
        left.Chars.AsSpan().SequenceCompareTo(right.Chars);
}
