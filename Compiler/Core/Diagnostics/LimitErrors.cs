using static Sickle.Compiler.Diagnostics.Blame;

namespace Sickle.Compiler.Diagnostics;

/// <summary>SCK39xx: the limits that end an expansion.</summary>
internal static class LimitErrors
{
    public static Diagnostic Runaway(SyntaxObject at, Symbol? macro) => Error(
        "SCK3901", at, $"{Subject(macro)} does not end, or produces too much code", Hint(macro));

    public static Diagnostic TooDeep(SyntaxObject at, Symbol? macro, int limit) => Error(
        "SCK3902", at, $"{Subject(macro)} nests more than {limit} levels deep", Hint(macro));

    public static Diagnostic TooManyErrors(SourceSpan at, int limit) =>
        new("SCK3903", Severity.Error, at, $"stopped after {limit} errors");

    private static string Subject(Symbol? macro) => macro is null ? "this form" : $"the expansion of '{macro}'";

    private static string? Hint(Symbol? macro) =>
        macro is null ? null : "check that each recursive macro reaches a base case";
}
