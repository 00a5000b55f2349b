using Mono.Cecil.Cil;

namespace Sickle.Compiler.Emit.Il;

internal sealed class BasicBlock
{
    public List<Op> Ops { get; } = [];

    /// <summary>Where control may go next, in this activation.</summary>
    public List<BasicBlock> Successors { get; } = [];

    public List<BasicBlock> Predecessors { get; } = [];

    public HashSet<Slot> Defined { get; } = [];

    public HashSet<Slot> LiveAtStart { get; } = [];

    /// <summary>The source that its first instruction belongs to.</summary>
    public SourcePoint? Source { get; init; }
}

/// <summary>The basic blocks of a method body, and which slots each needs.</summary>
internal sealed class FlowGraph
{
    private readonly Dictionary<Anchor, BasicBlock> anchored = [];
    private bool hasLiveness;

    public FlowGraph(IEnumerable<Op> ops)
    {
        SourcePoint? source = null;
        BasicBlock? open = null;
        var fallsThrough = false;
        foreach (var op in ops)
        {
            if (open is null || (op.Kind == OpKind.Anchor && open.Ops.Count > 0))
            {
                Blocks.Add(open = new BasicBlock { Source = source });
                if (fallsThrough)
                {
                    Blocks[^2].Successors.Add(open);
                }

                fallsThrough = true;
            }

            if (op.Kind == OpKind.Anchor)
            {
                anchored[(Anchor)op.Operand!] = open;
                continue;
            }

            source = op.Kind == OpKind.Source ? (SourcePoint?)op.Operand : source;
            open.Ops.Add(op);
            var flow = op.Kind switch
            {
                OpKind.Il => op.Code.FlowControl,
                OpKind.Suspend or OpKind.Return => FlowControl.Return,
                _ => FlowControl.Next
            };
            if (flow is FlowControl.Branch or FlowControl.Cond_Branch or FlowControl.Return or FlowControl.Throw)
            {
                (open, fallsThrough) = (null, flow == FlowControl.Cond_Branch);
            }
        }

        foreach (var block in Blocks)
        {
            if (block.Ops is [.., { Operand: Anchor target }])
            {
                block.Successors.Add(anchored[target]);
            }
        }
    }

    /// <summary>In the order that they are written out. The first is the entry.</summary>
    public List<BasicBlock> Blocks { get; } = [];

    /// <summary>The block that returns, which a suspension also goes to.</summary>
    public BasicBlock Exit => field ??= Blocks.First(block => block.Ops is [.., { Kind: OpKind.Return }]);

    public BasicBlock this[Anchor anchor] => anchored[anchor];

    public static Suspension? SuspensionOf(BasicBlock block) =>
        block.Ops is [.., { Operand: Suspension point }] ? point : null;

    /// <summary>The blocks that control can reach, in order, perhaps also by way of suspending and resuming.</summary>
    public List<BasicBlock> Reachable(IEnumerable<BasicBlock> entries, bool acrossSuspensions = false)
    {
        HashSet<BasicBlock> seen = [];
        Stack<BasicBlock> pending = new(entries);
        while (pending.TryPop(out var block))
        {
            if (seen.Add(block))
            {
                block.Successors.ForEach(pending.Push);
                if (SuspensionOf(block) is { } point)
                {
                    pending.Push(acrossSuspensions ? anchored[point.ResumeAt] : Exit);
                }
            }
        }

        return Blocks.FindAll(seen.Contains);
    }

    public List<Slot> LiveAt(Anchor anchor)
    {
        if (!hasLiveness)
        {
            ComputeLiveness();
            hasLiveness = true;
        }

        List<Slot> live = [.. anchored[anchor].LiveAtStart];
        live.Sort((a, b) => a.Id - b.Id);
        return live;
    }

    private void ComputeLiveness()
    {
        Stack<(BasicBlock Block, Slot Slot)> pending = [];
        foreach (var block in Blocks)
        {
            block.Successors.ForEach(successor => successor.Predecessors.Add(block));
            if (SuspensionOf(block) is { } point)
            {
                anchored[point.ResumeAt].Predecessors.Add(block);
            }

            foreach (var op in block.Ops)
            {
                if (op.Operand is not Slot slot || op.Kind == OpKind.AddressToWrite)
                {
                    continue;
                }

                if (op.Kind == OpKind.Written || op.Code == OpCodes.Stloc)
                {
                    block.Defined.Add(slot);
                }
                else if (!block.Defined.Contains(slot))
                {
                    pending.Push((block, slot));
                }
            }
        }

        while (pending.TryPop(out var need))
        {
            if (need.Block.LiveAtStart.Add(need.Slot))
            {
                foreach (var predecessor in need.Block.Predecessors)
                {
                    if (!predecessor.Defined.Contains(need.Slot))
                    {
                        pending.Push((predecessor, need.Slot));
                    }
                }
            }
        }
    }
}
