using Mono.Cecil;
using Mono.Cecil.Cil;
using Sickle.Compiler.Emit.Il;
using Code = Sickle.Compiler.Emit.Il.Code;

namespace Sickle.Compiler.Emit.Bodies;

/// <summary>
/// Emits calls of Scheme procedures: direct where the callee and its clause are known, and virtual if not.
/// </summary>
internal static class CallEmitter
{
    public static void Emit(BodyEmitter body, Call call, Target target)
    {
        var known = Resolve(body, call);
        var callee = known is null ? body.Operand(call.Callee) : known.Closure;
        List<Operand> arguments = [.. call.Arguments.Select(body.Operand)];
        body.At(call.At);
        if (known is null)
        {
            CallUnknown(body.Code, callee!, arguments);
        }
        else
        {
            CallKnown(body.Code, known, arguments);
        }

        if (known?.MayUnwind ?? true)
        {
            UnwindChecks.DeliverResult(body.Code, target);
        }
        else
        {
            target.DeliverPushed(body.Code, typeof(Value));
        }
    }

    public static void Emit(BodyEmitter body, ForeignCall call, Target target)
    {
        var arguments = call.Arguments.Select(body.Operand).ToList();
        body.At(call.At);
        arguments.ForEach(argument => argument.PushValue(body.Code));
        target.DeliverPushed(body.Code.Emit(OpCodes.Call, body.Unit.Module.StubFor(call)), typeof(Value));
    }

    private static KnownCallee? Resolve(BodyEmitter body, Call call)
    {
        var (variable, count) = ((call.Callee as Ref)?.Variable, call.Arguments.Length);
        if (variable is Global { Known: { Arities: { } arities } known } global
            && Arity.Select(arities, count) is >= 0 and var index)
        {
            var clause = known.Clauses[index];
            return new KnownCallee(body.Unit.Module.MethodOf(global, index), clause.Arity, clause.MayUnwind, null, []);
        }

        if (variable is not null && body.Unit.Plans.BoundTo(variable) is { } plan
            && Arity.Select(plan.Lambda.Arities, count) is >= 0 and var local)
        {
            var kinds = body.Unit.KindsFor(plan);
            return new KnownCallee(
                body.Unit.MethodOf(plan, local),
                plan.Lambda.Clauses[local].Arity,
                plan.Facts[local].MayUnwind,
                plan.IsStatic ? null : body.Read(variable),
                plan.IsStatic ? [.. plan.Captures.Select(captured => (body.Read(captured), kinds.Of(captured)))] : []);
        }

        return null;
    }

    private static void CallKnown(Code code, KnownCallee callee, List<Operand> arguments)
    {
        var required = callee.Arity < 0 ? ~callee.Arity : callee.Arity;
        if (callee.Arity < 0)
        {
            var rest = code.Local(typeof(object));
            code.Tag(nameof(Tags.Nil)).Store(rest);
            foreach (var extra in arguments.Skip(required).Reverse())
            {
                extra.PushValue(code);
                new SlotOperand(rest).PushValue(code);
                code.New(typeof(Pair)).Store(rest);
            }

            arguments = [.. arguments[..required], new SlotOperand(rest)];
        }

        callee.Closure?.PushRef(code);
        code.Context();
        arguments.ForEach(argument => argument.PushValue(code));
        callee.Lifted.ForEach(lifted => lifted.Operand.PushAs(code, lifted.Kind));
        code.Emit(OpCodes.Call, callee.Method);
    }

    private static void CallUnknown(Code code, Operand callee, List<Operand> arguments)
    {
        callee.Guard(code, typeof(Procedure), code.Cold(() =>
        {
            callee.PushValue(code);
            code.Call(typeof(Checks), nameof(Checks.NotAProcedure)).Emit(OpCodes.Throw);
        }));
        callee.PushRef(code);
        code.Context();
        var isDirect = arguments.Count <= Procedure.DirectArguments;
        if (isDirect)
        {
            arguments.ForEach(argument => argument.PushValue(code));
        }
        else
        {
            code.NewVector(arguments.Count, i => arguments[i].PushValue(code))
                .Call(typeof(Arguments), nameof(Arguments.Of));
        }

        code.Emit(OpCodes.Callvirt, code.Imports.Method(typeof(Procedure), ClosureClass.EntryName(arguments.Count)));
    }

    private sealed record KnownCallee(
        MethodReference Method, int Arity, bool MayUnwind, Operand? Closure, List<(Operand Operand, Type Kind)> Lifted);
}
