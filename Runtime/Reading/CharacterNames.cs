using System.Collections.Immutable;

namespace Sickle.Reading;

/// <summary>The table behind <c>char-name</c>. The standards' own names are read even if they leave it.</summary>
internal static class CharacterNames
{
    /// <summary>Of the names of one character, the last is the one that it prints with.</summary>
    private static ImmutableList<(string Name, int Character)> names =
    [
        ("bel", '\a'), ("vt", '\v'), ("rubout", 0x7F), ("linefeed", '\n'), ("nel", Lexicon.NextLine),
        ("ls", Lexicon.LineSeparator), ("nul", 0), ("alarm", '\a'), ("backspace", '\b'), ("tab", '\t'),
        ("newline", '\n'), ("vtab", '\v'), ("page", '\f'), ("return", '\r'), ("esc", '\e'), ("space", ' '),
        ("delete", 0x7F),
    ];

    public static string? NameOf(int character) => names.FindLast(entry => entry.Character == character).Name;

    /// <summary>The character with the name, or -1.</summary>
    public static int Find(string name) =>
        names.Find(entry => entry.Name == name) is (not null, var character) ? character : -1;

    [Primitive("char-name")]
    public static Value Lookup(Value key) => key switch
    {
        { Ref: Symbol name } => Find(name.Name) is >= 0 and var code ? Value.Char((CodePoint)code) : Value.False,
        { IsChar: true } => NameOf((int)key.AsChar) is { } name ? Symbol.Named(name) : Value.False,
        _ => Value.False,
    };

    [Primitive("char-name")]
    public static void Define(Who who, Symbol name, Value character)
    {
        var text = name.Name;
        if (text.EnumerateRunes().Count() < 2 || Lexicon.ParseOctal(text) >= 0
            || (text[0] == 'x' && text.Skip(1).All(char.IsAsciiHexDigit)))
        {
            throw Violation.Assertion(who, "the name would read as another character", new Value(name));
        }

        if (character.IsTrue && !character.IsChar)
        {
            throw Violation.WrongType(who, character, "a character or #f");
        }

        ImmutableInterlocked.Update(ref names, known =>
        {
            var others = known.RemoveAll(entry => entry.Name == text);
            return character.IsChar ? others.Add((text, (int)character.AsChar)) : others;
        });
    }
}
