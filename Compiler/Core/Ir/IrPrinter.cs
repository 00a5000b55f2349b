using System.Globalization;

namespace Sickle.Compiler.Ir;

/// <summary>
/// Prints IR as Scheme. Local variables are numbered as first printed, so the text is the same on every run.
/// </summary>
internal sealed class IrPrinter
{
    private readonly Dictionary<Variable, string> names = [];

    /// <summary>One top-level form after another, each broken into lines of at most <paramref name="width"/>.</summary>
    public static string Print(Unit unit, int width = 100) => string.Join('\n', unit.Forms.Select(form =>
    {
        var printer = new IrPrinter();
        var value = printer.Layout(form.Value);
        return (form.Target is null ? value : Doc.Form(2, "define", printer.Name(form.Target), value)).Render(width);
    }));

    private Doc Layout(Expr expr) => expr switch
    {
        Const e => e.Value.IsVoid ? "(void)"
            : e.Value.IsNil || e.Value.Ref is Symbol or Pair or Value[]? $"'{e.Value.ToString()}"
            : e.Value.ToString(),
        Ref { Proven: { } type } e =>
            $"(the {type.Name.Replace("Value[]", "Vector", StringComparison.Ordinal)} {Name(e.Variable)})",
        Ref e => Name(e.Variable),
        _ when StackGuard.IsLow => StackGuard.OnFreshStack((this, expr), static s => s.Item1.Layout(s.expr)),
        Assign e => Doc.Form(2, "set!", Name(e.Variable), Layout(e.Value)),
        If e => Doc.Form(2, "if", Layout(e.Test), Layout(e.Then), Layout(e.Else)),
        Seq e => Doc.Form(1, ["begin", .. e.Effects.Select(Layout), Layout(e.Result)]),
        Lambda { Clauses: [var only] } => Doc.Form(2, "lambda", Formals(only), Layout(only.Body)),
        Lambda e => Doc.Form(1, ["case-lambda", .. e.Clauses.Select(c => Doc.Bracket(Formals(c), Layout(c.Body)))]),
        Call e => Doc.Form(1, [Layout(e.Callee), .. e.Arguments.Select(Layout)]),
        PrimCall e => Doc.Form(1, [$"#%{e.Method.Name}", .. e.Arguments.Select(Layout)]),
        ForeignCall e => Doc.Form(2, ["clr", e.Stub.Member, .. e.Arguments.Select(Layout)]),
        Jump e => Doc.Form(2, ["jump", Name(e.Label), .. e.Arguments.Select(Layout)]),
        Labels e => Doc.Form(2, "labels", Doc.Form(1, [.. e.Blocks.Select(Layout)]), Layout(e.Body)),
        Scope e => Doc.Form(2, Keyword(e), Doc.Form(1, [.. e.Bindings.Select(Layout)]), Layout(e.Body)),
        _ => throw new UnreachableException($"no printer for {expr.GetType().Name}"),
    };

    private static string Keyword(Scope scope) => scope switch
    {
        Let => scope.Bindings.Length == 1 ? "let" : "let*",
        Fix => "letrec",
        _ => "letrec*",
    };

    private Doc Layout(Binding binding) => Doc.Bracket(Name(binding.Variable), Layout(binding.Init));

    private Doc Layout(Block block) =>
        Doc.Bracket($"({string.Join(' ', block.Parameters.Prepend(block.Label).Select(Name))})", Layout(block.Body));

    private string Formals(Clause clause)
    {
        var required = string.Join(' ', clause.Parameters.Select(Name));
        return clause.Rest is null ? $"({required})"
            : required.Length == 0 ? Name(clause.Rest)
            : $"({required} . {Name(clause.Rest)})";
    }

    private string Name(Variable variable)
    {
        if (variable is Global global)
        {
            return Symbol.Named(global.Key).ToString();
        }

        if (!names.TryGetValue(variable, out var name))
        {
            var numbered = string.Create(CultureInfo.InvariantCulture, $"{variable.Name}.{names.Count + 1}");
            names[variable] = name = Symbol.Named(numbered).ToString();
        }

        return name;
    }
}
