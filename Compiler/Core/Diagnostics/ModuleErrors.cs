using static Sickle.Compiler.Diagnostics.Blame;

namespace Sickle.Compiler.Diagnostics;

/// <summary>SCK2030 to SCK2049: modules, local imports and meta definitions.</summary>
internal static class ModuleErrors
{
    public static Diagnostic NotAModule(SyntaxObject name) => Error(
        "SCK2030", name, $"{Show(name)} is not the name of a module", $"for a library, write ({name.Name})");

    public static Diagnostic MissingExport(SyntaxObject name) =>
        Error("SCK2031", name, $"{Show(name)} is exported, but the module neither defines nor imports it");

    public static Diagnostic OutsideModule(SyntaxObject form) =>
        Error("SCK2032", form, $"{Show(form.Head!)} belongs among the definitions of a module or library");

    public static Diagnostic MissingPrefix(SyntaxObject prefix, Symbol name) =>
        Error("SCK2033", prefix, $"'{name}' does not start with {Show(prefix)}, so that cannot be dropped");

    public static Diagnostic Hidden(SyntaxObject name) =>
        Error("SCK2034", name, $"{Show(name)} is not visible here", "import-only hides all that it does not import");

    public static Diagnostic MetaAtRunTime(SyntaxObject name) => Error(
        "SCK2035", name, $"the meta variable {Show(name)} exists only while code is expanded",
        "use it in a transformer, or define it without meta");

    public static Diagnostic NotAPrimitive(SyntaxObject name) =>
        BindingErrors.Absent(name) ?? Error("SCK2036", name, $"{Show(name)} is not a variable of (chezscheme)");
}
