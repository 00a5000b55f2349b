using System.Collections.Immutable;

namespace Sickle.Tests.Differential;

/// <summary>Lists, vectors (always of three), points and functions hold, take and give exact integers.</summary>
internal enum Kind
{
    Integer,
    Flonum,
    Boolean,
    List,
    Vector,
    Point,
    Function,

    /// <summary>Any of the others but a function, so that one variable holds several types in turn.</summary>
    Mixed,
}

internal sealed record Variable(string Name, Kind Kind, bool IsAssigned = false);

/// <summary>One way to call a procedure.</summary>
/// <param name="Head">Its name, with the first argument if that is the counter that ends a recursion.</param>
/// <param name="Parameters">The kinds of the other arguments.</param>
/// <param name="Result">The kind that it returns.</param>
/// <param name="IsPure">Whether its body was made in a pure scope.</param>
internal sealed record Callable(string Head, ImmutableArray<Kind> Parameters, Kind Result, bool IsPure);

/// <summary>What an expression may use.</summary>
/// <param name="Depth">How much further it may nest.</param>
internal sealed record Scope(int Depth)
{
    /// <summary>
    /// A pure expression has no effect and reads nothing mutable, so it does not matter when it is evaluated.
    /// </summary>
    public bool IsPure { get; init; }

    public ImmutableList<Variable> Variables { get; init; } = [];

    public ImmutableList<Callable> Callables { get; init; } = [];

    /// <summary>Continuations to leave by, each with the kind that it takes.</summary>
    public ImmutableList<Variable> Exits { get; init; } = [];

    /// <summary>Variables in which to save a continuation that takes an integer.</summary>
    public ImmutableList<string> Bookmarks { get; init; } = [];

    public Scope Pure => this with { IsPure = true };

    /// <summary>For a closure that is stored by assignment, and so must not be able to reach itself.</summary>
    public Scope DataOnly => new(Depth) { Variables = Variables.RemoveAll(v => v.Kind == Kind.Function) };

    public Scope With(params IEnumerable<Variable> variables) =>
        this with { Variables = Variables.AddRange(variables) };

    public Scope With(params IEnumerable<Callable> callables) =>
        this with { Callables = Callables.AddRange(callables) };
}
