using Mono.Cecil.Cil;

namespace Sickle.Compiler.Emit.Il;

/// <summary>
/// What becomes of an expression's value, and where control goes then. Every delivery ends in a jump.
/// </summary>
internal abstract record Target
{
    public abstract void Deliver(Code code, Operand value);

    /// <summary>Delivers the value of a kind that is on the evaluation stack.</summary>
    public virtual void DeliverPushed(Code code, Type kind)
    {
        var inUse = code.LocalsInUse;
        var slot = code.Local(kind);
        Deliver(code.Store(slot), new SlotOperand(slot));
        code.LocalsInUse = inUse;
    }

    /// <summary>Delivers a boolean that <paramref name="decide"/> expresses by jumping to one of two anchors.</summary>
    public virtual void DeliverDecision(Code code, Action<Anchor, Anchor> decide)
    {
        Anchor yes = new(), no = new();
        decide(yes, no);
        Deliver(code.Place(yes), new ImmediateOperand(Value.True));
        Deliver(code.Place(no), new ImmediateOperand(Value.False));
    }
}

internal sealed record Discard(Anchor Next) : Target
{
    public override void Deliver(Code code, Operand value) => code.Goto(Next);

    public override void DeliverPushed(Code code, Type kind) => code.Emit(OpCodes.Pop).Goto(Next);
}

/// <summary>
/// The method's result. It goes through one local to one <c>ret</c>: given several, the JIT merges them through stack
/// temporaries, which every call of the method must then clear.
/// </summary>
internal sealed record Return(Slot Slot, Anchor Next) : Into(Slot, Next);

internal record Into(Slot Slot, Anchor Next) : Target
{
    public override void Deliver(Code code, Operand value)
    {
        value.StoreIn(code, Slot);
        code.Goto(Next);
    }

    public override void DeliverPushed(Code code, Type kind)
    {
        if (kind == Slot.Kind)
        {
            code.Store(Slot).Goto(Next);
        }
        else
        {
            base.DeliverPushed(code, kind);
        }
    }
}

internal sealed record Branch(Anchor IfTrue, Anchor IfFalse) : Target
{
    public override void Deliver(Code code, Operand value)
    {
        if (value.Constant is { } constant)
        {
            code.Goto(constant.IsTrue ? IfTrue : IfFalse);
        }
        else if (value.Kind == typeof(bool))
        {
            value.Push(code);
            DeliverPushed(code, typeof(bool));
        }
        else
        {
            value.PushRef(code);
            code.Tag(nameof(Tags.False)).Emit(OpCodes.Beq, IfFalse).Goto(IfTrue);
        }
    }

    public override void DeliverPushed(Code code, Type kind)
    {
        if (kind == typeof(bool))
        {
            code.Emit(OpCodes.Brfalse, IfFalse).Goto(IfTrue);
        }
        else
        {
            base.DeliverPushed(code, kind);
        }
    }

    public override void DeliverDecision(Code code, Action<Anchor, Anchor> decide) => decide(IfTrue, IfFalse);
}
