using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Sickle.Compiler.Emit.Il;

/// <summary>Appends instructions to one Cecil method, resolving slots and blocks and choosing short forms.</summary>
/// <param name="method">Its body must be empty.</param>
/// <param name="imports">For the types of locals.</param>
/// <param name="keepsArguments">Whether a parameter slot is an IL argument, as it is outside resume methods.</param>
internal sealed class IlBuilder(MethodDefinition method, Imports imports, bool keepsArguments)
{
    private static readonly OpCode[] SmallIntegers =
    [
        OpCodes.Ldc_I4_M1, OpCodes.Ldc_I4_0, OpCodes.Ldc_I4_1, OpCodes.Ldc_I4_2, OpCodes.Ldc_I4_3, OpCodes.Ldc_I4_4,
        OpCodes.Ldc_I4_5, OpCodes.Ldc_I4_6, OpCodes.Ldc_I4_7, OpCodes.Ldc_I4_8,
    ];

    private readonly Dictionary<Slot, VariableDefinition> locals = [];
    private readonly Dictionary<BasicBlock, int> starts = [];
    private readonly List<Instruction> branches = [];
    private LocalScopes? scopes;
    private BasicBlock? current;
    private int offset;

    public MethodDefinition Method { get; } = method;

    /// <summary>The source that the next instruction belongs to.</summary>
    public SourcePoint? Source { get; set; }

    /// <summary>Each instruction at which the source changes. Its offset is set.</summary>
    public List<(Instruction Start, SourcePoint? Source)> SourcePoints { get; } = [];

    public void Start(BasicBlock block)
    {
        starts[block] = Method.Body.Instructions.Count;
        (current, Source) = (block, block.Source);
    }

    public void Emit(OpCode code, object? operand = null)
    {
        (code, operand) = operand switch
        {
            Slot slot => Access(code, slot),
            int value and >= -1 and <= 8 when code == OpCodes.Ldc_I4 => (SmallIntegers[value + 1], null),
            _ => (code, operand),
        };
        var instruction = Instruction.Create(OpCodes.Nop);
        (instruction.OpCode, instruction.Operand) = (code, operand);
        if (operand is BasicBlock)
        {
            branches.Add(instruction);
        }

        Append(instruction);
    }

    public void Append(Instruction instruction)
    {
        if (!Equals(Source, SourcePoints.Count == 0 ? null : SourcePoints[^1].Source))
        {
            SourcePoints.Add((instruction, Source));
        }

        if (Source?.Scope is not null || scopes is not null)
        {
            NoteScope(instruction);
        }

        instruction.Offset = offset;
        offset += instruction.GetSize();
        Method.Body.Instructions.Add(instruction);
    }

    public void Finish()
    {
        branches.ForEach(branch => branch.Operand = Method.Body.Instructions[starts[(BasicBlock)branch.Operand]]);
        Method.Body.InitLocals = false;
        scopes?.WriteTo(Method, locals);
    }

    // A frame saves only the variables that are still needed, so a resume method has no value for the others.
    private void NoteScope(Instruction instruction)
    {
        if (SourcePoints[^1].Start == instruction || starts[current!] == Method.Body.Instructions.Count)
        {
            (scopes ??= new())
                .Note(instruction, Source?.Scope, slot => keepsArguments || current!.LiveAtStart.Contains(slot));
        }
    }

    private (OpCode, object?) Access(OpCode code, Slot slot)
    {
        var (isLoad, isStore) = (code == OpCodes.Ldloc, code == OpCodes.Stloc);
        if (keepsArguments && slot.Argument is { } number)
        {
            var parameter = !Method.HasThis ? Method.Parameters[number]
                : number == 0 ? Method.Body.ThisParameter
                : Method.Parameters[number - 1];
            return number <= byte.MaxValue
                ? (isLoad ? OpCodes.Ldarg_S : isStore ? OpCodes.Starg_S : OpCodes.Ldarga_S, parameter)
                : (isLoad ? OpCodes.Ldarg : isStore ? OpCodes.Starg : OpCodes.Ldarga, parameter);
        }

        if (!locals.TryGetValue(slot, out var local))
        {
            Method.Body.Variables.Add(locals[slot] = local = new VariableDefinition(imports[slot.Kind]));
        }

        return local.Index <= byte.MaxValue
            ? (isLoad ? OpCodes.Ldloc_S : isStore ? OpCodes.Stloc_S : OpCodes.Ldloca_S, local)
            : (code, local);
    }
}
