using System.Reflection;
using Sickle.Conditions;

namespace Sickle.Compiler.Passes.Simplification;

/// <summary>
/// Turns calls of primitives into calls of their methods, and those into something cheaper where it can.
/// </summary>
internal static class PrimitiveCalls
{
    /// <summary>Longer calls stay calls of the first-class procedure, which loops.</summary>
    private const int MostPairwiseArguments = 32;

    private const int MostUnrolledConses = 8;

    /// <summary>Null if no method takes that many arguments: the call then raises if it is reached.</summary>
    public static Expr? Lower(Call call, Primitive primitive, Func<PrimCall, Expr> reduce)
    {
        var (at, arguments) = (call.At, call.Arguments);
        if (primitive.Pairwise is not { } pairwise || arguments.Length is <= 2 or > MostPairwiseArguments)
        {
            return primitive.For(arguments.Length) is { } method ? reduce(new PrimCall(at, method, arguments)) : null;
        }

        return Make.WithOperands(at, arguments, operands => pairwise.Has(Traits.FoldsLeft)
            ? Enumerable.Aggregate(operands, Pair)
            : Make.WithOperands(at, operands.Zip(operands.Skip(1), Pair), tests => tests.Reverse().Aggregate(And)));

        Expr Pair(Expr left, Expr right) => reduce(new PrimCall(at, pairwise, [left, right]));

        Expr And(Expr later, Expr test) => new If(at, test, later, new Const(at, Value.False));
    }

    public static Expr Reduce(PrimCall call, PassContext context) => (call.Method.Name, call.Arguments) switch
    {
        _ when TryFold(call) is { } folded => folded,

        // Around a call it stays, because continuation marks can tell whether that is a tail call.
        ("values", [var only]) when !only.Contains(MayCall, insideLambdas: false) => only,
        ("eqv?" or "equal?", [var left, var right]) when IsAtom(left) || IsAtom(right) =>
            context.Primitive(call.At, "eq?", left, right),
        ("add1" or "sub1" or "fx1+" or "fx1-", [var number]) => context.Primitive(
            call.At,
            call.Method.Name switch { "add1" => "+", "sub1" => "-", "fx1+" => "fx+", _ => "fx-" },
            number,
            new Const(call.At, Value.Fixnum(1))),
        ("atom?", [var only]) => context.Primitive(call.At, "not", context.Primitive(call.At, "pair?", only)),
        ("list", { Length: <= MostUnrolledConses }) => call.Arguments.Reverse().Aggregate(
            (Expr)new Const(call.At, Value.Nil), (rest, item) => context.Primitive(call.At, "cons", item, rest)),
        _ => call,
    };

    public static Const? TryFold(PrimCall call) =>
        call.Method.Has(Traits.Foldable) && call.Arguments.All(IsAtom) ? Fold(call) : null;

    private static bool MayCall(Expr expr) =>
        expr is Call || (expr is PrimCall call && call.Method.Has(Traits.Unwinds));

    // All NaNs are eqv?, whatever their bits.
    private static bool IsAtom(Expr expr) =>
        expr is Const constant
        && Inliner.MayCopy(constant)
        && !(constant.Value.IsFlonum && double.IsNaN(constant.Value.AsFlonum));

    private static Const? Fold(PrimCall call)
    {
        var method = call.Method;
        var arguments = method.Parameters.Select((type, i) => Unwrap(((Const)call.Arguments[i]).Value, type)).ToList();
        if (method.HasRest || method.Supplied.Contains(typeof(Context)) || arguments.Contains(null))
        {
            return null;
        }

        try
        {
            var result = method.Method.Invoke(
                null, [.. method.Supplied.Select(_ => (object)new Who(method.Name)), .. arguments]);
            return Wrap(result) is { } value && value.Ref is not Result[]? new Const(call.At, value) : null;
        }
        catch (TargetInvocationException failure) when (failure.InnerException is SchemeException)
        {
            // The error belongs to the run, if the call is ever reached.
            return null;
        }
    }

    private static object? Unwrap(Value value, Type type) =>
        type == typeof(Value) ? (object)value
        : type == typeof(long) && value.IsFixnum ? (object)value.Bits
        : type == typeof(double) && value.IsFlonum ? (object)value.AsFlonum
        : type == typeof(CodePoint) && value.IsChar ? value.AsChar
        : null;

    private static Value? Wrap(object? result) => result switch
    {
        Value value => value,
        bool truth => Value.Boolean(truth),
        long fixnum => Value.Fixnum(fixnum),
        int fixnum => Value.Fixnum(fixnum),
        double flonum => Value.Flonum(flonum),
        CodePoint character => Value.Char(character),
        _ => default(Value?),
    };
}
