// (if (pair? x) (car x) (+ (vector-ref v i) (+ i 1)))
//   =>  (if (pair? x) (car (the Pair x)) (+ (vector-ref v i) (fx+ (the Int64 i) 1)))
// In:  assigned variables that closures share are boxed.
// Out: a reference to a local whose type an earlier test or check has shown carries that type.
// Why: the check is not repeated, and a loop variable that is always such a value gets a local of that type.
using Sickle.Records;
using Facts = System.Collections.Immutable.ImmutableDictionary<Sickle.Compiler.Ir.Variable, object>;

namespace Sickle.Compiler.Passes;

internal sealed class RecoverTypes(PassContext context)
{
    /// <summary>Keeps joins cheap in very long bodies.</summary>
    private const int MostFacts = 64;

    /// <summary>
    /// What holds here: for each variable a parameter type of primitives (<c>int</c> for an index), or the variable
    /// that holds its record type. Null where control cannot be.
    /// </summary>
    private Facts? facts = Facts.Empty;

    public static Unit Run(Unit unit, PassContext context) =>
        context.Level == OptimizationLevel.Debug ? unit : unit.MapForms(form => new RecoverTypes(context).Visit(form));

    /// <summary>The type that a predicate tests for, if it is just that.</summary>
    public static Type? TestedType(string predicate) => predicate switch
    {
        "pair?" => typeof(Pair),
        "symbol?" => typeof(Symbol),
        "string?" => typeof(SchemeString),
        "vector?" => typeof(Value[]),
        "box?" => typeof(Box),
        "fxvector?" => typeof(long[]),
        "flvector?" => typeof(double[]),
        "procedure?" => typeof(Procedure),
        "fixnum?" => typeof(long),
        "flonum?" => typeof(double),
        "char?" => typeof(CodePoint),
        _ => null,
    };

    private static Facts? Join(Facts? a, Facts? b) => a is null || a == b ? b
        : b is null ? a
        : a.RemoveRange(a.Where(fact => b.GetValueOrDefault(fact.Key) != fact.Value).Select(fact => fact.Key));

    private Expr Visit(Expr expr)
    {
        switch (expr)
        {
            case Ref reference:
                return FactOf(reference) is Type type
                    ? reference with { Proven = type == typeof(int) ? typeof(long) : type }
                    : expr;
            case var _ when StackGuard.IsLow:
                return StackGuard.OnFreshStack(expr, Visit);
            case If conditional:
                (var test, facts, var ifFalse) = VisitTest(conditional.Test);
                var then = Visit(conditional.Then);
                (var afterThen, facts) = (facts, ifFalse);
                var otherwise = Visit(conditional.Else);
                facts = Join(afterThen, facts);
                return new If(conditional.At, test, then, otherwise);
            case Lambda or Labels:
                // What is known on entry stays true, since variables never change; what is learnt inside stays inside.
                var outside = facts;
                expr = expr.Map(inner =>
                {
                    facts = outside;
                    return Visit(inner);
                });
                facts = outside;
                return expr;
            case PrimCall call:
                return VisitPrimitive((PrimCall)call.Map(Visit));
            case Call:
                expr = expr.Map(Visit);
                Learn(((Call)expr).Callee, typeof(Procedure));
                return expr;
            case Jump:
                expr = expr.Map(Visit);
                facts = null;
                return expr;
            default:
                return expr.Map(Visit);
        }
    }

    private (Expr Test, Facts? IfTrue, Facts? IfFalse) VisitTest(Expr test)
    {
        if (test is If conditional)
        {
            (var first, facts, var ifFalse) = StackGuard.IsLow
                ? StackGuard.OnFreshStack(conditional.Test, VisitTest)
                : VisitTest(conditional.Test);
            var then = StackGuard.IsLow
                ? StackGuard.OnFreshStack(conditional.Then, VisitTest)
                : VisitTest(conditional.Then);
            facts = ifFalse;
            var otherwise = StackGuard.IsLow
                ? StackGuard.OnFreshStack(conditional.Else, VisitTest)
                : VisitTest(conditional.Else);
            return (
                new If(test.At, first, then.Test, otherwise.Test),
                Join(then.IfTrue, otherwise.IfTrue),
                Join(then.IfFalse, otherwise.IfFalse));
        }

        test = Visit(test);
        var before = facts;
        switch (test)
        {
            case Const constant:
                return constant.Value.IsTrue ? (test, before, null) : (test, null, before);
            case PrimCall
            {
                Method.Name: "$record-instance?",
                Arguments: [var record, Ref { Variable.IsAssigned: false } type, _]
            }:
                Learn(record, type.Variable);
                break;
            case PrimCall { Arguments: [var tested] } call when TestedType(call.Method.Name) is { } type:
                Learn(tested, type);
                break;
            default:
                break;
        }

        return (test, facts, before);
    }

    private PrimCall VisitPrimitive(PrimCall call)
    {
        switch (call.Method.Name, call.Arguments)
        {
            case ("$record-ref" or "$record-set!", [Ref record, Ref { Variable.IsAssigned: false } type, ..]):
                var isChecked = FactOf(record) == type.Variable;
                Learn(record, type.Variable);
                return isChecked
                    ? call with { Arguments = call.Arguments.SetItem(0, record with { Proven = typeof(Record) }) }
                    : call;
            case ("+" or "-", [var left, var right]) when IsSmall(left) && IsSmall(right):
                return context.Primitive(call.At, $"fx{call.Method.Name}", left, right);
            default:
                foreach (var (argument, type) in call.Arguments.Zip(call.Method.Parameters))
                {
                    if (type != typeof(Value) && type != typeof(bool))
                    {
                        Learn(argument, type == typeof(byte) ? typeof(int) : type);
                    }
                }

                facts = call.Method.Has(Traits.NeverReturns) ? null : facts;
                return call;
        }
    }

    /// <summary>Whether it is a fixnum so small that a sum of two cannot overflow.</summary>
    private bool IsSmall(Expr expr) => expr switch
    {
        Const { Value: { IsFixnum: true, Bits: >= int.MinValue and <= int.MaxValue } } => true,
        PrimCall call => call.Method.Method.ReturnType == typeof(int) || call.Method.Method.ReturnType == typeof(byte),
        _ => expr is Ref reference && typeof(int).Equals(FactOf(reference)),
    };

    private object? FactOf(Ref reference) => facts?.GetValueOrDefault(reference.Variable);

    // Globals are left out: re-entering a definition's continuation can change one.
    private void Learn(Expr expr, object fact)
    {
        if (expr is Ref { Variable: { IsAssigned: false } variable and not Global } reference
            && facts is { Count: < MostFacts }
            && !(typeof(long).Equals(fact) && typeof(int).Equals(FactOf(reference))))
        {
            facts = facts.SetItem(variable, fact);
        }
    }
}
