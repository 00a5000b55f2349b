using Mono.Cecil.Cil;
using Sickle.Compiler.Emit.Il;
using Sickle.Compiler.Emit.Primitives;
using Sickle.Compiler.Planning;
using Code = Sickle.Compiler.Emit.Il.Code;

namespace Sickle.Compiler.Emit.Bodies;

/// <summary>
/// Emits one clause. Operands are evaluated into locals first, so no call has a pending evaluation stack.
/// </summary>
internal sealed class BodyEmitter(UnitEmitter unit, ProcedurePlan plan)
{
    private readonly Dictionary<Variable, Operand> variables = [];
    private readonly Dictionary<Variable, JumpTarget> labels = [];
    private readonly Kinds kinds = unit.KindsFor(plan);
    private NamedSlot? scope;

    public Code Code { get; } = new(unit.Imports);

    public UnitEmitter Unit { get; } = unit;

    public void EmitClause(int index)
    {
        var clause = plan.Lambda.Clauses[index];
        List<Slot> parameters = [];
        if (!plan.IsStatic)
        {
            parameters.Add(Code.Parameter(typeof(Procedure), 0));
            var closure = Unit.ClosureOf(plan);
            foreach (var (variable, field) in plan.Captures.Zip(closure.Fields))
            {
                variables[variable] = new FieldOperand(parameters[0], field, kinds.Of(variable));
            }

            variables[plan.Self ?? new Variable("self")] = new SlotOperand(parameters[0]);
        }

        foreach (var variable in plan.IsStatic ? clause.Variables.Concat(plan.Captures) : clause.Variables)
        {
            parameters.Add(Code.Parameter(kinds.Of(variable), parameters.Count + 1));
            Bind(variable, parameters[^1]);
        }

        At(plan.Lambda.At);
        var exit = new Return(Code.Local(typeof(Value)), new Anchor());
        if (plan.Facts[index].ChecksStack)
        {
            UnwindChecks.CheckStack(Code, Unit.MethodOf(plan, index), parameters, exit);
        }

        Emit(clause.Body, exit);
        Code.Place(exit.Next);
        StopAt(SourceSpan.None);
        Code.Add(OpKind.Return, exit.Slot);
    }

    public void At(SourceSpan at)
    {
        var point = Unit.Sources?.PointFor(at, plan.Name);
        Code.At(scope is null || point is null ? point : point with { Scope = scope });
        if (Unit.Module.IsDebug)
        {
            // The JIT keeps a nop as a place to stop, even where the expression needs no code.
            Code.Emit(OpCodes.Nop);
        }
    }

    public void Emit(Expr expr, Target target)
    {
        if (StackGuard.IsLow)
        {
            StackGuard.OnFreshStack((this, expr, target), static s => { s.Item1.Emit(s.expr, s.target); return 0; });
            return;
        }

        var (localsInUse, outerScope) = (Code.LocalsInUse, scope);
        if (expr is Const or Ref or If or Let or Lambda)
        {
            StopAt(expr.At);
        }

        switch (expr)
        {
            case Const or Ref:
                target.Deliver(Code, Read(expr));
                break;
            case PrimCall call:
                new PrimitiveEmitter(this, call, target).Emit();
                break;
            case Call call:
                CallEmitter.Emit(this, call, target);
                break;
            case ForeignCall call:
                CallEmitter.Emit(this, call, target);
                break;
            case If conditional:
                Anchor then = new(), otherwise = new();
                Emit(conditional.Test, new Branch(then, otherwise));
                Emit(conditional.Then, target, then);
                Emit(conditional.Else, target, otherwise);
                break;
            case Seq sequence:
                foreach (var effect in sequence.Effects)
                {
                    var next = new Anchor();
                    Emit(effect, new Discard(next));
                    Code.Place(next);
                }

                Emit(sequence.Result, target);
                break;
            case Let let:
                foreach (var (variable, init) in let.Bindings)
                {
                    Bind(variable, Evaluate(init, kinds.Of(variable)));
                }

                Emit(let.Body, target);
                break;
            case Assign assign:
                EmitAssign(assign);
                target.Deliver(Code, ImmediateOperand.Void);
                break;
            case Lambda lambda:
                target.Deliver(Code, MakeClosures([Unit.Plans[lambda]])[0]);
                break;
            case Fix fix:
                MakeClosures(
                    [.. fix.Bindings.Select(b => Unit.Plans[(Lambda)b.Init]).Where(member => !member.IsStatic)]);
                Emit(fix.Body, target);
                break;
            case Labels loop:
                EmitLabels(loop, target);
                break;
            case Jump jump:
                EmitJump(jump);
                break;
            default:
                throw new UnreachableException($"no code for {expr.GetType().Name}");
        }

        (Code.LocalsInUse, scope) = (localsInUse, outerScope);
    }

    /// <summary>Evaluates an operand. Its local, if it needs one, lasts until the enclosing expression ends.</summary>
    public Operand Operand(Expr expr) =>
        expr is Const or Ref { Variable.IsAssigned: false }
            ? Read(expr)
            : new SlotOperand(Evaluate(expr, kinds.Of(expr)));

