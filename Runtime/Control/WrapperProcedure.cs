using System.Reflection;
using Sickle.Numerics;

namespace Sickle.Control;

/// <summary>A procedure that calls another, but has an arity mask of its own and carries a value.</summary>
[Expected("a wrapper procedure")]
internal sealed class WrapperProcedure(Procedure inner, Value mask, Value data, bool checksArity) : Procedure
{
    private readonly Value mask = mask;
    private readonly bool checksArity = checksArity;
    private Procedure inner = inner;
    private Value data = data;

    /// <summary>The procedure whose name and source this one shows, as a tracer does.</summary>
    public Procedure? Original { get; private init; }

    public override string? Name => (Original ?? Chain().Last().inner).Name;

    internal override int[] Arities
    {
        get
        {
            var length = (int)Bitwise.Length(default, mask);
            var exact = Enumerable.Range(0, length).Where(Accepts);
            return Integers.Sign(mask) < 0 ? [.. exact, ~length] : [.. exact];
        }
    }

    [Primitive("make-wrapper-procedure")]
    public static WrapperProcedure Make(Who who, Procedure inner, Value mask, Value data) =>
        new(inner, Require.ExactInteger(who, mask), data, checksArity: false);

    [Primitive("make-arity-wrapper-procedure")]
    public static WrapperProcedure MakeChecking(Who who, Procedure inner, Value mask, Value data) =>
        new(inner, Require.ExactInteger(who, mask), data, checksArity: true);

    [Primitive("$make-stand-in")]
    public static WrapperProcedure MakeStandIn(Who who, Procedure inner, Procedure original) =>
        new(inner, MaskOf(who, original), Value.False, checksArity: false) { Original = original };

    [Primitive("wrapper-procedure?", Traits.Pure)]
    public static bool IsWrapper(Value value) => value.Ref is WrapperProcedure;

    [Primitive("wrapper-procedure-procedure")]
    public static Procedure InnerOf(WrapperProcedure wrapper) => wrapper.inner;

    [Primitive("wrapper-procedure-data")]
    public static Value DataOf(WrapperProcedure wrapper) => wrapper.data;

    [Primitive("set-wrapper-procedure-data!")]
    public static void SetData(WrapperProcedure wrapper, Value data) => wrapper.data = data;

    [Primitive("set-wrapper-procedure-procedure!")]
    public static void SetInner(Who who, WrapperProcedure wrapper, Procedure inner) =>
        wrapper.inner = inner is WrapperProcedure next && next.Chain().Contains(wrapper)
            ? throw Violation.Assertion(who, "the wrapper would wrap itself", new Value(wrapper))
            : inner;

    /// <summary>Bit N is set if the procedure takes N arguments.</summary>
    [Primitive("procedure-arity-mask")]
    public static Value MaskOf(Who who, Procedure procedure) => procedure is WrapperProcedure wrapper
        ? wrapper.mask
        : procedure.Arities.Aggregate(Number.Zero, (mask, arity) => Bitwise.Or(
            who, mask, arity >= 0 ? Bitwise.ShiftLeft(who, 1, arity) : Bitwise.ShiftLeft(who, -1, ~arity)));

    /// <summary>False for a wrapper, because what it wraps can change.</summary>
    [Primitive("procedure-known-single-valued?")]
    public static bool IsSingleValued(Procedure procedure) => procedure is Parameter
        || procedure.GetType().GetCustomAttribute<ProcedureInfoAttribute>() is { IsSingleValued: true };

    internal override Value Invoke0(Context context) => Target([]).Invoke0(context);

    internal override Value Invoke1(Context context, Value a) => Target([a]).Invoke1(context, a);

    internal override Value Invoke2(Context context, Value a, Value b) => Target([a, b]).Invoke2(context, a, b);

    internal override Value InvokeMany(Context context, ReadOnlySpan<Value> arguments) =>
        Target(arguments).Apply(context, arguments);

    private bool Accepts(int count) => Bitwise.IsBitSet(default, mask, count);

    private IEnumerable<WrapperProcedure> Chain()
    {
        for (var wrapper = this; wrapper is not null; wrapper = wrapper.inner as WrapperProcedure)
        {
            yield return wrapper;
        }
    }

    // A loop, since calls from wrapper to wrapper would make no stack check.
    private Procedure Target(ReadOnlySpan<Value> arguments)
    {
        Procedure target = this;
        for (; target is WrapperProcedure wrapper; target = wrapper.inner)
        {
            if (wrapper.checksArity && !wrapper.Accepts(arguments.Length))
            {
                throw wrapper.WrongArgumentCount(arguments);
            }
        }

        return target;
    }
}
