using Sickle.Compiler.Expansion;
using Sickle.Compiler.Ir;
using Sickle.Syntax;
using Sickle.Values;

namespace Sickle.Tool.Lsp.Analysis;

/// <summary>The ways to use a procedure or a keyword, each written as a use.</summary>
internal static class Signatures
{
    private const int LongestText = 120;

    /// <summary>From the parameters or patterns that follow a name where it is bound.</summary>
    public static string[] Written(string name, SourceNode binder)
    {
        if (binder.Parent is not { } parent)
        {
            return [];
        }

        if (parent.Parent is { IsDefinition: true, IsRecordDefinition: false } outer && outer.Subject == binder
            && outer.HeadName is not ("define-values" or "define-structure" or "define-syntax"))
        {
            return [Use(name, parent.Syntax.Tail!)];
        }

        return parent.Children switch
        {
            [{ Name: "let" }, var loop, var bindings, ..] when loop == binder =>
                [Use(name, bindings.Children.Select(binding => binding.HeadName ?? "_"), null)],
            [.., var bound, var value] when bound == binder && parent.Children.Count == (parent.IsDefinition ? 3 : 2) =>
                OfValue(name, value),
            _ => [],
        };
    }

    /// <summary>From the patterns in the definition of a keyword.</summary>
    public static string[] OfMacro(string name, SourceNode definition) =>
    [
        .. (definition.Descendants().FirstOrDefault(node => node.HeadName is "syntax-rules" or "syntax-case")?.Children
                .Skip(2) ?? [])
            .Select(clause => clause.Children.FirstOrDefault())
            .Where(pattern => pattern?.HeadName is not null)
            .Select(pattern => Use(name, pattern!.Syntax.Tail!)).Distinct(),
    ];

    /// <summary>From the code that a definition expanded into.</summary>
    public static string[] OfCode(string name, Expr? value)
    {
        while (value is Scope or Seq)
        {
            value = (value as Scope)?.Body ?? ((Seq)value).Result;
        }

        return value is Lambda lambda
            ? [.. lambda.Clauses.Select(clause => Use(name, clause.Parameters.Select(p => p.Name), clause.Rest?.Name))]
            : [];
    }

    /// <summary>From what a compiled library says of a variable.</summary>
    public static string[] OfCompiled(string name, Knowledge known) => known switch
    {
        { Primitive: { } primitive } => [.. primitive.Methods.Select(method => OfPrimitive(name, primitive, method))],
        { Inline.Value: Lambda lambda } => OfCode(name, lambda),
        { Inline.Value: Ref { Variable: Global other } } when other.Known != known => OfCompiled(name, other.Known),
        { Arities: { } arities } =>
        [
            .. arities.Select(arity => Use(
                name, Enumerable.Range(1, Math.Max(arity, ~arity)).Select(i => $"arg{i}"), arity < 0 ? "rest" : null)),
        ],
        _ => [],
    };

    public static string[] OfCore(string name, CoreMeaning core) => (core.Name.Replace("r7rs:", "") switch
    {
        "quote" => "datum",
        "if" => "test consequent alternative|test consequent",
        "lambda" => "parameters body ...",
        "case-lambda" => "(parameters body ...) ...",
        "define" => "name value|(name parameter ...) body ...",
        "set!" => "variable expression",
        "begin" => "form ...",
        "let" => "((name value) ...) body ...|loop ((name value) ...) body ...",
        "letrec" or "letrec*" => "((name value) ...) body ...",
        "define-syntax" => "keyword transformer",
        "let-syntax" or "letrec-syntax" => "((keyword transformer) ...) form ...",
        "syntax-rules" => "(literal ...) (pattern template) ...",
        "syntax-case" => "expression (literal ...) clause ...",
        "syntax" => "template",
        _ => "",
    }).Split('|', StringSplitOptions.RemoveEmptyEntries).Select(operands => $"({name} {operands})").ToArray();

    private static string[] OfValue(string name, SourceNode value) => value.Children switch
    {
        [{ Name: "lambda" }, var parameters, ..] => [Use(name, parameters.Syntax)],
        [{ Name: "case-lambda" }, .. var clauses] =>
            [.. clauses.Where(clause => clause.Children.Count > 0).Select(c => Use(name, c.Children[0].Syntax))],
        _ => [],
    };

    private static string OfPrimitive(string name, Primitive primitive, PrimitiveMethod method)
    {
        var parameters = method.Method.GetParameters()[method.Supplied.Length..]
            .Select(parameter => string.Concat(parameter.Name!.Select(Hyphenate))).ToList();
        var rest = method.HasRest ? parameters[^1] : method == primitive.Pairwise ? "more" : null;
        return Use(name, parameters.Take(method.Required), rest);

        static string Hyphenate(char letter) =>
            char.IsUpper(letter) ? $"-{char.ToLowerInvariant(letter)}" : letter.ToString();
    }

    private static string Use(string name, IEnumerable<string> parameters, string? rest) =>
        $"({string.Join(' ', parameters.Prepend(name))}{(rest is null ? "" : $" . {rest}")})";

    private static string Use(string name, SyntaxObject operands) =>
        $"({name}{SyntaxText.Brief(Pair.Cons(Symbol.Named("_"), new Value(operands)), LongestText)["(_".Length..]}";
}
