using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Sickle.Compiler.Emit.Il;

/// <summary>A value that can be pushed, whole or by halves, any number of times and with no effect.</summary>
/// <param name="kind">The .NET type that holds it: see <see cref="Planning.Kinds"/>.</param>
internal abstract class Operand(Type kind)
{
    public Type Kind { get; } = kind;

    /// <summary>The value, if it is known now.</summary>
    public virtual Value? Constant => null;

    /// <summary>Pushes it as a <see cref="Kind"/>.</summary>
    public abstract void Push(Code code);

    public virtual void PushRef(Code code)
    {
        if (Kind == typeof(long))
        {
            code.Emit(OpCodes.Ldnull);
        }
        else if (Kind == typeof(double) || Kind == typeof(CodePoint))
        {
            code.Tag(Kind == typeof(double) ? nameof(Tags.Flonum) : nameof(Tags.Char));
        }
        else
        {
            Push(code);
            _ = Kind == typeof(bool) ? code.Call(typeof(Tags), nameof(Tags.Of)) : code;
        }
    }

    public virtual void PushBits(Code code)
    {
        if (!Kind.IsValueType || Kind == typeof(bool))
        {
            code.Long(0);
            return;
        }

        Push(code);
        _ = Kind == typeof(double) ? code.Call(typeof(BitConverter), nameof(BitConverter.DoubleToInt64Bits))
            : Kind == typeof(CodePoint) ? code.Emit(OpCodes.Conv_I8)
            : code;
    }

    public void PushValue(Code code) => PushAs(code, typeof(Value));

    /// <summary>Pushes it as a kind or a primitive's parameter type, which it must be known to fit.</summary>
    public void PushAs(Code code, Type type)
    {
        if (type == Kind)
        {
            Push(code);
        }
        else if (type == typeof(Value))
        {
            PushRef(code);
            PushBits(code);
            code.New(typeof(Value), 2);
        }
        else if (type == typeof(bool))
        {
            PushRef(code);
            code.Tag(nameof(Tags.False)).Emit(OpCodes.Ceq).Int(0).Emit(OpCodes.Ceq);
        }
        else if (!type.IsValueType)
        {
            PushRef(code);
        }
        else
        {
            PushBits(code);
            _ = type == typeof(double) ? code.Call(typeof(BitConverter), nameof(BitConverter.Int64BitsToDouble))
                : type == typeof(long) ? code
                : code.Emit(OpCodes.Conv_I4);
        }
    }

    public void StoreIn(Code code, Slot slot)
    {
        if (slot.Kind != typeof(Value) || Kind == typeof(Value))
        {
            PushAs(code, slot.Kind);
            code.Store(slot);
            return;
        }

        // Storing the halves needs no constructor call, which unoptimised code would not inline.
        PushRef(code.Add(OpKind.AddressToWrite, slot));
        PushBits(code.Emit(OpCodes.Stfld, typeof(Value), nameof(Value.Ref)).Add(OpKind.AddressToWrite, slot));
        code.Emit(OpCodes.Stfld, typeof(Value), nameof(Value.Bits)).Add(OpKind.Written, slot);
    }

    /// <summary>Stores it in the heap, at the pushed address of a <see cref="Value"/>.</summary>
    public void StoreAtPushed(Code code, bool isNew = false)
    {
        if (Kind == typeof(Value))
        {
            PushRef(code);
            PushBits(code);
            code.Call(typeof(Heap), isNew ? nameof(Heap.Initialize) : nameof(Heap.Store), 3);
        }
        else
        {
            PushValue(code);
            code.Emit(OpCodes.Stobj, typeof(Value));
        }
    }

    /// <summary>Whether it fits a parameter type: null if only a test can tell.</summary>
    public bool? Fits(Type type)
    {
        if (type == typeof(Value) || type == typeof(bool)
            || type.IsAssignableFrom(Kind) && type.IsValueType == Kind.IsValueType)
        {
            return true;
        }

        if (type == typeof(int) || type == typeof(byte))
        {
            return Constant is { } constant ? constant.IsFixnum && (ulong)constant.Bits <= Largest(type)
                : Fits(typeof(long)) == false ? false
                : null;
        }

        return Kind == typeof(Value) || (!type.IsValueType && !Kind.IsValueType && Kind.IsAssignableFrom(type))
            ? null
            : false;
    }

    /// <summary>Jumps away unless it fits a parameter type.</summary>
    public void Guard(Code code, Type type, Anchor otherwise)
    {
        if (Fits(type) is { } fits)
        {
            _ = fits ? code : code.Goto(otherwise);
        }
        else if (type == typeof(int) || type == typeof(byte))
        {
            Guard(code, typeof(long), otherwise);
            PushBits(code);
            code.Long((long)Largest(type)).Emit(OpCodes.Bgt_Un, otherwise);
        }
        else if (type == typeof(Value[]) || type is { IsClass: true, IsSealed: true, IsArray: false })
        {
            // The JIT makes two jumps of this, and three of isinst.
            PushRef(code);
            PushRef(code.Emit(OpCodes.Brfalse, otherwise));
            code.Call(typeof(object), nameof(GetType)).Emit(OpCodes.Ldtoken, type)
                .Call(typeof(Type), nameof(Type.GetTypeFromHandle))
                .Call(typeof(Type), "op_Equality").Emit(OpCodes.Brfalse, otherwise);
        }
        else
        {
            PushRef(code);
            _ = type == typeof(long) ? code.Emit(OpCodes.Brtrue, otherwise)
                : type == typeof(Procedure)
                    ? code.Call(typeof(Heap), nameof(Heap.IsProcedure)).Emit(OpCodes.Brfalse, otherwise)
                : ArrayTests.For(type) is { } test
                    ? code.Call(typeof(ArrayTests), test).Emit(OpCodes.Brfalse, otherwise)
                : !type.IsValueType ? code.Emit(OpCodes.Isinst, type).Emit(OpCodes.Brfalse, otherwise)
                : code.Tag(type == typeof(double) ? nameof(Tags.Flonum) : nameof(Tags.Char))
                    .Emit(OpCodes.Bne_Un, otherwise);
        }
    }

