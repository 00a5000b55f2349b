namespace Sickle.Text;

/// <summary>The default word boundaries of Unicode Standard Annex 29. Comments give its rule numbers.</summary>
internal static class WordBreaks
{
    private const int ZeroWidthJoiner = 0x200D;

    [Flags]
    private enum Kind
    {
        Other = 0,
        Newline = 1 << 0,
        Extend = 1 << 1,
        ALetter = 1 << 2,
        HebrewLetter = 1 << 3,
        Numeric = 1 << 4,
        Katakana = 1 << 5,
        ExtendNumLet = 1 << 6,
        MidLetter = 1 << 7,
        MidNum = 1 << 8,
        MidNumLet = 1 << 9,
        SingleQuote = 1 << 10,
        DoubleQuote = 1 << 11,
        RegionalIndicator = 1 << 12,
        WSegSpace = 1 << 13,
        Letter = ALetter | HebrewLetter,
        InsideWord = MidLetter | MidNumLet | SingleQuote,
        InsideNumber = MidNum | MidNumLet | SingleQuote,
    }

    public static bool IsPictographic(int character) => Listed.Pictographic.Contains(character);

    /// <summary>For each character, whether there is a boundary before it.</summary>
    public static bool[] Find(ReadOnlySpan<int> text)
    {
        var kinds = Array.ConvertAll(text.ToArray(), KindOf);
        var breaks = new bool[text.Length];
        var (earlier, before, hasOpenFlag) = (Kind.Other, Kind.Other, false);
        for (var i = 0; i < text.Length; i++)
        {
            var kind = kinds[i];
            if (i == 0 || before == Kind.Newline || kind == Kind.Newline)
            {
                breaks[i] = i == 0 || text[i - 1] != '\r' || text[i] != '\n'; // 1 to 3b
            }
            else if (kind == Kind.Extend)
            {
                continue; // 4
            }
            else
            {
                breaks[i] = !((text[i - 1] == ZeroWidthJoiner && Listed.Pictographic.Contains(text[i])) // 3c
                    || (kinds[i - 1] == Kind.WSegSpace && kind == Kind.WSegSpace) // 3d
                    || (hasOpenFlag && kind == Kind.RegionalIndicator) // 15, 16
                    || Joins(before, kind)
                    || Bridges(earlier, before, kind)
                    || Bridges(before, kind, NextKind(kinds, i)));
            }

            (earlier, before, hasOpenFlag) = (before, kind, kind == Kind.RegionalIndicator && !hasOpenFlag);
        }

        return breaks;
    }

    private static bool Joins(Kind left, Kind right) =>
        BothIn(left, right, Kind.Letter | Kind.Numeric | Kind.ExtendNumLet) // 5, 8 to 10, 13a, 13b
        || BothIn(left, right, Kind.Katakana | Kind.ExtendNumLet) // 13 to 13b
        || (left == Kind.HebrewLetter && right == Kind.SingleQuote); // 7a

    private static bool Bridges(Kind left, Kind middle, Kind right) =>
        ((middle & Kind.InsideWord) != 0 && BothIn(left, right, Kind.Letter)) // 6, 7
        || (middle == Kind.DoubleQuote && BothIn(left, right, Kind.HebrewLetter)) // 7b, 7c
        || ((middle & Kind.InsideNumber) != 0 && BothIn(left, right, Kind.Numeric)); // 11, 12

    private static bool BothIn(Kind left, Kind right, Kind wanted) => (left & wanted) != 0 && (right & wanted) != 0;

    private static Kind NextKind(ReadOnlySpan<Kind> kinds, int index)
    {
        do
        {
            index++;
        }
        while (index < kinds.Length && kinds[index] == Kind.Extend);
        return index < kinds.Length ? kinds[index] : Kind.Other;
    }

    private static Kind KindOf(int character) => character switch
    {
        (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') => Kind.ALetter,
        >= '0' and <= '9' => Kind.Numeric,
        >= '\n' and <= '\r' => Kind.Newline,
        ' ' => Kind.WSegSpace,
        '_' => Kind.ExtendNumLet,
        ':' => Kind.MidLetter,
        ',' or ';' => Kind.MidNum,
        '.' => Kind.MidNumLet,
        '\'' => Kind.SingleQuote,
        '"' => Kind.DoubleQuote,
        < CharProperties.AsciiLimit => Kind.Other,
        _ => Listed.Find(character),
    };

    private static class Listed
    {
        public static readonly CodePointSet Pictographic;

        private static readonly List<(Kind Kind, CodePointSet Members)> Kinds = [];

        // An explicit constructor runs at first use and no sooner, so ASCII text never loads the file.
        static Listed()
        {
            var file = new UcdFile("WordBreak");
            Pictographic = file.Set(nameof(Pictographic));
            for (var kind = Kind.Newline; kind <= Kind.WSegSpace; kind = (Kind)((int)kind << 1))
            {
                Kinds.Add((kind, file.Set(kind.ToString())));
            }
        }

        public static Kind Find(int character)
        {
            foreach (var (kind, members) in Kinds)
            {
                if (members.Contains(character))
                {
                    return kind;
                }
            }

            // .NET knows letters that are newer than the file.
            return CharProperties.IsCased(character) ? Kind.ALetter : Kind.Other;
        }
    }
}
