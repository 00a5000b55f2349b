using System.Globalization;
using Sickle.Compiler.Expansion;
using Sickle.Compiler.Libraries;
using Sickle.Conditions;

namespace Sickle.Compiler.Hosting;

/// <summary>
/// Turns IR back into a datum that evaluates to the same in the same environment. Where the environment has no name
/// for a binding, the datum holds an identifier that carries it.
/// </summary>
internal sealed class Unparser(
    string who, LibrarySet libraries, Func<Symbol, Meaning?> meaningOf, EvalEnvironment environment)
{
    private readonly Dictionary<Variable, Value> locals = [];

    public Value Unparse(Expr expr) => expr switch
    {
        Const e => Literal(e.Value),
        Ref e => Name(e.Variable),
        _ when StackGuard.IsLow => StackGuard.OnFreshStack(expr, Unparse),
        Assign e => Form("set!", Name(e.Variable), Unparse(e.Value)),
        If e => Form("if", Unparse(e.Test), Unparse(e.Then), Unparse(e.Else)),
        Seq e => Form("begin", [.. e.Effects.Select(Unparse), Unparse(e.Result)]),
        Lambda { Clauses: [var only] } => Pair.Cons(Keyword("lambda"), Unparse(only)),
        Lambda e => Form("case-lambda", [.. e.Clauses.Select(Unparse)]),
        Call { Callee: Ref { Variable: Global { Home.Key: Library.CoreKey } callee } } e =>
            Primitive(callee, e.Arguments),
        Call e => Pair.List([Unparse(e.Callee), .. e.Arguments.Select(Unparse)]),
        PrimCall e => Primitive(libraries.FindGlobal(Library.CoreKey, e.Method.Name), e.Arguments),
        Scope e => Form(KeywordOf(e), Pair.List([.. e.Bindings.Select(Unparse)]), Unparse(e.Body)),
        _ => throw Violation.Restriction(who, "a use of .NET or of C has no written form"),
    };

    private static string KeywordOf(Scope scope)
    {
        var bound = scope.BoundVariables().ToHashSet();
        return scope is Let && !scope.Bindings.Any(binding => binding.Init.Contains(Uses)) ? "let"
            : scope is Fix ? "letrec"
            : "letrec*";

        bool Uses(Expr expr) => bound.Count > 1 && expr.UsedVariable() is { } variable && bound.Contains(variable);
    }

    private static Value Identifier(Symbol name, Label label)
    {
        var rib = new Rib { IsSealed = true };
        rib.Bind(name, null, label);
        return new Value(SyntaxObject.From(new Value(name)).In(rib));
    }

    private Value Unparse(Binding binding) => Pair.List(Name(binding.Variable), Unparse(binding.Init));

    private Value Unparse(Clause clause) => Pair.List(
        Pair.ListWithTail([.. clause.Parameters.Select(Name)], clause.Rest is { } rest ? Name(rest) : Value.Nil),
        Unparse(clause.Body));

    private Value Literal(Value value) =>
        value.IsNumber || value.IsString || value.IsChar || value.IsBoolean ? value : Form("quote", value);

    private Value Primitive(Global callee, ImmutableArray<Expr> arguments) => (callee.Key, arguments) switch
    {
        ("$cell-ref", [Const { Value.Ref: Cell cell }]) when IsNamed(cell) => new Value(cell.Name),
        ("$cell-set!", [Const { Value.Ref: Cell cell }, var value]) when IsNamed(cell) =>
            Form("set!", new Value(cell.Name), Unparse(value)),
        ("$cell-define!", [Const { Value.Ref: Cell cell }, var value]) when IsNamed(cell) =>
            Form("define", new Value(cell.Name), Unparse(value)),
        _ => Pair.List([Name(callee), .. arguments.Select(Unparse)]),
    };

    private bool IsNamed(Cell cell) =>
        (meaningOf(cell.Name) ?? environment.CellFor(cell.Name)) is CellMeaning named && named.Cell == cell;

    private Value Form(string keyword, params ReadOnlySpan<Value> parts) => Pair.List([Keyword(keyword), .. parts]);

    private Value Keyword(string name) => meaningOf(Symbol.Intern(name)) is CoreMeaning core && core.Name == name
        ? Symbol.Named(name)
        : Identifier(Symbol.Intern(name), new GlobalLabel(Library.CoreKey, name));

    private Value Name(Variable variable)
    {
        if (variable is Global global)
        {
            var symbol = Symbol.Intern(global.Name);
            return (meaningOf(symbol) as VariableMeaning)?.Variable == global
                ? new Value(symbol)
                : Identifier(symbol, new GlobalLabel(global.Home.Key, global.Key));
        }

        if (!locals.TryGetValue(variable, out var name))
        {
            var numbered = string.Create(CultureInfo.InvariantCulture, $"{variable.Name}.{locals.Count + 1}");
            locals[variable] = name = Symbol.Named(numbered);
        }

        return name;
    }
}
