using Sickle.Compiler.Libraries;
using Sickle.Conditions;
using static Sickle.Compiler.Diagnostics.Blame;

namespace Sickle.Compiler.Diagnostics;

/// <summary>SCK2001 to SCK2019: names that are missing, bound twice or misused.</summary>
internal static class BindingErrors
{
    public static Diagnostic Unbound(SyntaxObject name, LibraryName? exporter, Symbol? similar)
    {
        var place = name.Wrap?.Marks is null ? "" : " where the macro that introduced it is defined";
        var hint = exporter is not null ? $"add {exporter} to the imports"
            : similar is not null ? $"did you mean '{similar}'?"
            : "define it, or import a library that exports it";
        return Undefined(Absent(name) ?? Error("SCK2001", name, $"{Show(name)} is not bound{place}", hint));
    }

    /// <summary>Null unless it is one of Chez Scheme's names that Sickle lacks.</summary>
    public static Diagnostic? Absent(SyntaxObject name) =>
        Sickle.Hosting.AbsentNames.Explain(name.Name!) is { } message ? Error("SCK2013", name, message) : null;

    public static Diagnostic BoundTwice(SyntaxObject name, SyntaxObject form) =>
        Error("SCK2002", name, $"{Show(name)} is bound twice in this form", "rename one of them", form);

    public static Diagnostic DefinedTwice(SyntaxObject name) =>
        Error(
            "SCK2003", name, $"{Show(name)} is already defined in this scope",
            "rename it, or use set! to change a variable");

    public static Diagnostic DefinesImport(SyntaxObject name, LibraryName library) => Error(
        "SCK2004", name, $"{Show(name)} is imported from {library}, so it cannot be defined here",
        $"rename it, or import (except {library} {name.Name})");

    public static Diagnostic AssignsImport(SyntaxObject name, SyntaxObject form) => Error(
        "SCK2005", name, $"{Show(name)} belongs to another library, so it cannot be assigned", null, form);

    public static Diagnostic AssignsExport(SyntaxObject name, SyntaxObject form) => Error(
        "SCK2006", name, $"{Show(name)} is exported, so it cannot be assigned", "export a procedure that returns it",
        form);

    public static Diagnostic AssignsKeyword(SyntaxObject name, SyntaxObject form) =>
        Error("SCK2007", name, $"{Show(name)} is a keyword, not a variable, so it cannot be assigned", null, form);

    public static Diagnostic KeywordAsValue(SyntaxObject name) =>
        Error("SCK2008", name, $"{Show(name)} is a keyword, so it cannot be used as a value");

    public static Diagnostic WrongPhase(SyntaxObject name) => Error(
        "SCK2009", name, $"the variable {Show(name)} does not exist yet when this transformer runs",
        "define it inside the transformer, or in a library that this one imports");

    public static Diagnostic OutOfContext(SyntaxObject name) =>
        Error("SCK2010", name, $"{Show(name)} is used outside the scope of its binding");

    public static Diagnostic PatternVariableAsValue(SyntaxObject name) => Error(
        "SCK2011", name, $"the pattern variable {Show(name)} can be used only in a template", $"write #'{name.Name}");

    public static Diagnostic KeywordNotReady(SyntaxObject name) =>
        Error("SCK2012", name, $"the macro {Show(name)} is used before its transformer is complete");

    private static Diagnostic Undefined(Diagnostic error) => error with
    {
        Payload = Condition.Combine(default, Condition.Simple(ConditionTypes.Undefined), error.Payload!.Value),
    };
}
