namespace Sickle.Syntax;

/// <summary>The feature identifiers that <c>cond-expand</c> tests.</summary>
internal static class Features
{
    private static readonly string[] Names =
    [
        "r6rs", "r7rs", "sickle", "dotnet", "exact-closed", "exact-complex", "ieee-float", "full-unicode", "ratios",
        "srfi-0", "srfi-1", "srfi-2", "srfi-4", "srfi-6", "srfi-8", "srfi-9", "srfi-11", "srfi-13", "srfi-14",
        "srfi-16", "srfi-18", "srfi-19", "srfi-23", "srfi-26", "srfi-27", "srfi-28", "srfi-31", "srfi-35", "srfi-38",
        "srfi-39", "srfi-41", "srfi-42", "srfi-43", "srfi-45", "srfi-48", "srfi-64", "srfi-69", "srfi-78", "srfi-98",
        "srfi-106", "srfi-111", "srfi-115", "srfi-125", "srfi-128", "srfi-132", "srfi-133", "srfi-141", "srfi-143",
        "srfi-151", "srfi-158",
        "regexp-non-greedy", "regexp-unicode", "regexp-look-around", "regexp-backrefs",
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
