using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Sickle.Compiler.Emit.Il;

/// <summary>
/// Turns a flow graph into IL, twice if it has suspensions: the method itself, and a resume method with the code that
/// follows them. Keeping the two apart leaves the hot method with one entry,
/// and the JIT never sees most resume methods.
/// </summary>
internal sealed class MethodWriter(FlowGraph graph, Imports imports, SourceMap? sources)
{
    private readonly Dictionary<Suspension, int> labels = new(ReferenceEqualityComparer.Instance);
    private MethodDefinition? resume;

    /// <param name="method">Takes the context first, if the code uses it.</param>
    /// <param name="defineResume">Declares the resume method, in the unit's class.</param>
    public void WriteMain(MethodDefinition method, Func<MethodDefinition>? defineResume)
    {
        var points = defineResume is null
            ? []
            : graph.Reachable([graph.Blocks[0]], acrossSuspensions: true)
                .Select(FlowGraph.SuspensionOf)
                .OfType<Suspension>()
                .ToList();
        points.ForEach(point => labels[point] = labels.Count);
        resume = points.Count > 0 ? defineResume!() : null;
        Write(new IlBuilder(method, imports, keepsArguments: true), graph.Reachable([graph.Blocks[0]]));
        if (resume is not null)
        {
            WriteResume(new IlBuilder(resume, imports, keepsArguments: false), points);
        }
    }

    private void WriteResume(IlBuilder il, List<Suspension> points)
    {
        var entries = points.ConvertAll(_ => Instruction.Create(OpCodes.Nop));
        il.Emit(OpCodes.Ldarg_1);
        il.Emit(OpCodes.Ldfld, imports.Field(typeof(Frame), nameof(Frame.Label)));
        il.Emit(OpCodes.Switch, entries.ToArray());

        // Any other label asks which unit's site table describes the frame.
        il.Emit(OpCodes.Ldtoken, resume!.DeclaringType);
        il.Emit(OpCodes.Call, imports.Method(typeof(Suspend), nameof(Suspend.Describe)));
        il.Emit(OpCodes.Ret);
        foreach (var (entry, point) in entries.Zip(points))
        {
            il.Append(entry);
            Lower(il, Frames.Restore(imports, graph.LiveAt(point.ResumeAt)).Goto(point.ResumeAt).Ops);
        }

        Write(il, graph.Reachable(points.Select(point => graph[point.ResumeAt])));
    }

    private void Write(IlBuilder il, List<BasicBlock> blocks)
    {
        for (var i = 0; i < blocks.Count; i++)
        {
            var ops = blocks[i].Ops;
            var jumpsToNext = ops is [.., { Kind: OpKind.Il, Operand: Anchor target } last] && last.Code == OpCodes.Br
                && i + 1 < blocks.Count && graph[target] == blocks[i + 1];
            il.Start(blocks[i]);
            Lower(il, jumpsToNext ? ops.Take(ops.Count - 1) : ops);
        }

        il.Finish();
        sources?.Record(il.Method, il.SourcePoints);
    }

    private IEnumerable<Op> Signal()
    {
        var code = new Code(imports);
        new ImmediateOperand(Value.Unwind).StoreIn(code, (Slot)graph.Exit.Ops[^1].Operand!);
        return code.Ops;
    }

    private void Lower(IlBuilder il, IEnumerable<Op> ops)
    {
        foreach (var op in ops)
        {
            switch (op.Kind)
            {
                case OpKind.Il:
                    il.Emit(op.Code, op.Operand is Anchor anchor ? graph[anchor] : op.Operand);
                    break;
                case OpKind.AddressToWrite:
                    il.Emit(OpCodes.Ldloca, op.Operand);
                    break;
                case OpKind.Context:
                    il.Emit(il.Method.HasThis ? OpCodes.Ldarg_1 : OpCodes.Ldarg_0);
                    break;
                case OpKind.Resumed:
                    il.Emit(OpCodes.Ldarg_2);
                    break;
                case OpKind.Source:
                    il.Source = (SourcePoint?)op.Operand;
                    break;
                case OpKind.Suspend when op.Operand is Suspension point:
                    Lower(
                        il,
                        Frames.Store(imports, resume!, labels[point], point.Site, graph.LiveAt(point.ResumeAt)).Ops);
                    Lower(il, Signal());
                    il.Emit(OpCodes.Br, graph.Exit);
                    break;
                case OpKind.Return:
                    il.Emit(OpCodes.Ldloc, op.Operand);
                    il.Emit(OpCodes.Ret);
                    break;
                default:
                    break;
            }
        }
    }
}
