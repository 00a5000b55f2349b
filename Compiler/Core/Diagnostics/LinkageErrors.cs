using Sickle.Compiler.Libraries;
using static Sickle.Compiler.Diagnostics.Blame;

namespace Sickle.Compiler.Diagnostics;

/// <summary>SCK2020 to SCK2049: imports and exports.</summary>
internal static class LinkageErrors
{
    public static Diagnostic NoImports(string file, SyntaxObject? first) => new(
        "SCK2020", Severity.Error, first?.Span ?? SourceSpan.None with { File = file },
        "a program must start with an import form", "add (import (rnrs)) or (import (scheme base))");

    public static Diagnostic NotInImportSet(SyntaxObject name, SyntaxObject set, Symbol? similar) =>
        BindingErrors.Absent(name)
        ?? Error("SCK2021", name, $"{Show(name)} is not exported by {Show(set)}", DidYouMean(similar));

    public static Diagnostic Conflict(SyntaxObject at, Symbol name, LibraryName first, LibraryName second) => Error(
        "SCK2022", at, $"'{name}' is imported from both {first} and {second}, with different meanings",
        "leave one out with except, or rename it");

    public static Diagnostic RenameCollides(SyntaxObject name) =>
        Error("SCK2023", name, $"the import set already has a name {Show(name)}", "leave that one out with except");

    public static Diagnostic WrongVersion(SyntaxObject reference, Library library) => Error(
        "SCK2024", reference,
        $"{library.Name} has version ({string.Join(' ', library.Version)}), which does not match {Show(reference)}");

    public static Diagnostic UnusedImport(SyntaxObject spec) =>
        new("SCK2025", Severity.Warning, spec.Span, $"nothing imported from {Show(spec)} is used", "remove the import");

    public static Diagnostic ExportUnbound(SyntaxObject name, Symbol? similar) => BindingErrors.Absent(name) ?? Error(
        "SCK2026", name, $"{Show(name)} is exported, but it is neither defined nor imported",
        DidYouMean(similar));

    public static Diagnostic ExportedTwice(SyntaxObject at, Symbol name) =>
        Error("SCK2027", at, $"two different bindings are exported as '{name}'");

    public static Diagnostic MisplacedImport(SyntaxObject form) =>
        Error("SCK2028", form, "an import is not allowed here", "move it to the start of the program or library");

    private static string? DidYouMean(Symbol? similar) => similar is null ? null : $"did you mean '{similar}'?";
}
