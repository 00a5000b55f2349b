using Mono.Cecil.Cil;
using Sickle.Compiler.Emit.Il;
using Sickle.Records;
using Code = Sickle.Compiler.Emit.Il.Code;

namespace Sickle.Compiler.Emit.Primitives;

/// <summary>Records whose layout is known: a class test, a comparison with the type, and a load or a store.</summary>
internal static class RecordAccess
{
    private static readonly Type[] Classes =
    [
        typeof(Record0), typeof(Record1), typeof(Record2), typeof(Record3), typeof(Record4),
        typeof(Record5), typeof(Record6), typeof(Record7), typeof(Record8), typeof(Record9),
        typeof(Record10), typeof(Record11), typeof(Record12), typeof(LargeRecord),
    ];

    public static bool TryEmit(PrimitiveEmitter call)
    {
        var code = call.Code;
        switch (call.Name, call.Arguments)
        {
            case ("$make-record", [var type, .. var fields]) when fields.Length <= Record.InlineFields:
                type.PushRef(code.New(Classes[fields.Length]).Emit(OpCodes.Dup));
                code.Emit(OpCodes.Stfld, typeof(Record), nameof(Record.Type));
                for (var i = 0; i < fields.Length; i++)
                {
                    fields[i].StoreAtPushed(Field(code.Emit(OpCodes.Dup), OpCodes.Ldflda, i), isNew: true);
                }

                call.Target.DeliverPushed(code, typeof(Record));
                return true;
            case ("$record-instance?", [var value, var type, { Constant.Bits: var size }]):
                call.Target.DeliverDecision(code, (yes, no) => TestInstance(code, value, type, size, yes, no));
                return true;
            case ("$record-ref" or "$record-set!",
                [_, _, { Constant.Bits: < Record.InlineFields }, { Constant: not null }, { Constant.Ref: Symbol }, ..]):
                Access(call);
                return true;
            default:
                return false;
        }
    }

    private static void TestInstance(Code code, Operand value, Operand type, long size, Anchor yes, Anchor no)
    {
        var inexact = new Anchor();
        GuardExact(code, value, type, size, inexact);
        type.PushRef(code.Goto(yes).Place(inexact));
        code.Call(typeof(RecordType), $"get_{nameof(RecordType.HasSubtypes)}").Emit(OpCodes.Brfalse, no);
        value.PushValue(code);
        type.PushValue(code);
        code.Call(typeof(RecordPrimitives), nameof(RecordPrimitives.IsInstance), 2).Emit(OpCodes.Brtrue, yes).Goto(no);
    }

    private static void Access(PrimitiveEmitter call)
    {
        var (code, arguments, isInstance) = (call.Code, call.Arguments, new Anchor());
        var (record, type, index) = (arguments[0], arguments[1], (int)arguments[2].Constant!.Value.Bits);
        if (!call.IsProven(0, typeof(Record)) && (!call.IsUnchecked || record.Fits(typeof(Record)) == false))
        {
            GuardExact(code, record, type, arguments[3].Constant!.Value.Bits, code.Cold(() =>
            {
                record.PushValue(code);
                type.PushValue(code);
                code.Emit(OpCodes.Ldstr, arguments[4].Constant!.Value.Ref!.ToString())
                    .Call(typeof(RecordPrimitives), nameof(RecordPrimitives.Require))
                    .Emit(OpCodes.Pop)
                    .Goto(isInstance);
            }));
        }

        record.PushRef(code.Place(isInstance));
        if (arguments.Length == 5)
        {
            call.Target.DeliverPushed(Field(code, OpCodes.Ldfld, index), typeof(Value));
        }
        else
        {
            arguments[5].StoreAtPushed(Field(code, OpCodes.Ldflda, index));
            call.Target.Deliver(code, ImmediateOperand.Void);
        }
    }

    private static void GuardExact(Code code, Operand value, Operand type, long size, Anchor otherwise)
    {
        value.Guard(code, Classes[Math.Min(size, Record.InlineFields + 1)], otherwise);
        value.PushRef(code);
        type.PushRef(code.Emit(OpCodes.Ldfld, typeof(Record), nameof(Record.Type)));
        code.Emit(OpCodes.Bne_Un, otherwise);
    }

    private static Code Field(Code code, OpCode access, int index) =>
        code.Emit(access, Classes[index + 1], $"F{index}");
}
