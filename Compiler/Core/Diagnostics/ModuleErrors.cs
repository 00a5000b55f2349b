using static Sickle.Compiler.Diagnostics.Blame;

namespace Sickle.Compiler.Diagnostics;

/// <summary>SCK2050 to SCK2069: modules, local imports and meta definitions.</summary>
internal static class ModuleErrors
{
    public static Diagnostic NotAModule(SyntaxObject name) => Error(
        "SCK2050", name, $"{Show(name)} is not the name of a module", $"for a library, write ({name.Name})");

    public static Diagnostic MissingExport(SyntaxObject name) =>
        Error("SCK2051", name, $"{Show(name)} is exported, but the module neither defines nor imports it");

    public static Diagnostic OutsideModule(SyntaxObject form) =>
        Error("SCK2052", form, $"{Show(form.Head!)} belongs among the definitions of a module or library");

    public static Diagnostic MissingPrefix(SyntaxObject prefix, Symbol name) =>
        Error("SCK2053", prefix, $"'{name}' does not start with {Show(prefix)}, so that cannot be dropped");

    public static Diagnostic Hidden(SyntaxObject name) =>
        Error("SCK2054", name, $"{Show(name)} is not visible here", "import-only hides all that it does not import");

    public static Diagnostic MetaAtRunTime(SyntaxObject name) => Error(
        "SCK2055", name, $"the meta variable {Show(name)} exists only while code is expanded",
        "use it in a transformer, or define it without meta");

    public static Diagnostic NotAPrimitive(SyntaxObject name) =>
        Error("SCK2056", name, $"{Show(name)} is not a variable of (chezscheme)");
}
