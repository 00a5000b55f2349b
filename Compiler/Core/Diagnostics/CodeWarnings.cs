using Sickle.Conditions;

namespace Sickle.Compiler.Diagnostics;

/// <summary>SCK4xxx: well-formed code that cannot be what was meant.</summary>
internal static class CodeWarnings
{
    public static Diagnostic ArgumentCount(SourceSpan at, string name, int[] arities, int count) =>
        new(
            "SCK4001",
            Severity.Warning,
            at,
            $"'{name}' takes {Wording.Arity(arities)}, but this call gives it {count}");
}
