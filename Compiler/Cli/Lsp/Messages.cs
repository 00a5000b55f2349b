using Sickle.Syntax;

namespace Sickle.Tool.Lsp;

// What the server and its worker send each other, as JSON, a message to a line.

/// <summary>As in <see cref="SourceSpan"/>: from 1, with columns in UTF-16 units.</summary>
internal readonly record struct Point(int Line, int Column)
{
    public bool IsAfter(Point other) => Line > other.Line || (Line == other.Line && Column > other.Column);
}

internal sealed record Place(string File, Point Start, Point End)
{
    public static Place Of(SourceSpan span) => span.IsKnown
        ? new(span.File, new(span.Line, span.Column), new(span.EndLine, span.EndColumn))
        : StartOf(span.File);

    public static Place StartOf(string file) => new(file, new(1, 1), new(1, 1));

    public SourceSpan ToSpan() => new(File, Start.Line, Start.Column, End.Line, End.Column);

    /// <summary>A cursor at either end counts.</summary>
    public bool Touches(Point point) => !Start.IsAfter(point) && !point.IsAfter(End);

    public bool Encloses(Place other) => Touches(other.Start) && Touches(other.End);
}

/// <param name="File">A full path, like all the others here.</param>
/// <param name="Buffers">The text of every open file.</param>
/// <param name="Settings">With all the library roots, in order.</param>
internal sealed record Request(string File, Dictionary<string, string> Buffers, Settings Settings)
{
    /// <summary>Asks for the names in scope there, and nothing else.</summary>
    public Point? Cursor { get; init; }

    /// <summary>The macro uses to pass over.</summary>
    public Runaway[] Runaways { get; init; } = [];
}

/// <summary>The answer to a request, or until then word of which macro's code is running, if any.</summary>
internal sealed record Reply(Report? Report = null, MacroUse? Running = null, long WorkingSet = 0);

internal sealed record MacroUse(string Keyword, Place At);

/// <summary>A macro use that ended an analysis, with the keyword whose code was to blame, if one was.</summary>
internal sealed record Runaway(Problem Problem, string? Keyword);

internal sealed record Report
{
    public List<Problem> Problems { get; init; } = [];

    /// <summary>What the occurrences refer to, or else the names in scope at the cursor.</summary>
    public List<NameInfo> Names { get; init; } = [];

    public List<Occurrence> Occurrences { get; init; } = [];

    /// <summary>Each entry comes before those that it encloses.</summary>
    public List<OutlineEntry> Outline { get; init; } = [];

    /// <summary>The files that were read or looked for.</summary>
    public HashSet<string> Inputs { get; init; } = [];

    /// <summary>The part of a name that is before the cursor.</summary>
    public Place? Prefix { get; init; }

    public Runaway? Runaway { get; init; }
}

/// <param name="Cause">The error in another file that this one stands for.</param>
internal sealed record Problem(string Code, bool IsError, Place At, string Message, Problem? Cause = null)
{
    public static Problem Of(Compiler.Diagnostics.Diagnostic found) => new(
        found.Code, found.Severity == Compiler.Diagnostics.Severity.Error, Place.Of(found.At),
        found.Hint is null ? found.Message : $"{found.Message}; {found.Hint}");
}

internal enum NameKind
{
    Variable,
    Procedure,
    Syntax,
    Record,
    Library,
}

internal sealed record NameInfo(string Name, NameKind Kind)
{
    public string[] Signatures { get; init; } = [];

    public string Comment { get; init; } = "";

    /// <summary>The library that it is imported from.</summary>
    public string? Library { get; init; }

    public bool IsLocal { get; init; }

    public Place? Definition { get; init; }
}

/// <param name="Name">An index into <see cref="Report.Names"/>.</param>
internal sealed record Occurrence(Place At, int Name);

internal sealed record OutlineEntry(string Name, NameKind Kind, string? Signature, Place Whole, Place At);
