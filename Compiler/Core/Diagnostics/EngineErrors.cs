using Sickle.Compiler.Libraries;

namespace Sickle.Compiler.Diagnostics;

/// <summary>SCK2090 to SCK2094: what a <see cref="SchemeEngine"/> does not let its scripts do.</summary>
internal static class EngineErrors
{
    private const string Setting = "SchemeEngineOptions.Libraries";

    public static Diagnostic NotImportable(SourceSpan at, LibraryName name) =>
        new(
            "SCK2090",
            Severity.Error,
            at,
            $"library {name} may not be imported in this engine",
            $"it is not in {Setting}");

    public static Diagnostic NotIncludable(SourceSpan at, string path) =>
        new(
            "SCK2091",
            Severity.Error,
            at,
            $"'{path}' may not be included",
            $"an engine that sets {Setting} includes no files");

    public static Diagnostic Redefined(SourceSpan at, LibraryName name) =>
        new(
            "SCK2092",
            Severity.Error,
            at,
            $"library {name} exists already",
            "choose another name, or make a new engine");
}
