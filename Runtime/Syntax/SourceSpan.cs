namespace Sickle.Syntax;

/// <summary>
/// A stretch of a source file. Lines and columns count from 1, columns in UTF-16 units; the end is exclusive.
/// </summary>
internal sealed record SourceSpan(string File, int Line, int Column, int EndLine, int EndColumn)
{
    /// <summary>For code that has no source, such as a datum given to <c>eval</c>.</summary>
    public static SourceSpan None { get; } = new("", 0, 0, 0, 0);

    public bool IsKnown => Line > 0;

    /// <summary>Set by the optimiser on code that it has copied, so that backtraces still show the call.</summary>
    public InlinedCall? InlinedBy { get; init; }

    /// <summary>Set if the syntax was made from an annotation.</summary>
    public SourceObject? Origin { get; init; }

    /// <summary>What is written here. Set only in code that keeps inspector information.</summary>
    public SyntaxObject? Form { get; init; }
}

internal sealed record InlinedCall(string Procedure, SourceSpan At);
