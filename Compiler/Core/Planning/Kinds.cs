namespace Sickle.Compiler.Planning;

/// <summary>
/// Infers the .NET type that holds each variable and intermediate result: <c>long</c>, <c>double</c>, <c>bool</c>,
/// <see cref="CodePoint"/>, a class (<c>object</c> for any value with zero bits), or else <see cref="Value"/>.
/// Loop variables start from nothing and widen until no jump disagrees.
/// </summary>
internal sealed class Kinds
{
    private readonly Dictionary<Variable, Type> variables = [];
    private readonly Dictionary<Expr, Type?> results = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Variable, Block> blocks = [];
    private readonly HashSet<Variable> inferred = [];
    private bool widened;

    /// <param name="procedure">A top-level procedure; the ones inside it are covered too.</param>
    public Kinds(Lambda procedure)
    {
        do
        {
            widened = false;
            Infer(procedure);
        }
        while (widened);
    }

    public static Type Of(Value constant) => constant.Ref switch
    {
        null => typeof(long),
        _ when constant.IsFlonum => typeof(double),
        _ when constant.IsChar => typeof(CodePoint),
        _ when constant.IsBoolean => typeof(bool),
        Pair or Symbol or SchemeString or Value[] or byte[] => constant.Ref.GetType(),
        _ => typeof(object),
    };

    /// <summary>The kind of what a primitive's method returns.</summary>
    public static Type OfResult(Type returnType) =>
        returnType == typeof(int) || returnType == typeof(byte) ? typeof(long)
        : returnType == typeof(void) ? typeof(object)
        : returnType;

    public Type Of(Variable variable) => variables.GetValueOrDefault(variable, typeof(Value));

    public Type Of(Expr expr) => expr switch
    {
        Const constant => Of(constant.Value),
        Ref reference => reference.Proven ?? Of(reference.Variable),
        _ => results[expr] ?? typeof(Value),
    };

    private static Type? Join(Type? a, Type? b) =>
        a is null || a == b ? b : b is null ? a : a.IsValueType || b.IsValueType ? typeof(Value) : typeof(object);

    /// <summary>Null stands for an expression that gives no value, or none as far as is known yet.</summary>
    private Type? Infer(Expr expr) => expr switch
    {
        Const constant => Of(constant.Value),
        Ref { Proven: { } proven } => proven,
        Ref { Variable: var variable } =>
            inferred.Contains(variable) ? variables.GetValueOrDefault(variable) : Of(variable),
        _ when StackGuard.IsLow => StackGuard.OnFreshStack(expr, Infer),
        _ => results[expr] = InferCompound(expr),
    };

    private Type? InferCompound(Expr expr)
    {
        switch (expr)
        {
            case Let let:
                foreach (var (variable, init) in let.Bindings)
                {
                    inferred.Add(variable);
                    Widen(variable, Infer(init));
                }

                return Infer(let.Body);
            case Labels labels:
                foreach (var block in labels.Blocks)
                {
                    blocks[block.Label] = block;
                    inferred.UnionWith(block.Parameters);
                }

                return labels.Blocks.Aggregate(Infer(labels.Body), (kind, block) => Join(kind, Infer(block.Body)));
            case Jump jump:
                foreach (var (parameter, argument) in blocks[jump.Label].Parameters.Zip(jump.Arguments))
                {
                    var before = variables.GetValueOrDefault(parameter);
                    widened |= Widen(parameter, Infer(argument)) != before;
                }

                return null;
            case PrimCall { Method.Name: "+" or "-" or "*" or "/", Arguments: [var left, var right] }:
                var (a, b) = (Infer(left), Infer(right));
                return a is null || b is null ? null : a == typeof(double) && a == b ? a : typeof(Value);
            case Fix fix:
                foreach (var variable in fix.BoundVariables())
                {
                    variables[variable] = typeof(Procedure);
                }

                break;
            default:
                break;
        }

        Type? tails = null;
        expr.ForEachChild((child, isTail) => tails = Infer(child) is var kind && isTail ? Join(tails, kind) : tails);
        return expr switch
        {
            PrimCall call => call.Method.Has(Traits.NeverReturns) ? null : OfResult(call.Method.Method.ReturnType),
            Call or ForeignCall => typeof(Value),
            Lambda => typeof(Procedure),
            Assign => typeof(object),
            _ => tails,
        };
    }

    private Type? Widen(Variable variable, Type? kind) =>
        Join(variables.GetValueOrDefault(variable), variable.IsAssigned ? typeof(Value) : kind) is { } wider
            ? variables[variable] = wider
            : null;
}
