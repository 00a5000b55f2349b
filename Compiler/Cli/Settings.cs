namespace Sickle.Tool;

/// <summary>The options that all compiling commands share, as typed.</summary>
internal sealed record Settings
{
    public const string RootOption = "-L";
    public const string ExtensionsOption = "--libexts";
    public const string ReferenceOption = "-r";
    public const string LevelOption = "-O";
    public const string DefaultLevel = "2";

    public string[] LibraryRoots { get; init; } = [];

    /// <summary>Empty for the compiler's own list.</summary>
    public string[] LibraryExtensions { get; init; } = [];

    public string[] References { get; init; } = [];

    /// <summary>"0", "2" or "3".</summary>
    public string Level { get; init; } = DefaultLevel;

    public bool IsVerbose { get; init; }

    public static string[] SplitExtensions(string list) => Array.ConvertAll(
        list.Split(':', StringSplitOptions.RemoveEmptyEntries),
        extension => extension[0] == '.' ? extension : "." + extension);
}
