using Sickle.Compiler.Hosting;

namespace Sickle.Compiler.Facade.Planning;

/// <summary>The names that one clause of a procedure binds, the rest parameter last.</summary>
internal sealed record Formals(int Arity, ImmutableArray<string> Names);

/// <summary>
/// Tells which variables are procedures. It reads expanded code, not what the optimiser learned, so that -O0 and -O2
/// agree. It sees through aliases, <c>let</c>, and calls of procedures that return a lambda.
/// </summary>
internal sealed class Procedures(LibrarySet libraries, ReferencedAssemblies references)
{
    /// <summary>Ends the search in recursive code. It also bounds the depth of the C# stack.</summary>
    private const int MostSteps = 200;

    private readonly Dictionary<Variable, Expr> values = libraries.SourceLibraries
        .SelectMany(library => library.Expanded.Body.Forms)
        .Where(form => form.Target is not null)
        .DistinctBy(form => form.Target)
        .ToDictionary(form => (Variable)form.Target!, form => form.Value);

    private int stepsLeft;

    /// <summary>Null unless it is evidently a procedure.</summary>
    public List<Formals>? ClausesOf(Global global) => ValueOf(global) switch
    {
        Lambda lambda =>
        [
            .. lambda.Clauses.Select(clause =>
                new Formals(clause.Arity, [.. clause.Variables.Select(variable => variable.Name)]))
        ],
        Ref { Variable: Global { Known.IsProcedure: true } compiled } =>
            [.. compiled.Known.Clauses.Select((clause, index) => Compiled(compiled, clause.Arity, index))],
        _ => null,
    };

    public bool IsConstant(Global global) => ValueOf(global) is Const;

    private Expr? ValueOf(Global global)
    {
        stepsLeft = MostSteps;
        return Resolve(new Ref(SourceSpan.None, global));
    }

    private Expr? Resolve(Expr expr)
    {
        if (expr is Scope { Bindings: var bindings })
        {
            foreach (var (variable, init) in bindings)
            {
                values[variable] = init;
            }
        }

        return stepsLeft-- <= 0 ? null : expr switch
        {
            Lambda or Const => expr,
            Ref { Variable.IsAssigned: true } => null,
            Ref reference when values.TryGetValue(reference.Variable, out var value) => Resolve(value),
            Ref { Variable: Global { Known: { IsProcedure: false, Inline: { } alias } } } => Resolve(alias.Value),
            Ref { Variable: Global } => expr,
            Scope scope => Resolve(scope.Body),
            Seq sequence => Resolve(sequence.Result),
            Call call when (Resolve(call.Callee) as Lambda)?.ClauseFor(call.Arguments.Length) is { } clause =>
                Resolve(clause.Body),
            _ => null,
        };
    }

    private Formals Compiled(Global procedure, int arity, int index)
    {
        var count = arity < 0 ? ~arity + 1 : arity;
        var names = procedure.Known.Primitive is { } primitive
            ? primitive.Methods.ElementAtOrDefault(index) is { } method
                ? method.Method.GetParameters().Skip(method.Supplied.Length).Select(parameter => parameter.Name!)
                : ["first", "second", "rest"]
            : references.ParameterNames(procedure, index);
        return new Formals(arity, [.. (names ?? []).Concat(Signatures.NumberedNames).Take(count)]);
    }
}
