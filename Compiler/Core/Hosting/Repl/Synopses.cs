using System.Reflection;
using System.Text.Json;
using Sickle.Compiler.Emit;
using Sickle.Compiler.Expansion;
using Sickle.Conditions;
using Sickle.Reading;
using Sickle.Repl;

namespace Sickle.Compiler.Hosting.Repl;

/// <summary>Says briefly what a name stands for: a procedure by the ways to call it, one a line.</summary>
internal sealed class Synopses(Symbol name, LibrarySet libraries)
{
    public string Of(Meaning? meaning) => meaning switch
    {
        CellMeaning { Cell: { IsBound: true } cell } => Of(Cell.Get(cell)),
        CellMeaning or null => "not bound",
        VariableMeaning { Variable: Global global } => Of(global),
        _ => "syntax",
    };

    private static string Lines(IEnumerable<string> lines) => string.Join('\n', lines);

    private static IEnumerable<string> NamesOf(IEnumerable<ParameterInfo> parameters) =>
        parameters.Select(parameter => JsonNamingPolicy.KebabCaseLower.ConvertName(parameter.Name ?? "x"));

    private string Of(Value value) => value.Ref switch
    {
        Procedure procedure when ProcedureSourceAttribute.Of(procedure) is { } text
            && SourceReader.ReadAll(text, "", []) is [var source] && source.ToList() is { } clauses =>
            Lines(clauses.Select(clause => Pair.Cons(new Value(name), clause.Head!.ToDatum()).ToString())),
        Procedure procedure => Lines(procedure.Arities.Select(arity => Call(arity, []))),
        _ => ConditionReport.Brief(value),
    };

    private string Of(Global global) => global.Known switch
    {
        { Primitive: { } primitive } => Lines(primitive.Methods.Select(method =>
            Call(method.Arity, NamesOf(method.Method.GetParameters().Skip(method.Supplied.Length)))
                .Replace(")", method == primitive.Pairwise ? " ...)" : ")", StringComparison.Ordinal))),
        { IsProcedure: true } =>
            Lines(global.Known.Clauses.Select((clause, i) => Call(clause.Arity, NamesIn(global, i)))),
        { Inline.Value: Ref { Variable: Global other } } => Of(other),
        _ => "variable",
    };

    private IEnumerable<string> NamesIn(Global procedure, int clause) => NamesOf(
        libraries.Runner.ClassOf(procedure.Home)
            .GetMethod(UnitSymbols.ClauseName(procedure.Key, clause), BindingFlags.NonPublic | BindingFlags.Static)
            ?.GetParameters().Skip(1) ?? []);

    private string Call(int arity, IEnumerable<string> parameters)
    {
        var count = arity < 0 ? ~arity + 1 : arity;
        var words = parameters.Concat(Enumerable.Repeat("x", count)).Take(count);
        return $"({string.Join(' ', words.Prepend(name.Name))}{(arity < 0 ? " ..." : "")})";
    }
}
