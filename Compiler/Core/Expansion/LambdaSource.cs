namespace Sickle.Compiler.Expansion;

/// <summary>A procedure as it was written, for <c>pp</c>. Only one that gets a class is turned into text.</summary>
/// <param name="clauses">A list of <c>(formals body ...)</c>, which holds syntax objects.</param>
internal sealed class LambdaSource(Value clauses)
{
    /// <summary>Code keeps its source where this library is imported.</summary>
    public const string WantedBy = "(mit repl)";

    public string Text => field ??= SyntaxObject.From(clauses).ToDatum().ToString();

    public static LambdaSource Of(SyntaxObject formals, SyntaxObject[] body) =>
        new(Pair.List(Pair.List([new Value(formals), .. body.Select(form => new Value(form))])));
}
