using Sickle.Text;

namespace Sickle.Primitives;

/// <summary>Grapheme clusters: what a reader sees as one character.</summary>
internal static class Graphemes
{
    [Primitive("char-grapheme-break-property")]
    public static Symbol BreakProperty(CodePoint character) => GraphemeBreaks.KindOf((int)character) switch
    {
        GraphemeKind.RegionalIndicator => Symbol.Intern("Regional_Indicator"),
        var kind => Symbol.Intern(kind.ToString()),
    };

    [Primitive("char-extended-pictographic?", Traits.Foldable)]
    public static bool IsPictographic(CodePoint character) => GraphemeBreaks.IsPictographic((int)character);

    /// <summary>Whether a cluster has ended, and the next state. That is zero if it ended with the character.</summary>
    [Primitive("char-grapheme-step")]
    public static Value Step(CodePoint character, long state)
    {
        var endsBefore = (state != 0) & !GraphemeBreaks.Continues(ref state, (int)character);
        var endsAfter = !endsBefore && GraphemeBreaks.IsComplete(state);
        return MultipleValues.Of(Value.Boolean(endsBefore || endsAfter), Value.Fixnum(endsAfter ? 0 : state));
    }

    [Primitive("string-grapheme-span")]
    public static int Span(Who who, SchemeString text, int start) => Span(who, text, start, text.Chars.Length);

    [Primitive("string-grapheme-span")]
    public static int Span(Who who, SchemeString text, int start, int end) =>
        FirstLength(Strings.Slice(who, text, start, end));

    [Primitive("string-grapheme-count")]
    public static int Count(Who who, SchemeString text) => Count(who, text, 0);

    [Primitive("string-grapheme-count")]
    public static int Count(Who who, SchemeString text, int start) => Count(who, text, start, text.Chars.Length);

    [Primitive("string-grapheme-count")]
    public static int Count(Who who, SchemeString text, int start, int end)
    {
        var (count, state) = (0, 0L);
        foreach (var character in Strings.Slice(who, text, start, end))
        {
            count += GraphemeBreaks.Continues(ref state, character) ? 0 : 1;
        }

        return count;
    }

    private static int FirstLength(ReadOnlySpan<int> text)
    {
        var (length, state) = (0, 0L);
        while (length < text.Length && (GraphemeBreaks.Continues(ref state, text[length]) || length == 0))
        {
            length++;
        }

        return length;
    }
}
