using Sickle.Compiler.Libraries;
using Sickle.Reading;

namespace Sickle.Compiler.Diagnostics;

/// <summary>SCK2050 to SCK2099: files, libraries and assemblies that cannot be found or used.</summary>
internal static class InputErrors
{
    public static SourceSpan Whole(string file) => new(file, 0, 0, 0, 0);

    public static bool IsFileFailure(Exception failure) =>
        failure is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException;

    public static Diagnostic FromReader(ReadError error) =>
        new($"SCK{1000 + (int)error.Kind}", Severity.Error, error.At, error.Message);

    public static Diagnostic LibraryNotFound(SourceSpan at, LibraryName name, string hint) =>
        new("SCK2050", Severity.Error, at, $"library {name} was not found", hint);

    public static Diagnostic ImportCycle(SourceSpan at, IEnumerable<LibraryName> cycle) =>
        new(
            "SCK2051",
            Severity.Error,
            at,
            $"libraries import each other: {string.Join(" -> ", cycle)}",
            "move what they share to a third library");

    public static Diagnostic WrongLibrary(
        SourceSpan at, LibraryName name, string file, IEnumerable<LibraryName> found) =>
        new(
            "SCK2052",
            Severity.Error,
            at,
            $"'{file}' does not define library {name}",
            $"it defines {string.Join(", ", found.Select(n => n.ToString()).DefaultIfEmpty("no library"))}");

    public static Diagnostic DuplicateLibrary(SourceSpan at, LibraryName name, string otherPlace) =>
        new(
            "SCK2053",
            Severity.Error,
            at,
            $"library {name} is already defined {otherPlace}",
            "rename or remove one of them");

    public static Diagnostic InternalLibrary(SourceSpan at, LibraryName name) =>
        new("SCK2054", Severity.Error, at, $"library {name} is private to Sickle", "import a standard library instead");

    public static Diagnostic Unreadable(SourceSpan at, string path, Exception failure) => new(
        "SCK2055",
        Severity.Error,
        at,
        $"cannot read '{path}': {Reason(path, failure)}");

    public static Diagnostic TwoPrograms(string file, string other) =>
        new(
            "SCK2056",
            Severity.Error,
            Whole(file),
            $"'{other}' is a program too, and an assembly holds only one",
            "build them separately");

    public static Diagnostic NoSource(string path) =>
        new("SCK2057", Severity.Error, Whole(path), "there is no library or program here");

    public static Diagnostic NotAnAssembly(string path) =>
        new("SCK2060", Severity.Error, Whole(path), "the file is not a .NET assembly");

    public static Diagnostic Damaged(string path) =>
        new("SCK2061", Severity.Error, Whole(path), "the assembly is truncated or damaged", "build or copy it again");

    public static Diagnostic NoLibraries(string path) =>
        new("SCK2062", Severity.Error, Whole(path), "the file is a .NET assembly that was not compiled by Sickle");

    public static Diagnostic TooNew(string path, int version) => new(
        "SCK2063",
        Severity.Error,
        Whole(path),
        $"the assembly is too new: it has format {version}, "
        + $"and this Sickle reads formats up to {CompiledNames.FormatVersion}",
        "update Sickle");

    public static Diagnostic Stale(string path, string library, string otherPath) => new(
        "SCK2064",
        Severity.Error,
        Whole(path),
        $"the assembly is stale: library {library} in '{otherPath}' has changed since it was built",
        "build it again");

    public static Diagnostic MissingAssembly(string path, string assembly, string library) => new(
        "SCK2065",
        Severity.Error,
        Whole(path),
        $"the assembly needs library {library} from {assembly}.dll, which was not found",
        "put that beside it, or name it with -r");

    private static string Reason(string path, Exception failure) =>
        failure is FileNotFoundException or DirectoryNotFoundException ? "there is no such file"
        : Directory.Exists(path) ? "it is a folder"
        : failure.Message;
}
