namespace Sickle.Compiler.Passes.Simplification;

/// <summary>Takes the closures out of <c>call-with-values</c>, and so out of <c>let-values</c>.</summary>
internal static class Receiving
{
    public static bool IsCallWithValues(Call call) => call is
    {
        Callee: Ref { Variable: Global { Known.Primitive.Name: "call-with-values" } },
        Arguments: [Lambda { Clauses: [{ Arity: 0 }] }, Lambda or Ref { Variable.IsAssigned: false }],
    };

    public static Expr Producer(Call call) => ((Lambda)call.Arguments[0]).Clauses[0].Body;

    /// <summary>Both parts are already simplified.</summary>
    public static Expr Rewrite(SourceSpan at, Expr produced, Expr consumer, PassContext context)
    {
        if (consumer is not Lambda { Clauses: [{ Rest: null, Parameters: var parameters, Body: var body }] })
        {
            return Make.WithOperands(
                at, [produced], results => context.Primitive(at, "$apply-values", consumer, results[0]));
        }

        // Where the producer ends in values, that becomes a call of the consumer, which RecoverLoops makes a jump.
        var (receiver, isDirect) = (new Variable("receive"), false);
        var direct = produced.RewriteTails(tail =>
        {
            if (tail is PrimCall { Method.Name: "values" } values && values.Arguments.Length == parameters.Length)
            {
                isDirect = true;
                return new Call(tail.At, new Ref(at, receiver), values.Arguments);
            }

            ImmutableArray<Variable> each = [.. parameters.Select(parameter => new Variable(parameter.Name))];
            return Unpack(
                at,
                tail,
                each,
                new Call(at, new Ref(at, receiver), [.. each.Select(one => new Ref(at, one))]),
                context);
        });
        return isDirect && context.Level != OptimizationLevel.Debug
            ? new Fix(at, [new Binding(receiver, consumer)], direct)
            : Unpack(at, produced, parameters, body, context);
    }

    private static Let Unpack(
        SourceSpan at, Expr produced, ImmutableArray<Variable> variables, Expr body, PassContext context)
    {
        if (variables is [var only])
        {
            return new Let(at, [new Binding(only, context.Primitive(at, "$expect-one-value", produced))], body);
        }

        var all = new Variable("results");
        var checkedResults = context.Primitive(at, "$expect-values", produced, Index(variables.Length));
        var each = variables.Select((v, i) =>
            new Binding(v, context.Primitive(at, "$values-ref", new Ref(at, all), Index(i))));
        return new Let(at, [new Binding(all, checkedResults), .. each], body);

        Const Index(int index) => new(at, Value.Fixnum(index));
    }
}
