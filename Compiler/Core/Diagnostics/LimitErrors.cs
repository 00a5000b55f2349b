using static Sickle.Compiler.Diagnostics.Blame;

namespace Sickle.Compiler.Diagnostics;

/// <summary>SCK39xx: the limits that end a compilation.</summary>
internal static class LimitErrors
{
    public static Diagnostic Runaway(SyntaxObject at, Symbol? macro) => Error(
        "SCK3901", at, $"{Subject(macro)} does not end, or produces too much code", Hint(macro));

    public static Diagnostic TooDeep(SyntaxObject at, Symbol? macro, int limit) => Error(
        "SCK3902", at, $"{Subject(macro)} nests more than {limit} levels deep", Hint(macro));

    public static Diagnostic TooManyErrors(SourceSpan at, int limit) =>
        new("SCK3903", Severity.Error, at, $"stopped after {limit} errors");

    public static Diagnostic SlowTransformer(SyntaxObject at, SyntaxObject keyword, int seconds) => Error(
        "SCK3904", at, $"the transformer of {Show(keyword)} was stopped after computing for {seconds} s",
        "check that it ends, or raise SICKLE_MACRO_SECONDS");

    public static Diagnostic TooManyParameters(SourceSpan at, int limit) => new(
        "SCK3905", Severity.Error, at, $"this procedure has more than {limit} parameters", "pass a list or a vector");

    public static Diagnostic TooManyVariables(SourceSpan at, int limit) => new(
        "SCK3906", Severity.Error, at, $"this form binds or captures more than {limit} local variables",
        "move them to the top level, or keep the values in a vector");

    public static Diagnostic UnitTooLarge(string file, string what, int limit) => new(
        "SCK3907", Severity.Error, InputErrors.Whole(file), $"this code has more than {limit} {what}",
        "split it into several libraries");

    private static string Subject(Symbol? macro) => macro is null ? "this form" : $"the expansion of '{macro}'";

    private static string? Hint(Symbol? macro) =>
        macro is null ? null : "check that each recursive macro reaches a base case";
}
