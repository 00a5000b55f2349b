namespace Sickle.Compiler.Ir;

/// <summary>Constructors that leave out empty nodes.</summary>
internal static class Make
{
    public static Const Void(SourceSpan at) => new(at, Value.Void);

    public static Expr Seq(SourceSpan at, IReadOnlyCollection<Expr> effects, Expr result) =>
        (effects.Count, result) switch
        {
            (0, _) => result,
            (_, Seq inner) => new Seq(at, [.. effects, .. inner.Effects], inner.Result),
            _ => new Seq(at, [.. effects], result),
        };

    public static Expr Let(SourceSpan at, IReadOnlyCollection<Binding> bindings, Expr body) =>
        bindings.Count == 0 ? body : new Let(at, [.. bindings], body);

    /// <summary>
    /// As <see cref="Let"/>, but each procedure is bound by a <see cref="Fix"/>, which makes it a known one.
    /// </summary>
    public static Expr LetOrFix(SourceSpan at, List<Binding> bindings, Expr body)
    {
        for (var end = bindings.Count; end > 0;)
        {
            var procedure = bindings.FindLastIndex(end - 1, binding => binding.IsProcedure);
            body = Let(at, bindings[(procedure + 1)..end], body);
            body = procedure < 0 ? body : new Fix(at, [bindings[procedure]], body);
            end = procedure;
        }

        return body;
    }

    /// <summary>
    /// Bindings for a <see cref="Ir.Let"/> that act as those of Scheme's <c>let</c>, which makes its locations after
    /// the last init. If that returns twice, each return must get fresh ones, holding the values of the earlier inits.
    /// </summary>
    public static List<Binding> Parallel(List<Binding> bindings)
    {
        var last = bindings.FindLastIndex(binding => binding.Init is not (Const or Ref or Lambda));
        List<Binding> first = [], delayed = [];
        foreach (var (variable, init) in bindings)
        {
            var holder = variable.IsAssigned && first.Count < last ? new Variable("operand") : variable;
            first.Add(new Binding(holder, init));
            if (holder != variable)
            {
                delayed.Add(new Binding(variable, new Ref(init.At, holder)));
            }
        }

        return [.. first, .. delayed];
    }

    public static Lambda Thunk(string? name, Expr body) => new(body.At, name, [new Clause([], null, body)]);

    /// <summary>
    /// Binds each operand that is more than a constant to a variable, and hands the stand-ins to the body.
    /// </summary>
    public static Expr WithOperands(SourceSpan at, IEnumerable<Expr> operands, Func<ImmutableArray<Expr>, Expr> body)
    {
        List<Binding> bindings = [];
        ImmutableArray<Expr> simple = [.. operands.Select(operand =>
        {
            if (operand is Const or Ref { Variable.IsAssigned: false })
            {
                return operand;
            }

            bindings.Add(new Binding(new Variable("operand"), operand));
            return new Ref(operand.At, bindings[^1].Variable);
        })];
        return Let(at, bindings, body(simple));
    }
}
