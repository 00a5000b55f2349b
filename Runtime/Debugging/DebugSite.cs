using Sickle.Syntax;

namespace Sickle.Debugging;

/// <summary>A procedure as it was written.</summary>
/// <param name="Name">What it was defined as, if anything.</param>
/// <param name="At">Its place and form.</param>
/// <param name="Outer">The procedure that it is written in, if any.</param>
internal sealed record DebugCode(string? Name, SourceSpan At, DebugCode? Outer);

/// <summary>A variable in scope, and the ones bound before it.</summary>
/// <param name="Name">As the source spells it.</param>
/// <param name="IsAssigned">If so, code keeps a procedure that reads and sets it in place of its value.</param>
/// <param name="Owner">The procedure that binds it, or null in a top-level expression.</param>
/// <param name="Earlier">The rest of the scope.</param>
internal sealed record DebugVariable(string Name, bool IsAssigned, DebugCode? Owner, DebugVariable? Earlier);

/// <summary>What the compiler knows of a call, or of the place where a procedure is made.</summary>
/// <param name="at">Its place and form.</param>
/// <param name="code">The procedure that makes the call, or the one that is made.</param>
/// <param name="variables">Those in scope, latest first.</param>
/// <param name="environment">The top level around them.</param>
[Expected("a debugging site")]
internal sealed class DebugSite(SourceSpan at, DebugCode? code, DebugVariable? variables, Value environment)
{
    public SourceSpan At => at;

    public DebugCode? Code => code;

    public Value Environment => environment;

    public bool IsTail { get; init; }

    /// <summary>Whether the callee always raises, so that a frame for it cannot pile up.</summary>
    public bool Raises { get; init; }

    /// <summary>
    /// Pairs the variables with what the code kept: a vector of their values, latest first, whose last element is a
    /// further such vector or #f.
    /// </summary>
    public IEnumerable<(DebugVariable Variable, Value Kept)> Match(Value kept)
    {
        var variable = variables;
        for (; kept.Ref is Value[] values; kept = values[^1])
        {
            for (var i = 0; i < values.Length - 1; i++, variable = variable!.Earlier)
            {
                yield return (variable!, values[i]);
            }
        }
    }
}
