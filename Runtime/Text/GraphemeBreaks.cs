namespace Sickle.Text;

/// <summary>The values of the Grapheme_Cluster_Break property. The default stands for the start of a text.</summary>
internal enum GraphemeKind
{
    None,
    Other,
    CR,
    LF,
    Control,
    Extend,
    ZWJ,
    RegionalIndicator,
    Prepend,
    SpacingMark,
    L,
    V,
    T,
    LV,
    LVT,
}

/// <summary>The extended grapheme clusters of Unicode Standard Annex 29. Comments give its rule numbers.</summary>
/// <remarks>A state is the kind of the last character, with two flags. It is zero where no cluster is open.</remarks>
internal static class GraphemeBreaks
{
    private const int KindMask = 0xF;
    private const int InPictograph = 1 << 4;
    private const int HasOpenFlag = 1 << 5;

    private const int FirstSyllable = 0xAC00;
    private const int SyllablesPerVowel = 28;

    public static GraphemeKind KindOf(int character) => character switch
    {
        '\r' => GraphemeKind.CR,
        '\n' => GraphemeKind.LF,
        >= ' ' and < 0x7F => GraphemeKind.Other,
        0x200D => GraphemeKind.ZWJ,
        (>= 0x1100 and <= 0x115F) or (>= 0xA960 and <= 0xA97C) => GraphemeKind.L,
        (>= 0x1160 and <= 0x11A7) or (>= 0xD7B0 and <= 0xD7C6) => GraphemeKind.V,
        (>= 0x11A8 and <= 0x11FF) or (>= 0xD7CB and <= 0xD7FB) => GraphemeKind.T,
        >= FirstSyllable and <= 0xD7A3 =>
            (character - FirstSyllable) % SyllablesPerVowel == 0 ? GraphemeKind.LV : GraphemeKind.LVT,
        >= 0x1F1E6 and <= 0x1F1FF => GraphemeKind.RegionalIndicator,
        _ => Listed.KindOf(character),
    };

    public static bool IsPictographic(int character) => character > 0x7F && WordBreaks.IsPictographic(character);

    /// <summary>Takes the next character, and tells whether it belongs to the cluster that was open.</summary>
    public static bool Continues(ref long state, int character)
    {
        var (before, kind) = ((GraphemeKind)(state & KindMask), KindOf(character));
        var (wasInPictograph, hadOpenFlag) = ((state & InPictograph) != 0, (state & HasOpenFlag) != 0);
        var isPictographic = IsPictographic(character);
        var extendsPictograph = wasInPictograph && before != GraphemeKind.ZWJ
            && kind is GraphemeKind.Extend or GraphemeKind.ZWJ;
        state = (long)kind
            + (isPictographic || extendsPictograph ? InPictograph : 0)
            + (kind == GraphemeKind.RegionalIndicator && !hadOpenFlag ? HasOpenFlag : 0);
        return (before, kind) switch
        {
            (GraphemeKind.CR, GraphemeKind.LF) => true, // 3
            (GraphemeKind.None or GraphemeKind.CR or GraphemeKind.LF or GraphemeKind.Control, _) => false, // 1, 4
            (_, GraphemeKind.CR or GraphemeKind.LF or GraphemeKind.Control) => false, // 5
            (GraphemeKind.L, GraphemeKind.L or GraphemeKind.V or GraphemeKind.LV or GraphemeKind.LVT) => true, // 6
            (GraphemeKind.LV or GraphemeKind.V, GraphemeKind.V or GraphemeKind.T) => true, // 7
            (GraphemeKind.LVT or GraphemeKind.T, GraphemeKind.T) => true, // 8
            (_, GraphemeKind.Extend or GraphemeKind.ZWJ or GraphemeKind.SpacingMark) => true, // 9, 9a
            (GraphemeKind.Prepend, _) => true, // 9b
            (GraphemeKind.ZWJ, _) => wasInPictograph && isPictographic, // 11
            _ => hadOpenFlag && kind == GraphemeKind.RegionalIndicator, // 12, 13
        };
    }

    /// <summary>Whether no character can join the open cluster.</summary>
    public static bool IsComplete(long state) =>
        (GraphemeKind)(state & KindMask) is GraphemeKind.LF or GraphemeKind.Control;

    private static class Listed
    {
        private static readonly (GraphemeKind Kind, CodePointSet Members)[] Kinds;

        // An explicit constructor runs at first use and no sooner, so printable ASCII never loads the file.
        static Listed()
        {
            var file = new UcdFile("GraphemeBreak");
            Kinds = Array.ConvertAll(
                [GraphemeKind.Extend, GraphemeKind.SpacingMark, GraphemeKind.Control, GraphemeKind.Prepend],
                kind => (kind, file.Set(kind.ToString())));
        }

        public static GraphemeKind KindOf(int character)
        {
            foreach (var (kind, members) in Kinds)
            {
                if (members.Contains(character))
                {
                    return kind;
                }
            }

            return GraphemeKind.Other;
        }
    }
}
