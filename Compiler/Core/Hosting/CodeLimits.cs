using Mono.Cecil;
using Sickle.Compiler.Diagnostics;
using Sickle.Compiler.Emit;
using Sickle.Compiler.Expansion;
using Sickle.Compiler.Planning;

namespace Sickle.Compiler.Hosting;

/// <summary>
/// Refuses code that .NET could not load, or that would take unreasonably long to compile. Each check throws an
/// <see cref="ExpansionException"/>, at the earliest stage that can tell.
/// </summary>
internal static class CodeLimits
{
    /// <summary>IL allows 65,535, but the arguments of one call must fit in the stack's reserve.</summary>
    public const int MostParameters = 2_000;

    public const int MostVariables = 10_000;

    /// <summary>Closures are flat, so nested ones copy a number of variables that is quadratic in the source.</summary>
    private const int MostCapturesInUnit = 2_000_000;

    /// <summary>A little under the 65,535 fields, methods or locals that .NET can number.</summary>
    private const int MostMembers = 65_000;

    public static void CheckExpanded(Unit unit)
    {
        foreach (var form in unit.Forms)
        {
            form.Value.Visit(static expr => expr switch
            {
                Lambda lambda when lambda.Clauses.Any(clause => clause.Parameters.Length > MostParameters) =>
                    throw new ExpansionException(LimitErrors.TooManyParameters(expr.At, MostParameters)),
                Scope scope when scope.Bindings.Count(binding => !binding.IsProcedure) > MostVariables =>
                    throw new ExpansionException(LimitErrors.TooManyVariables(expr.At, MostVariables)),
                _ => true,
            });
        }
    }

    public static void CheckPlanned(UnitPlan unit)
    {
        var captures = 0;
        foreach (var plan in unit.Procedures.All)
        {
            if (plan.Captures.Length > MostVariables)
            {
                throw new ExpansionException(LimitErrors.TooManyVariables(plan.Lambda.At, MostVariables));
            }

            if ((captures += plan.Captures.Length) > MostCapturesInUnit)
            {
                throw TooLarge(unit, "variables captured by its procedures", MostCapturesInUnit);
            }
        }
    }

    public static void CheckEmitted(ModuleEmitter module, UnitPlan unit)
    {
        var own = (TypeDefinition)module.SymbolsOf(unit.Id).Type;
        foreach (var type in own.NestedTypes.Prepend(own))
        {
            if (type.Fields.Count > MostMembers)
            {
                // A top-level variable is two fields.
                throw type == own
                    ? TooLarge(unit, "top-level variables", MostMembers / 2)
                    : TooLarge(unit, "distinct constants", MostMembers);
            }

            if (type.Methods.Count > MostMembers)
            {
                throw TooLarge(unit, "methods, of which most procedures need two", MostMembers);
            }

            if (type.Methods.Any(method => method.HasBody && method.Body.Variables.Count > MostMembers))
            {
                throw TooLarge(unit, "locals in one method", MostMembers);
            }
        }
    }

    private static ExpansionException TooLarge(UnitPlan unit, string what, int limit)
    {
        var file = unit.Procedures.All.Select(plan => plan.Lambda.At).FirstOrDefault(at => at.IsKnown)?.File ?? "";
        return new ExpansionException(LimitErrors.UnitTooLarge(file, what, limit));
    }
}
