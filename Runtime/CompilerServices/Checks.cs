using System.Reflection;
using System.Runtime.CompilerServices;

namespace Sickle.CompilerServices;

/// <summary>The slow halves of the checks that compiled code makes.</summary>
internal static class Checks
{
    /// <summary>The error for an argument that does not fit a primitive's parameter type.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static SchemeException WrongType(Value argument, string who, RuntimeTypeHandle expected) =>
        Violation.WrongType(who, argument, Describe(Type.GetTypeFromHandle(expected)!));

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static SchemeException NotAProcedure(Value callee) =>
        Violation.Assertion(null, "cannot call a value that is not a procedure", callee);

    [Primitive("$check-initialized")]
    public static void Initialized(long flag, Symbol name)
    {
        if (flag == 0)
        {
            throw Violation.Assertion(null, "a variable is used before its definition has run", new Value(name));
        }
    }

    /// <summary>The first-class form of a primitive that folds left. Its two-argument entry never unwinds.</summary>
    [Primitive("$fold-arguments")]
    public static Value Fold(Context context, Procedure operation, Value first, Value rest)
    {
        for (; rest.Ref is Pair next; rest = next.Cdr)
        {
            first = operation.Invoke2(context, first, next.Car);
        }

        return first;
    }

    /// <summary>
    /// The first-class form of a chained test. It goes on after a false result, to check every argument.
    /// </summary>
    [Primitive("$chain-arguments")]
    public static bool Chain(Context context, Procedure test, Value first, Value rest)
    {
        var holds = true;
        for (; rest.Ref is Pair next; first = next.Car, rest = next.Cdr)
        {
            holds &= test.Invoke2(context, first, next.Car).IsTrue;
        }

        return holds;
    }

    private static string Describe(Type type) =>
        type == typeof(long) ? "a fixnum"
        : type == typeof(int) ? "a valid index or size"
        : type == typeof(byte) ? "an octet"
        : type == typeof(double) ? "a flonum"
        : type == typeof(CodePoint) ? "a character"
        : type == typeof(Value[]) ? "a vector"
        : type == typeof(byte[]) ? "a bytevector"
        : type == typeof(long[]) ? "an fxvector"
        : type == typeof(double[]) ? "an flvector"
        : type.GetCustomAttribute<ExpectedAttribute>()?.Description ?? $"a {type.Name}";
}
