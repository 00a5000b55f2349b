using Sickle.Debugging;

namespace Sickle.Compiler.Passes.Inspection;

/// <summary>What the debugger is to know of the code around an expression.</summary>
/// <param name="At">The nearest form that was written in the source.</param>
/// <param name="Code">The procedure, if any.</param>
/// <param name="Variables">All that are in scope, latest first.</param>
/// <param name="Loose">The latest of them, which each call puts in its vector.</param>
/// <param name="Held">Holds a vector of the others.</param>
internal sealed record Surroundings(
    SourceSpan At, DebugCode? Code, DebugVariable? Variables, ImmutableList<Variable> Loose, Variable? Held)
{
    /// <summary>Beyond this, a scope's calls share one vector, so that code does not grow as a square.</summary>
    private const int MostLoose = 8;

    public static Surroundings TopLevel { get; } = new(SourceSpan.None, null, null, [], null);

    public bool IsCrowded => Loose.Count > MostLoose;

    public Surroundings Inside(Expr expr) => expr.At.Form is null ? this : this with { At = expr.At };

    public Surroundings With(IEnumerable<Variable> variables) => variables
        .Where(variable => variable.IsWritten)
        .Aggregate(this, (outer, variable) => outer with
        {
            Variables = new DebugVariable(variable.Name, variable.IsAssigned, Code, outer.Variables),
            Loose = outer.Loose.Insert(0, variable),
        });

    public Surroundings HeldBy(Variable holder) => this with { Loose = [], Held = holder };

    /// <summary>Makes what <see cref="DebugSite.Match"/> reads.</summary>
    public Expr Capture(PassContext context)
    {
        var at = SourceSpan.None;
        Expr rest = Held is null ? new Const(at, Value.False) : new Ref(at, Held);
        return Loose.IsEmpty
            ? rest
            : new Call(at, new Ref(at, context.CoreVariable("vector")), [.. Loose.Select(Keep), rest]);
    }

    private static Expr Keep(Variable variable)
    {
        var (at, value) = (SourceSpan.None, new Variable("value"));
        var read = new Ref(at, variable);
        var write = new Assign(at, variable, new Ref(at, value));
        return variable.IsAssigned ? new Lambda(at, null, [new([], null, read), new([value], null, write)]) : read;
    }
}
