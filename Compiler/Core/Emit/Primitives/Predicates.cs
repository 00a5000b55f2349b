using Mono.Cecil.Cil;
using Sickle.Compiler.Emit.Il;
using Code = Sickle.Compiler.Emit.Il.Code;

namespace Sickle.Compiler.Emit.Primitives;

/// <summary>Type tests and identity, as jumps.</summary>
internal static class Predicates
{
    public static bool TryEmit(PrimitiveEmitter call)
    {
        var (code, arguments) = (call.Code, call.Arguments);
        Action<Anchor, Anchor>? decide = call.Name switch
        {
            "eq?" => (yes, no) => Same(code, arguments[0], arguments[1], yes, no),
            "not" => (yes, no) => new Branch(no, yes).Deliver(code, arguments[0]),
            "null?" => (yes, no) => Same(code, arguments[0], new ImmediateOperand(Value.Nil), yes, no),
            "eof-object?" => (yes, no) => Same(code, arguments[0], new ImmediateOperand(Value.Eof), yes, no),
            "eqv?" => (yes, no) => Equivalent(call, yes, no),
            _ when Passes.RecoverTypes.TestedType(call.Name) is { } type =>
                (yes, no) => HasType(code, arguments[0], type, yes, no),
            _ => null,
        };
        if (decide is not null)
        {
            call.Target.DeliverDecision(code, decide);
        }

        return decide is not null;
    }

    private static void HasType(Code code, Operand value, Type type, Anchor yes, Anchor no)
    {
        value.Guard(code, type, no);
        code.Goto(yes);
    }

    private static void Same(Code code, Operand left, Operand right, Anchor yes, Anchor no)
    {
        left.PushRef(code);
        right.PushRef(code);
        code.Emit(OpCodes.Bne_Un, no);
        if (HasBits(left) && HasBits(right))
        {
            left.PushBits(code);
            right.PushBits(code);
            code.Emit(OpCodes.Bne_Un, no);
        }

        code.Goto(yes);
    }

    // A fixnum is eqv? only to itself; anything else may be a number that needs a closer look.
    private static void Equivalent(PrimitiveEmitter call, Anchor yes, Anchor no)
    {
        call.Arguments[0].Guard(call.Code, typeof(long), call.SlowPath(new Branch(yes, no)));
        Same(call.Code, call.Arguments[0], call.Arguments[1], yes, no);
    }

    private static bool HasBits(Operand operand) => operand.Kind.IsValueType && operand.Kind != typeof(bool);
}
