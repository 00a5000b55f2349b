namespace Sickle.Syntax;

/// <summary>The feature identifiers that <c>cond-expand</c> tests.</summary>
internal static class Features
{
    private static readonly string[] Names =
    [
        "r6rs", "r7rs", "sickle", "dotnet", "exact-closed", "exact-complex", "ieee-float", "full-unicode", "ratios",
        .. SystemNames(),
        BitConverter.IsLittleEndian ? "little-endian" : "big-endian",
    ];

    public static bool Has(string name) => Array.IndexOf(Names, name) >= 0;

    [Primitive("features", Traits.Removable)]
    public static Value All() => Pair.List(Array.ConvertAll(Names, Symbol.Named));

    private static string[] SystemNames() =>
        OperatingSystem.IsWindows() ? ["windows"]
        : OperatingSystem.IsLinux() ? ["posix", "unix", "linux", "gnu-linux"]
        : OperatingSystem.IsMacOS() ? ["posix", "unix", "darwin", "macos"]
        : ["posix", "unix"];
}
