using Mono.Cecil.Cil;
using Sickle.Compiler.Emit.Il;
using Code = Sickle.Compiler.Emit.Il.Code;

namespace Sickle.Compiler.Emit.Primitives;

/// <summary>Inline arithmetic on fixnums that do not overflow, and on flonums.</summary>
internal static class Arithmetic
{
    private static readonly ImmediateOperand Zero = new(Value.Fixnum(0));

    public static bool TryEmit(PrimitiveEmitter call)
    {
        switch (call.Name, call.Arguments)
        {
            case ("+" or "-" or "*" or "/" or "=" or "<" or ">" or "<=" or ">=", [var left, var right]):
                Generic(call, call.Name, left, right);
                return true;
            case ("zero?" or "positive?" or "negative?", [var number]):
                Generic(call, call.Name switch { "zero?" => "=", "positive?" => ">", _ => "<" }, number, Zero);
                return true;
            case ("fx+" or "fx-" or "fx*", [var left, var right]):
                // The inline test of a product is conservative, so that method may yet succeed.
                var failure = call.Name == "fx*" ? call.SlowPath() : call.FailurePath();
                GuardBoth(call.Code, left, right, typeof(long), failure);
                OnFixnums(call, call.Name[2..], left, right, failure);
                return true;
            case ("div" or "quotient" or "fxdiv" or "mod" or "modulo" or "remainder" or "fxmod", [var left, var right]):
                Divide(
                    call, left, right, call.Name is "div" or "quotient" or "fxdiv" ? OpCodes.Div_Un : OpCodes.Rem_Un);
                return true;
            case ("fxquotient" or "fxremainder" or "fxmodulo", [var left, var right]):
                Divide(call, left, right, call.Name == "fxquotient" ? OpCodes.Div_Un : OpCodes.Rem_Un);
                return true;
            default:
                return false;
        }
    }

    private static void Generic(PrimitiveEmitter call, string operation, Operand left, Operand right)
    {
        var (code, slow, notFixnums) = (call.Code, call.SlowPath(), new Anchor());
        if (operation != "/" && BothMayBe(left, right, typeof(long)))
        {
            GuardBoth(code, left, right, typeof(long), notFixnums);
            OnFixnums(call, operation, left, right, slow);
        }

        code.Place(notFixnums);
        if (!BothMayBe(left, right, typeof(double)))
        {
            code.Goto(slow);
            return;
        }

        GuardBoth(code, left, right, typeof(double), slow);
        left.PushAs(code, typeof(double));
        right.PushAs(code, typeof(double));
        Finish(call, operation, typeof(double));
    }

    private static void OnFixnums(PrimitiveEmitter call, string operation, Operand left, Operand right, Anchor overflow)
    {
        var code = call.Code;
        if (operation is "+" or "*" && left.Constant is not null)
        {
            (left, right) = (right, left);
        }

        if (operation is "+" or "-" or "*")
        {
            GuardOverflow(code, operation, left, right, overflow);
        }

        left.PushBits(code);
        right.PushBits(code);
        Finish(call, operation, typeof(long));
    }

    private static void GuardOverflow(Code code, string operation, Operand left, Operand right, Anchor overflow)
    {
        if (right.Constant?.Bits is { } constant and > long.MinValue && (operation != "*" || constant > 0))
        {
            var step = operation == "-" ? -constant : constant;
            var (least, most) = operation == "*" ? (long.MinValue / constant, long.MaxValue / constant)
                : step < 0 ? (long.MinValue - step, long.MaxValue)
                : (long.MinValue, long.MaxValue - step);
            GuardRange(code, left, least, most, overflow);
        }
        else if (operation == "*")
        {
            GuardRange(code, left, int.MinValue, int.MaxValue, overflow);
            GuardRange(code, right, -(1L << 32) + 1, (1L << 32) - 1, overflow);
        }
        else
        {
            // A sum overflows when its sign differs from both operands'; a difference, from the first's only.
            PushXorWithResult(left);
            if (operation == "+")
            {
                PushXorWithResult(right);
            }
            else
            {
                left.PushBits(code);
                right.PushBits(code);
                code.Emit(OpCodes.Xor);
            }

            code.Emit(OpCodes.And).Long(0).Emit(OpCodes.Blt, overflow);
        }

        void PushXorWithResult(Operand operand)
        {
            left.PushBits(code);
            right.PushBits(code);
            operand.PushBits(code.Emit(operation == "+" ? OpCodes.Add : OpCodes.Sub));
            code.Emit(OpCodes.Xor);
        }
    }

    private static void GuardRange(Code code, Operand number, long least, long most, Anchor outside)
    {
        number.PushBits(code);
        _ = least == long.MinValue ? code.Long(most).Emit(OpCodes.Bgt, outside)
            : most == long.MaxValue ? code.Long(least).Emit(OpCodes.Blt, outside)
            : code.Long(least).Emit(OpCodes.Sub).Long(unchecked(most - least)).Emit(OpCodes.Bgt_Un, outside);
    }

    // All the kinds of division agree where neither operand is negative.
    private static void Divide(PrimitiveEmitter call, Operand left, Operand right, OpCode operation)
    {
        var (code, slow) = (call.Code, call.SlowPath());
        GuardBoth(code, left, right, typeof(long), slow);
        GuardRange(code, left, 0, long.MaxValue, slow);
        GuardRange(code, right, 1, long.MaxValue, slow);
        left.PushBits(code);
        right.PushBits(code);
        call.Target.DeliverPushed(code.Emit(operation), typeof(long));
    }

    private static void Finish(PrimitiveEmitter call, string operation, Type kind)
    {
        if (operation is "+" or "-" or "*" or "/")
        {
            call.Code.Emit(
                operation switch { "+" => OpCodes.Add, "-" => OpCodes.Sub, "*" => OpCodes.Mul, _ => OpCodes.Div });
            call.Target.DeliverPushed(call.Code, kind);
        }
        else
        {
            Instructions.Compare(call.Code, operation, isFlonum: kind == typeof(double));
            call.Target.DeliverPushed(call.Code, typeof(bool));
        }
    }

    private static bool BothMayBe(Operand left, Operand right, Type kind) =>
        left.Fits(kind) != false && right.Fits(kind) != false;

    private static void GuardBoth(Code code, Operand left, Operand right, Type kind, Anchor otherwise)
    {
        left.Guard(code, kind, otherwise);
        right.Guard(code, kind, otherwise);
    }
}
