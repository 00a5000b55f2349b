using Sickle.Compiler.Diagnostics;
using Sickle.Syntax;

namespace Sickle.Tool.Output;

/// <summary>SCK9xxx: what goes wrong around a compilation.</summary>
internal static class ToolErrors
{
    public static Diagnostic InternalFault(Exception fault) => Error(
        "SCK9001", "", $"internal compiler fault ({fault.GetType().Name}: {fault.Message})",
        "please report it, with the output of -v");

    public static Diagnostic CannotWrite(string output, Exception refusal) =>
        Error("SCK9002", output, $"cannot write the output: {refusal.Message}", null);

    public static Diagnostic NotAProgram(string file) => Error(
        "SCK9003", file, "there is no program to run here", "import the library from a program, or use 'sickle build'");

    public static Diagnostic NameTaken(string output, string needed) => Error(
        "SCK9004", output, $"the output would be confused with {needed}", "choose another name");

    public static Diagnostic RunsAFolder(string folder) =>
        Error("SCK9005", folder, "this is a folder", "name the file that holds the program");

    public static Diagnostic VersionsDiffer(string reference) => Error(
        "SCK9011", "", $"'{reference}' is not the version that this Sickle.Build compiles for",
        "reference Sickle.Build at the same version as the other Sickle packages");

    public static Diagnostic CannotRebuild(string reference) => Error(
        "SCK9012", reference,
        "this was built against another version of Sickle or of a library, and cannot be rebuilt from its source",
        "update it, or go back to the versions that it was built with");

    public static Diagnostic ProjectHasNoProgram() => Error(
        "SCK9013", "", "the project is an application, but has no program", "add a .sps file, or remove OutputType");

    private static Diagnostic Error(string code, string file, string message, string? hint) =>
        new(code, Severity.Error, SourceSpan.None with { File = file }, message, hint);
}
