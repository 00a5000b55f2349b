using System.Runtime.CompilerServices;
using System.Text;

namespace Sickle.Syntax;

/// <summary>Translates between the spans of syntax objects and the character positions of source objects.</summary>
internal sealed class SourceText
{
    private static readonly ConditionalWeakTable<string, SourceText> ByText = [];
    private static readonly ConditionalWeakTable<SourceFileDescriptor, SourceText?> ByDescriptor = [];
    private static readonly ConditionalWeakTable<string, string> TextByPathObject = [];

    private readonly string text;
    private readonly SourceFileDescriptor file;

    /// <summary>Where each line starts, in UTF-16 units and in characters.</summary>
    private readonly List<int> unitStarts = [0], characterStarts = [0];

    private SourceText(string path, string text)
    {
        this.text = text;
        var checksum = Value.Fixnum(SourceFileDescriptor.Sum(Encoding.UTF8.GetBytes(text)));
        file = new(SchemeString.Of(path), checksum) { Text = text };
        for (int i = 0, characters = 0; i < text.Length; i++)
        {
            characters += char.IsLowSurrogate(text[i]) ? 0 : 1;
            if (text[i] == '\n' || (text[i] == '\r' && text.AsSpan(i) is not [_, '\n', ..]))
            {
                unitStarts.Add(i + 1);
                characterStarts.Add(characters);
            }
        }
    }

    /// <summary>Keeps the text of a file that the compiler did not read, while spans hold this very string.</summary>
    public static void Remember(string path, string text) => TextByPathObject.AddOrUpdate(path, text);

    /// <summary>Null if the span is from no file that the running expansion has read.</summary>
    public static SourceObject? SourceOf(SourceSpan span) =>
        span.Origin ?? SourceOf(span, RunningExpansion.Current?.FindSourceText(span.File));

    /// <summary>For a caller that has the file's text, if there is any.</summary>
    public static SourceObject? SourceOf(SourceSpan span, string? text)
    {
        text = TextByPathObject.TryGetValue(span.File, out var remembered) ? remembered : text;
        if (span.Origin is not null || text is null)
        {
            return span.Origin;
        }

        var source = ByText.GetValue(text, text => new(span.File, text));
        return span.IsKnown
            ? new(source.file, source.Position(span.Line, span.Column), source.Position(span.EndLine, span.EndColumn))
            : null;
    }

    /// <summary>It has no line if the source object has none and its file cannot be read.</summary>
    public static SourceSpan SpanOf(SourceObject source)
    {
        var (start, end) = source.Line > 0 ? ((source.Line, source.Column), (source.Line, source.Column))
            : ByDescriptor.GetValue(source.File, Read) is { } text ? (text.Place(source.Start), text.Place(source.End))
            : default;
        return new(source.File.Name, start.Item1, start.Item2, end.Item1, end.Item2) { Origin = source };
    }

    private static SourceText? Read(SourceFileDescriptor file)
    {
        try
        {
            var source = new SourceText(file.Name, file.Text ?? File.ReadAllText(file.Name));
            return source.file.Checksum.Is(file.Checksum) ? source : null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }

    private (int, int) Place(long position)
    {
        var bounded = (int)Math.Min(position, text.Length);
        var index = characterStarts.BinarySearch(bounded);
        index = index < 0 ? ~index - 1 : index;
        return (index + 1, bounded - characterStarts[index] + 1);
    }

    private long Position(int line, int column)
    {
        var index = Math.Min(line, unitStarts.Count) - 1;
        long position = characterStarts[index];
        foreach (var unit in text.AsSpan(unitStarts[index], Math.Min(column - 1, text.Length - unitStarts[index])))
        {
            position += char.IsLowSurrogate(unit) ? 0 : 1;
        }

        return position;
    }
}