    private static ulong Largest(Type type) => type == typeof(int) ? int.MaxValue : (ulong)byte.MaxValue;
}

/// <summary>An operand with an address, through which the halves of a <see cref="Value"/> are loaded.</summary>
internal abstract class StoredOperand(Type kind) : Operand(kind)
{
    public override void PushRef(Code code) => PushHalf(code, nameof(Value.Ref), base.PushRef);

    public override void PushBits(Code code) => PushHalf(code, nameof(Value.Bits), base.PushBits);

    protected abstract void PushAddress(Code code);

    private void PushHalf(Code code, string field, Action<Code> otherwise)
    {
        if (Kind == typeof(Value))
        {
            PushAddress(code);
            code.Emit(OpCodes.Ldfld, typeof(Value), field);
        }
        else
        {
            otherwise(code);
        }
    }
}

internal sealed class SlotOperand(Slot slot) : StoredOperand(slot.Kind)
{
    public Slot Slot { get; } = slot;

    public override void Push(Code code) => code.Load(Slot);

    protected override void PushAddress(Code code) => code.Emit(OpCodes.Ldloca, Slot);
}

/// <summary>A captured variable. It is read from the closure at each use, so that only the closure is live.</summary>
internal sealed class FieldOperand(Slot owner, FieldReference field, Type kind) : StoredOperand(kind)
{
    public override void Push(Code code) => code.Load(owner).Emit(OpCodes.Ldfld, field);

    protected override void PushAddress(Code code) => code.Load(owner).Emit(OpCodes.Ldflda, field);
}

/// <summary>An operand at a place where it is known to be of a narrower kind than the one that holds it.</summary>
internal sealed class NarrowedOperand(Operand wider, Type kind) : Operand(kind)
{
    public override void Push(Code code) => wider.PushAs(code, Kind);

    public override void PushBits(Code code) => (Kind.IsValueType ? wider : ImmediateOperand.Void).PushBits(code);
}

internal sealed class AddressedOperand(Action<Code> pushAddress) : StoredOperand(typeof(Value))
{
    public override void Push(Code code)
    {
        pushAddress(code);
        code.Emit(OpCodes.Ldobj, typeof(Value));
    }

    protected override void PushAddress(Code code) => pushAddress(code);
}

/// <summary>A global. Its halves are separate statics, because .NET keeps a struct static behind a pointer.</summary>
internal sealed class GlobalOperand(FieldReference reference, FieldReference bits) : Operand(typeof(Value))
{
    public override void Push(Code code) =>
        code.Emit(OpCodes.Ldsfld, reference).Emit(OpCodes.Ldsfld, bits).New(typeof(Value), 2);

    public override void PushRef(Code code) => code.Emit(OpCodes.Ldsfld, reference);

    public override void PushBits(Code code) => code.Emit(OpCodes.Ldsfld, bits);

    public void Assign(Code code, Operand value)
    {
        value.PushRef(code);
        value.PushBits(code.Emit(OpCodes.Stsfld, reference));
        code.Emit(OpCodes.Stsfld, bits);
    }
}

/// <summary>A literal on the heap, or the one instance of a closure that captures nothing.</summary>
internal sealed class StaticOperand(FieldReference field, Type kind, Value? constant = null) : Operand(kind)
{
    public override Value? Constant => constant;

    public override void Push(Code code) => code.Emit(OpCodes.Ldsfld, field);
}

internal sealed class ImmediateOperand(Value value) : Operand(Planning.Kinds.Of(value))
{
    public static ImmediateOperand Void { get; } = new(Value.Void);

    public override Value? Constant => value;

    public override void Push(Code code) => _ =
        value.IsFixnum ? code.Long(value.Bits)
        : value.IsFlonum ? code.Emit(OpCodes.Ldc_R8, value.AsFlonum)
        : value.IsChar ? code.Int((int)value.Bits)
        : value.IsBoolean ? code.Int(value.IsTrue ? 1 : 0)
        : code.Tag(
            value.IsNil ? nameof(Tags.Nil)
            : value.IsEof ? nameof(Tags.Eof)
            : value.IsUnwind ? nameof(Tags.Unwind)
            : nameof(Tags.Void));

    public override void PushRef(Code code)
    {
        if (value.IsBoolean)
        {
            code.Tag(value.IsTrue ? nameof(Tags.True) : nameof(Tags.False));
        }
        else
        {
            base.PushRef(code);
        }
    }

    public override void PushBits(Code code) => code.Long(value.Bits);
}
