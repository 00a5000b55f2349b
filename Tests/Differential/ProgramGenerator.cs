using System.Collections.Immutable;

namespace Sickle.Tests.Differential;

/// <summary>
/// Makes one terminating R6RS program from a seed. Where the standard leaves the order of evaluation open, all
/// operands but one are pure, so every implementation must print the same.
/// </summary>
internal sealed class ProgramGenerator
{
    public const string Header = "#!r6rs\n(import (rnrs) (observe))\n";

    private static readonly Kind[] Kinds = [Kind.Integer, Kind.Integer, Kind.Integer, .. Enum.GetValues<Kind>()];

    private readonly int seed;
    private readonly Random random;
    private readonly DataForms data;
    private readonly BindingForms bindings;
    private readonly ControlForms control;
    private int names;

    private ProgramGenerator(int seed)
    {
        this.seed = seed;
        random = new Random(seed);
        (data, bindings, control) = (new DataForms(this), new BindingForms(this), new ControlForms(this));
        Reenters = OneIn(2);
    }

    /// <summary>A definition must not return twice, so a program that re-enters has only pure ones.</summary>
    public bool Reenters { get; }

    /// <summary>Top-level forms, to follow <see cref="Header"/>. No two seeds define the same name.</summary>
    public static string Generate(int seed) => new ProgramGenerator(seed).Program();

    public static string Spaced(IEnumerable<string> parts) => string.Join(' ', parts);

    public int Below(int limit) => random.Next(limit);

    public bool OneIn(int odds) => Below(odds) == 0;

    public T Pick<T>(params IReadOnlyList<T> choices) => choices[Below(choices.Count)];

    public string Either(params Func<string>[] forms) => Pick(forms)();

    public string Name(string stem) => $"{stem}{++names}-{seed}";

    public Kind AnyKind() => Pick(Kinds);

    /// <summary>Now and then more than a procedure has entry points for, or enough that a call is split up.</summary>
    public ImmutableArray<Kind> SomeKinds() =>
        [.. Enumerable.Range(0, OneIn(300) ? 50 : OneIn(10) ? 4 + Below(6) : Below(4)).Select(_ => AnyKind())];

    public Variable NewVariable(Kind kind, Scope scope) => new(Name("v"), kind, !scope.IsPure && OneIn(3));

    public string Integer(Scope scope) => Expression(Kind.Integer, scope);

    public string Test(Scope scope) => Expression(Kind.Boolean, scope);

    public string Expression(Kind kind, Scope scope)
    {
        if (scope.Depth <= 0)
        {
            return Leaf(kind, scope);
        }

        var inner = scope with { Depth = scope.Depth - 1 - Below(2) };
        return Below(12) switch
        {
            < 3 => data.Operation(kind, inner),
            < 6 => bindings.Call(kind, inner) ?? data.Operation(kind, inner),
            < 8 => bindings.Form(kind, inner),
            < 9 => control.Branch(kind, inner),
            _ => scope.IsPure ? data.Operation(kind, inner) : control.Effectful(kind, inner),
        };
    }

    /// <summary>Expressions that may be evaluated in any order.</summary>
    public string[] Unordered(Scope scope, params IReadOnlyList<Kind> kinds)
    {
        var free = Below(Math.Max(kinds.Count, 1));
        var others = scope.Pure with { Depth = scope.Depth - (kinds.Count / 2) };
        return [.. kinds.Select((kind, i) => Expression(kind, i == free ? scope : others))];
    }

    public string Apply(string head, Scope scope, params IReadOnlyList<Kind> kinds) =>
        $"({Spaced([head, .. Unordered(scope, kinds)])})";

    /// <summary>A lambda expression of integers.</summary>
    public string Lambda(int arity, Kind result, Scope scope)
    {
        var parameters = Enumerable.Range(0, arity).Select(_ => NewVariable(Kind.Integer, scope)).ToList();
        return $"(lambda ({Spaced(parameters.Select(p => p.Name))}) {Body(result, scope.With(parameters))})";
    }

    /// <summary>Perhaps some effects, then an expression.</summary>
    public string Body(Kind kind, Scope scope) =>
        scope.IsPure || OneIn(2) ? Expression(kind, scope) : $"{control.Effect(scope)} {Expression(kind, scope)}";

    private string Leaf(Kind kind, Scope scope)
    {
        var usable = scope.Variables.FindAll(v => v.Kind == kind && !(v.IsAssigned && scope.IsPure));
        var leaf = usable.Count > 0 && !OneIn(5)
            ? usable[Math.Max(Below(usable.Count), Below(usable.Count))].Name
            : data.Literal(kind, scope);
        return OneIn(6) ? $"(veil {leaf})" : leaf;
    }

    private string Program()
    {
        var (definitions, scope) = bindings.Definitions(new Scope(Depth: 3));
        var body = Body(AnyKind(), scope with { Depth = OneIn(30) ? 8 : 6 });
        var state = Spaced(scope.Variables.Select(v => v.Name));
        return $"(display \"{seed}: \")\n{definitions}\n(run (lambda () (note! (let () {body})) (values {state})))\n";
    }
}
