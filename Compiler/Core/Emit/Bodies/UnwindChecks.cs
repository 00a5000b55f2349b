using Mono.Cecil;
using Mono.Cecil.Cil;
using Sickle.Compiler.Emit.Il;
using Code = Sickle.Compiler.Emit.Il.Code;

namespace Sickle.Compiler.Emit.Bodies;

/// <summary>The three places where a procedure may suspend: on entry, round a loop, and after a call.</summary>
internal static class UnwindChecks
{
    /// <summary>Resuming from a failed entry check calls the method afresh, so it needs no copy of the body.</summary>
    public static void CheckStack(Code code, MethodReference self, List<Slot> parameters, Return exit)
    {
        var restart = code.Cold(() =>
        {
            var closure = self.HasThis ? 1 : 0;
            parameters[..closure].ForEach(slot => code.Load(slot));
            code.Context();
            parameters[closure..].ForEach(slot => code.Load(slot));
            exit.DeliverPushed(code.Emit(OpCodes.Call, self), typeof(Value));
        });
        var body = new Anchor();
        var failed = code.Cold(() => code
            .Context().Emit(OpCodes.Ldfld, typeof(Context), nameof(Context.HasPass))
            .Emit(OpCodes.Brfalse, code.Cold(() => Suspend(code, restart)))
            .Context().Int(0).Emit(OpCodes.Stfld, typeof(Context), nameof(Context.HasPass))
            .Goto(body));

        // Only this local's address is used, and no frame saves it.
        code.Add(OpKind.AddressToWrite, code.Local(typeof(int))).Emit(OpCodes.Conv_U)
            .Context().Emit(OpCodes.Ldfld, typeof(Context), nameof(Context.Limit))
            .Emit(OpCodes.Blt_Un, failed)
            .Place(body);
    }

    public static void Poll(Code code, Anchor resumeAt) => code
        .Context().Emit(OpCodes.Volatile).Emit(OpCodes.Ldfld, typeof(Context), nameof(Context.Limit))
        .Int(-1).Emit(OpCodes.Conv_I)
        .Emit(OpCodes.Beq, code.Cold(() => Suspend(code, resumeAt)));

    /// <summary>
    /// Delivers the pushed result of a call that may unwind. A tail call saves no frame, so it needs no test.
    /// </summary>
    public static void DeliverResult(Code code, Target target)
    {
        if (target is Return)
        {
            target.DeliverPushed(code, typeof(Value));
            return;
        }

        var direct = target as Into is { } into && into.Slot.Kind == typeof(Value) ? into : null;
        var result = new SlotOperand(direct?.Slot ?? code.Local(typeof(Value)));
        var returned = direct?.Next ?? new Anchor();
        var resumed = code.Cold(() => code.Add(OpKind.Resumed).Store(result.Slot).Goto(returned));
        result.PushRef(code.Store(result.Slot));
        code.Tag(nameof(Tags.Unwind)).Emit(OpCodes.Beq, code.Cold(() => Suspend(code, resumed))).Goto(returned);
        if (direct is null)
        {
            target.Deliver(code.Place(returned), result);
        }
    }

    /// <summary>Follows a call that always unwinds, with a frame that only a backtrace will read.</summary>
    public static void LeaveTrace(Code code) => Suspend(code.Emit(OpCodes.Pop), code.Cold(() => code.Unreachable()));

    private static void Suspend(Code code, Anchor resumeAt) =>
        code.Add(OpKind.Suspend, new Suspension(resumeAt, code.Source?.Site ?? 0));
}
