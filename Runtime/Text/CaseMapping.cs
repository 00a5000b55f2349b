using static Sickle.Text.CharProperties;

namespace Sickle.Text;

/// <summary>Unicode's default case conversions, which depend on no language. Each result is a fresh array.</summary>
internal static class CaseMapping
{
    private const int CapitalSigma = 0x3A3;
    private const int FinalSigma = 0x3C2;
    private const int AsciiCaseDistance = 'a' - 'A';

    public static int Upper(int character) =>
        character < AsciiLimit ? AsciiUpper(character) : CaseTable.Upper.Map(character);

    public static int Lower(int character) =>
        character < AsciiLimit ? AsciiLower(character) : CaseTable.Lower.Map(character);

    public static int Title(int character) =>
        character < AsciiLimit ? AsciiUpper(character) : CaseTable.Title.Map(character);

    public static int Fold(int character) =>
        character < AsciiLimit ? AsciiLower(character) : CaseTable.Fold.Map(character);

    public static string Fold(string text) => new SchemeString(Fold(SchemeString.From(text).Chars)).ToString();

    public static int[] Fold(ReadOnlySpan<int> text) =>
        IsAscii(text) ? ShiftLetters(text, 'A', AsciiCaseDistance) : CaseTable.Fold.MapFull(text);

    public static int[] Upper(ReadOnlySpan<int> text) =>
        IsAscii(text) ? ShiftLetters(text, 'a', -AsciiCaseDistance) : CaseTable.Upper.MapFull(text);

    public static int[] Lower(ReadOnlySpan<int> text)
    {
        if (IsAscii(text))
        {
            return ShiftLetters(text, 'A', AsciiCaseDistance);
        }

        List<int> output = new(text.Length);
        for (var i = 0; i < text.Length; i++)
        {
            AppendLower(output, text, i);
        }

        return [.. output];
    }

    /// <summary>The first cased character of each word goes to title case, and the others to lower case.</summary>
    public static int[] Title(ReadOnlySpan<int> text)
    {
        List<int> output = new(text.Length);
        var startsWord = WordBreaks.Find(text);
        var wantsCapital = true;
        for (var i = 0; i < text.Length; i++)
        {
            wantsCapital |= startsWord[i];
            if (!wantsCapital || !IsCased(text[i]))
            {
                AppendLower(output, text, i);
                continue;
            }

            wantsCapital = false;
            if (text[i] < AsciiLimit)
            {
                output.Add(AsciiUpper(text[i]));
            }
            else
            {
                CaseTable.Title.AppendFull(output, text[i]);
            }
        }

        return [.. output];
    }

    /// <summary>Orders two texts as their full foldings, without allocating while both are ASCII.</summary>
    public static int CompareFolded(ReadOnlySpan<int> left, ReadOnlySpan<int> right)
    {
        for (var i = 0; i < left.Length && i < right.Length; i++)
        {
            if ((left[i] | right[i]) >= AsciiLimit)
            {
                return Fold(left[i..]).AsSpan().SequenceCompareTo(Fold(right[i..]));
            }

            if (AsciiLower(left[i]) - AsciiLower(right[i]) is not 0 and var order)
            {
                return order;
            }
        }

        return left.Length - right.Length;
    }

    private static int AsciiUpper(int character) =>
        character is >= 'a' and <= 'z' ? character - AsciiCaseDistance : character;

    private static int AsciiLower(int character) =>
        character is >= 'A' and <= 'Z' ? character + AsciiCaseDistance : character;

    private static int[] ShiftLetters(ReadOnlySpan<int> text, int firstLetter, int distance)
    {
        var output = new int[text.Length];
        for (var i = 0; i < output.Length; i++)
        {
            output[i] = (uint)(text[i] - firstLetter) <= 'z' - 'a' ? text[i] + distance : text[i];
        }

        return output;
    }

    private static void AppendLower(List<int> output, ReadOnlySpan<int> text, int index)
    {
        var character = text[index];
        if (character < AsciiLimit)
        {
            output.Add(AsciiLower(character));
        }
        else if (character == CapitalSigma && ReachesCased(text, index, -1) && !ReachesCased(text, index, 1))
        {
            output.Add(FinalSigma);
        }
        else
        {
            CaseTable.Lower.AppendFull(output, character);
        }
    }

    private static bool ReachesCased(ReadOnlySpan<int> text, int from, int step)
    {
        var i = from + step;
        while ((uint)i < text.Length && IsCaseIgnorable(text[i]))
        {
            i += step;
        }

        return (uint)i < text.Length && IsCased(text[i]);
    }
}
