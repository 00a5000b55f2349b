using System.Runtime.InteropServices;

namespace Sickle.Text;

/// <summary>The normalisation forms of Unicode Standard Annex 15. Each result is a fresh array.</summary>
internal static class Normalization
{
    // Hangul syllables are a grid of leading consonant, vowel and optional trailing consonant.
    private const int FirstSyllable = 0xAC00, FirstLead = 0x1100, FirstVowel = 0x1161, NoTrail = 0x11A7;
    private const int Leads = 19, Vowels = 21, Trails = 28, Syllables = Leads * Vowels * Trails;

    public static int[] Decompose(ReadOnlySpan<int> text, bool compatibility)
    {
        if (CharProperties.IsAscii(text))
        {
            return text.ToArray();
        }

        List<int> output = new(text.Length);
        foreach (var character in text)
        {
            AppendDecomposed(output, character, compatibility);
        }

        OrderMarks(CollectionsMarshal.AsSpan(output));
        return [.. output];
    }

    public static int[] Compose(ReadOnlySpan<int> text, bool compatibility)
    {
        if (CharProperties.IsAscii(text))
        {
            return text.ToArray();
        }

        var chars = Decompose(text, compatibility);
        var (length, starter, lastClass) = (0, -1, 0);
        foreach (var character in chars)
        {
            var combiningClass = CombiningClass(character);
            var reachesStarter = starter >= 0 && (starter == length - 1 || lastClass < combiningClass);
            if (reachesStarter && Composite(chars[starter], character) is { } composite)
            {
                chars[starter] = composite;
                continue;
            }

            starter = combiningClass == 0 ? length : starter;
            lastClass = combiningClass;
            chars[length++] = character;
        }

        return chars[..length];
    }

    private static void AppendDecomposed(List<int> output, int character, bool compatibility)
    {
        if (character - FirstSyllable is >= 0 and < Syllables and var syllable)
        {
            output.Add(FirstLead + (syllable / Trails / Vowels));
            output.Add(FirstVowel + (syllable / Trails % Vowels));
            if (syllable % Trails != 0)
            {
                output.Add(NoTrail + (syllable % Trails));
            }
        }
        else if (Tables.Canonical.TryGetValue(character, out var parts)
            || (compatibility && Tables.Compatibility.TryGetValue(character, out parts)))
        {
            foreach (var part in parts)
            {
                AppendDecomposed(output, part, compatibility);
            }
        }
        else
        {
            output.Add(character);
        }
    }

    private static void OrderMarks(Span<int> text)
    {
        for (var start = 0; start < text.Length; start++)
        {
            var end = start;
            while (end < text.Length && CombiningClass(text[end]) != 0)
            {
                end++;
            }

            if (end - start > 1)
            {
                SortByClass(text[start..end]);
            }

            start = end;
        }
    }

    private static void SortByClass(Span<int> marks)
    {
        // The position in each key makes the sort stable.
        var keys = new long[marks.Length];
        for (var i = 0; i < keys.Length; i++)
        {
            keys[i] = ((long)CombiningClass(marks[i]) << 32) + i;
        }

        keys.AsSpan().Sort(marks);
    }

    private static int CombiningClass(int character) => Tables.Classes.GetValueOrDefault(character);

    private static int? Composite(int first, int second)
    {
        if (first - FirstLead is >= 0 and < Leads and var lead
            && second - FirstVowel is >= 0 and < Vowels and var vowel)
        {
            return FirstSyllable + (((lead * Vowels) + vowel) * Trails);
        }

        if (first - FirstSyllable is >= 0 and < Syllables and var syllable && syllable % Trails == 0
            && second - NoTrail is > 0 and < Trails and var trail)
        {
            return first + trail;
        }

        return Tables.Composites.TryGetValue((first, second), out var composite) ? composite : null;
    }

    private static class Tables
    {
        public static readonly Dictionary<int, int[]> Canonical, Compatibility;
        public static readonly Dictionary<int, int> Classes = [];
        public static readonly Dictionary<(int, int), int> Composites = [];

        // An explicit constructor runs at first use and no sooner, so ASCII text never loads the file.
        static Tables()
        {
            var file = new UcdFile("Normalization");
            Canonical = file.Sequences(nameof(Canonical));
            Compatibility = file.Sequences(nameof(Compatibility));
            foreach (var range in file.Rows("CombiningClass"))
            {
                for (var character = range[0]; character <= range[1]; character++)
                {
                    Classes[character] = range[2];
                }
            }

            var excluded = file.Set("CompositionExclusion");
            foreach (var (composite, parts) in Canonical)
            {
                if (!excluded.Contains(composite))
                {
                    Composites[(parts[0], parts[1])] = composite;
                }
            }
        }
    }
}