    public Operand Read(Variable variable) =>
        Unit.Plans.BoundTo(variable) is { IsStatic: true } known ? Unit.ClosureOf(known).Singleton
        : variable is Global global ? Unit.Module.Read(global)
        : variables[variable];

    private Operand Read(Expr atom) => atom switch
    {
        Const constant => Unit.Literals.Operand(constant.Value),
        Ref { Proven: { } type } reference => new NarrowedOperand(Read(reference.Variable), type),
        _ => Read(((Ref)atom).Variable),
    };

    private void Emit(Expr expr, Target target, Anchor start)
    {
        Code.Place(start);
        Emit(expr, target);
    }

    /// <summary>A place that only a debugger cares about: nothing there can raise.</summary>
    private void StopAt(SourceSpan at)
    {
        if (Unit.Module.IsDebug)
        {
            At(at);
        }
    }

    private void Bind(Variable variable, Slot slot)
    {
        variables[variable] = new SlotOperand(slot);
        if (Unit.Module.IsDebug && variable.Name != "_")
        {
            scope = new NamedSlot(variable.Name, slot, scope);
        }
    }

    private Slot Evaluate(Expr expr, Type kind)
    {
        var into = new Into(Code.Local(kind), new Anchor());
        Emit(expr, into);
        Code.Place(into.Next);
        return into.Slot;
    }

    private void EmitAssign(Assign assign)
    {
        var value = Operand(assign.Value);
        StopAt(assign.At);
        if (Read(assign.Variable) is GlobalOperand global)
        {
            global.Assign(Code, value);
        }
        else
        {
            value.StoreIn(Code, ((SlotOperand)variables[assign.Variable]).Slot);
        }
    }

    // The members of a group may capture each other, so all are allocated before any is filled.
    private List<Operand> MakeClosures(List<ProcedurePlan> group)
    {
        var closures = group.ConvertAll(member =>
        {
            var closure = member.Captures.IsEmpty ? Unit.ClosureOf(member).Singleton : Allocate(member);
            return member.Self is { } self ? variables[self] = closure : closure;
        });
        foreach (var (member, closure) in group.Zip(closures))
        {
            foreach (var (variable, field) in member.Captures.Zip(Unit.ClosureOf(member).Fields))
            {
                closure.Push(Code);
                if (kinds.Of(variable) == typeof(Value))
                {
                    Read(variable).StoreAtPushed(Code.Emit(OpCodes.Ldflda, field), isNew: true);
                }
                else
                {
                    Read(variable).PushAs(Code, kinds.Of(variable));
                    Code.Emit(OpCodes.Stfld, field);
                }
            }
        }

        return closures;

        Operand Allocate(ProcedurePlan member)
        {
            var slot = Code.Local(typeof(Procedure));
            Code.Emit(OpCodes.Newobj, Unit.ClosureOf(member).Constructor).Store(slot);
            if (member.Self is { } self)
            {
                Bind(self, slot);
            }

            return new SlotOperand(slot);
        }
    }

    private void EmitLabels(Labels loop, Target target)
    {
        foreach (var block in loop.Blocks)
        {
            labels[block.Label] = new JumpTarget(
                [.. block.Parameters.Select(parameter => Code.Local(kinds.Of(parameter)))]);
        }

        Emit(loop.Body, target);
        foreach (var block in loop.Blocks)
        {
            var outerScope = scope;
            foreach (var (parameter, slot) in block.Parameters.Zip(labels[block.Label].Slots))
            {
                Bind(parameter, slot);
            }

            labels[block.Label].IsBehind = true;
            Emit(block.Body, target, labels[block.Label].Start);
            scope = outerScope;
        }
    }

    private void EmitJump(Jump jump)
    {
        var label = labels[jump.Label];

        // An argument that reads a parameter assigned before its own turn needs a copy.
        var arguments = jump.Arguments.Select((argument, i) =>
            argument is Ref reference && Read(reference.Variable) is SlotOperand { Slot: var slot }
                && Array.IndexOf(label.Slots, slot, 0, i) >= 0
                ? new SlotOperand(Evaluate(argument, kinds.Of(argument)))
                : Operand(argument)).ToList();
        StopAt(jump.At);
        foreach (var (argument, slot) in arguments.Zip(label.Slots))
        {
            if ((argument as SlotOperand)?.Slot != slot)
            {
                argument.StoreIn(Code, slot);
            }
        }

        if (label.IsBehind)
        {
            At(jump.At);
            UnwindChecks.Poll(Code, label.Start);
        }

        Code.Goto(label.Start);
    }

    private sealed class JumpTarget(Slot[] slots)
    {
        public Slot[] Slots { get; } = slots;

        public Anchor Start { get; } = new();

        /// <summary>Whether its code has begun. Every cycle has a jump to such a block.</summary>
        public bool IsBehind { get; set; }
    }
}
