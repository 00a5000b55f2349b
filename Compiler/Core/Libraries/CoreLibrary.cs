using System.Reflection;
using Sickle.Compiler.Expansion;

namespace Sickle.Compiler.Libraries;

/// <summary>
/// Makes (sickle internal core) from the expander's forms and the runtime's primitives. This is the only place that
/// searches the runtime by reflection, and it runs while the standard library is built.
/// </summary>
internal sealed class CoreLibrary
{
    private static readonly UnitId Id = new(Library.CoreKey);
    private static readonly SourceSpan Nowhere = SourceSpan.None;

    private readonly SortedDictionary<string, Global> variables = new(StringComparer.Ordinal);

    public CoreLibrary()
    {
        const BindingFlags Static =
            BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.DeclaredOnly;
        var declarations = typeof(Value).Assembly.GetTypes()
            .SelectMany(type => type.GetMethods(Static))
            .SelectMany(method =>
                method.GetCustomAttributes<PrimitiveAttribute>().Select(attribute => (attribute, method)))
            .GroupBy(
                declaration => declaration.attribute.Name,
                declaration => (declaration.method, declaration.attribute.Traits));
        foreach (var methods in declarations)
        {
            var primitive = new Primitive(methods.Key, methods);
            if (primitive.Methods.DistinctBy(method => method.Arity).Count() < primitive.Methods.Length)
            {
                throw new InvalidOperationException(
                    $"the primitive {primitive.Name} is declared twice for one argument count");
            }

            variables[primitive.Name] = new Global(primitive.Name, Id, primitive.Name)
            {
                Known = new Knowledge { Primitive = primitive }
            };
        }
    }

    public Global this[string name] => variables[name];

    public ExpandedUnit Expand()
    {
        ImmutableArray<(string Key, Meaning)> definitions =
        [
            .. CoreForms.Names.Select(name => (name, (Meaning)new CoreMeaning(name))),
            .. variables.Select(entry => (entry.Key, (Meaning)new VariableMeaning(entry.Value))),
        ];
        return new ExpandedUnit(
            new Unit(Id, [.. variables.Values.Select(global => new TopForm(global, Wrapper(global)))]), Nowhere)
        {
            Name = new LibraryName(["sickle", "internal", "core"]),
            Definitions = definitions,
            Exports =
            [
                .. definitions.Select(definition =>
                    (Symbol.Intern(definition.Key), new GlobalLabel(Id.Key, definition.Key)))
            ],
        };
    }

    private static ImmutableArray<Variable> Parameters(int count) =>
        [.. Enumerable.Range(0, count).Select(i => new Variable($"x{i}"))];

    private static Ref Use(Variable variable) => new(Nowhere, variable);

    /// <summary>The primitive as a first-class procedure.</summary>
    private Lambda Wrapper(Global global)
    {
        var primitive = global.Known.Primitive!;
        List<Clause> clauses = [.. primitive.Methods.Select(ClauseFor)];
        if (primitive.Pairwise is { } pairwise && !primitive.Methods[^1].HasRest)
        {
            var (pair, rest) = (Parameters(2), new Variable("rest"));
            var loop = pairwise.Has(Traits.FoldsLeft) ? "$fold-arguments" : "$chain-arguments";
            clauses.Add(
                new Clause(pair, rest, Apply(loop, Use(global), Use(pair[0]), Apply("cons", Use(pair[1]), Use(rest)))));
        }

        global.Known = global.Known with
        {
            Clauses = [.. clauses.Select(clause => new KnownClause(clause.Arity, MayUnwind: true))]
        };
        return new Lambda(Nowhere, primitive.Name, [.. clauses]);
    }

    private Clause ClauseFor(PrimitiveMethod method)
    {
        var parameters = Parameters(method.Required);
        if (!method.HasRest)
        {
            return new Clause(parameters, null, new PrimCall(Nowhere, method, [.. parameters.Select(Use)]));
        }

        var rest = new Variable("rest");
        var withVector =
            new PrimitiveMethod(method.DeclaredName, method.Method, method.Traits, takesRestAsVector: true);
        return new Clause(
            parameters,
            rest,
            new PrimCall(Nowhere, withVector, [.. parameters.Select(Use), Apply("list->vector", Use(rest))]));
    }

    private PrimCall Apply(string name, params ImmutableArray<Expr> arguments) =>
        new(Nowhere, this[name].Known.Primitive!.For(arguments.Length)!, arguments);
}
