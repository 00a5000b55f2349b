using static Sickle.Compiler.Diagnostics.Blame;

namespace Sickle.Compiler.Diagnostics;

/// <summary>SCK3001 to SCK3099: malformed and misplaced core forms.</summary>
internal static class FormErrors
{
    /// <summary>A form lacks a part, has one too many, or is not a list.</summary>
    public static Diagnostic WrongShape(SyntaxObject at, SyntaxObject form, string problem, string usage) =>
        Error("SCK3001", at, problem, $"expected {usage}", form);

    /// <summary>A part is not what was <paramref name="expected"/>, which has its article.</summary>
    public static Diagnostic Expected(SyntaxObject at, string expected, SyntaxObject? form = null) =>
        Error("SCK3002", at, $"expected {expected}, but found {Show(at)}", null, form);

    public static Diagnostic EmptyCall(SyntaxObject form) =>
        Error("SCK3003", form, "() is not an expression", "write '() for the empty list");

    public static Diagnostic ImproperCall(SyntaxObject form) =>
        Error("SCK3004", form, "a procedure call must be a proper list");

    public static Diagnostic DefinitionAsExpression(SyntaxObject form) => Error(
        "SCK3005", form, "a definition is not allowed where an expression is expected",
        "move it to the start of a body, such as that of (let () ...)");

    public static Diagnostic DefinitionAfterExpression(SyntaxObject form) => Error(
        "SCK3006", form, "a definition cannot follow an expression in this body",
        "move it before the first expression");

    public static Diagnostic NoExpression(SyntaxObject form) =>
        Error("SCK3007", form, "this body has no expression", "end it with the expression that gives its value");

    public static Diagnostic MisplacedAuxiliary(SyntaxObject form, string name) =>
        Error("SCK3008", form, $"'{name}' has a meaning only in a pattern or a template");

    public static Diagnostic NotADatum(SyntaxObject form, Value culprit) => Error(
        "SCK3009", form, $"{SyntaxText.Brief(culprit)} is not a datum, so it cannot be a constant in compiled code",
        "have the macro produce an expression that makes it");

    public static Diagnostic IncludesItself(SyntaxObject name) =>
        Error("SCK3010", name, $"the file {Show(name)} includes itself");

    public static Diagnostic ElseNotLast(SyntaxObject clause, SyntaxObject form) =>
        Error("SCK3011", clause, "the else clause must be the last one", null, form);

    public static Diagnostic MisplacedLibrary(SyntaxObject form) =>
        Error("SCK3012", form, "a library cannot be defined here", "put it in a file of its own");

    public static Diagnostic MisplacedProgram(SyntaxObject form) =>
        Error("SCK3012", form, "a program cannot be inside other code", "put its forms in a file of their own");
}
