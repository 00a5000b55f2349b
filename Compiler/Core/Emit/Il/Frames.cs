using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Sickle.Compiler.Emit.Il;

/// <summary>The code that moves live slots into a heap frame, and back.</summary>
internal static class Frames
{
    private static readonly Type[] Classes =
        [typeof(Frame1), typeof(Frame2), typeof(Frame3), typeof(Frame4), typeof(Frame5), typeof(Frame6)];

    public static Code Store(Imports imports, MethodDefinition resume, int label, int site, List<Slot> live)
    {
        var code = new Code(imports).Context().Emit(OpCodes.Ldftn, resume).Long(((long)site << 32) | (uint)label);
        List<Action> values = [.. live.Select(Action (slot) => () => new SlotOperand(slot).PushValue(code))];
        if (imports.IsCollectible)
        {
            // A function pointer does not keep its assembly loaded, but a reference to one of its types does.
            values.Add(() =>
                code.Emit(OpCodes.Ldtoken, resume.DeclaringType).Call(typeof(Suspend), nameof(Suspend.Describe)));
        }

        if (IsSpilled(imports, live))
        {
            code.NewVector(values.Count, i => values[i]()).New(typeof(Value), 1).Call(typeof(Save), nameof(Save.With1));
        }
        else
        {
            values.ForEach(push => push());
            code.Call(typeof(Save), $"With{values.Count}");
        }

        return code;
    }

    public static Code Restore(Imports imports, List<Slot> live)
    {
        var code = new Code(imports);
        for (var i = 0; i < live.Count; i++)
        {
            var index = i;
            var saved = new AddressedOperand(IsSpilled(imports, live)
                ? to => Field(to, 0)
                    .Emit(OpCodes.Ldfld, typeof(Value), nameof(Value.Ref))
                    .Int(index)
                    .Emit(OpCodes.Ldelema, typeof(Value))
                : to => Field(to, index));
            saved.PushAs(code, live[i].Kind);
            code.Store(live[i]);
        }

        return code;
    }

    private static bool IsSpilled(Imports imports, List<Slot> live) =>
        live.Count + (imports.IsCollectible ? 1 : 0) > Frame.InlineSlots;

    private static Code Field(Code code, int index) =>
        code.Emit(OpCodes.Ldarg_1).Emit(OpCodes.Ldflda, Classes[index], $"V{index}");
}
