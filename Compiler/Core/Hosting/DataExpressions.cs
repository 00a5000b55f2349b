using Sickle.Compiler.Passes.Simplification;

namespace Sickle.Compiler.Hosting;

/// <summary>Works out expressions such as (list 'a (* 6 7)), which are cheaper to evaluate than to compile.</summary>
internal static class DataExpressions
{
    private const int LargestExpression = 200;

    /// <summary>A new value at each call. Null if it needs code, as it does to fail at the right time.</summary>
    public static Value? Evaluate(Expr expression) =>
        expression.Size(LargestExpression) <= LargestExpression ? ValueOf(expression) : null;

    private static Value? ValueOf(Expr expr) => expr switch
    {
        Const constant => constant.Value,
        Call { Callee: Ref { Variable: Global { Known.Primitive: { } primitive } } } call =>
            ValuesOf(call.Arguments) is { } arguments ? Apply(call, primitive, arguments) : null,
        _ => null,
    };

    private static Value[]? ValuesOf(ImmutableArray<Expr> operands)
    {
        var values = new Value[operands.Length];
        for (var i = 0; i < values.Length; i++)
        {
            if (ValueOf(operands[i]) is not { } value)
            {
                return null;
            }

            values[i] = value;
        }

        return values;
    }

    private static Value? Apply(Call call, Primitive primitive, Value[] arguments) => primitive.Methods[0].Name switch
    {
        "list" => Pair.List(arguments),
        "vector" when arguments is not [] => new Value(arguments),
        "cons" when arguments is [var first, var rest] => Pair.Cons(first, rest),
        _ => Fold(call with { Arguments = [.. Array.ConvertAll(arguments, Constant)] }, primitive),
    };

    private static Expr Constant(Value value) => new Const(SourceSpan.None, value);

    private static Value? Fold(Call call, Primitive primitive) =>
        PrimitiveCalls.Lower(call, primitive, step => PrimitiveCalls.TryFold(step) ?? (Expr)step) is Const result
            ? result.Value
            : default(Value?);
}
