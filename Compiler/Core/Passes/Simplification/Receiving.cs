namespace Sickle.Compiler.Passes.Simplification;

/// <summary>Takes the closures out of <c>call-with-values</c>, and so out of <c>let-values</c>.</summary>
internal static class Receiving
{
    public static bool IsCallWithValues(Call call) => call is
    {
        Callee: Ref { Variable: Global { Known.Primitive.Name: "call-with-values" } },
        Arguments: [Lambda { Clauses: [{ Arity: 0 }] }, Lambda or Ref { Variable.IsAssigned: false }],
    };

    public static Expr Rewrite(Call call, PassContext context)
    {
        var (at, produced, consumer) = (call.At, ((Lambda)call.Arguments[0]).Clauses[0].Body, call.Arguments[1]);
        if (produced is Call { Callee: Ref { Variable: Global { Known.Primitive.Name: "values" } } } values)
        {
            return new Call(at, consumer, values.Arguments);
        }

        if (consumer is not Lambda { Clauses: [{ Rest: null, Parameters: var parameters, Body: var body }] })
        {
            return Make.WithOperands(at, [produced], results => context.Primitive(at, "$apply-values", consumer, results[0]));
        }

        if (parameters is [var only])
        {
            return new Let(at, [new Binding(only, context.Primitive(at, "$expect-one-value", produced))], body);
        }

        var all = new Variable("results");
        var checkedResults = context.Primitive(at, "$expect-values", produced, Index(parameters.Length));
        var each = parameters.Select((p, i) => new Binding(p, context.Primitive(at, "$values-ref", new Ref(at, all), Index(i))));
        return new Let(at, [new Binding(all, checkedResults), .. each], body);

        Const Index(int index) => new(at, Value.Fixnum(index));
    }
}
