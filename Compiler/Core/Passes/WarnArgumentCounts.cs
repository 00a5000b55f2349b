// Changes nothing. Warns of each call that a known procedure cannot accept.
// Why only a warning: the call raises &assertion if it is reached, and a program may rely on that.
using Sickle.Compiler.Diagnostics;

namespace Sickle.Compiler.Passes;

internal static class WarnArgumentCounts
{
    public static Unit Run(Unit unit, PassContext context)
    {
        Dictionary<Variable, Lambda> procedures = [];
        foreach (var (target, value) in unit.Forms)
        {
            Note(target, value);
        }

        foreach (var form in unit.Forms)
        {
            form.Value.Visit(Check);
        }

        return unit;

        void Note(Variable? variable, Expr init)
        {
            if (variable is { IsAssigned: false } && init is Lambda lambda)
            {
                procedures[variable] = lambda;
            }
        }

        bool Check(Expr expr)
        {
            foreach (var (variable, init) in (expr as Scope)?.Bindings ?? [])
            {
                Note(variable, init);
            }

            if (expr is Call { Callee: Ref { Variable: var callee } } call
                && (procedures.GetValueOrDefault(callee)?.Arities ?? (callee as Global)?.Known.Arities) is { } arities
                && Arity.Select(arities, call.Arguments.Length) < 0)
            {
                context.Diagnostics.Report(
                    CodeWarnings.ArgumentCount(call.At, callee.Name, [.. arities], call.Arguments.Length));
            }

            return true;
        }
    }
}
