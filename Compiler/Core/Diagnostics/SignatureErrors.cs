using Sickle.Conditions;

namespace Sickle.Compiler.Diagnostics;

/// <summary>SCK51xx: what is wrong with a <c>define-clr-signature</c>.</summary>
internal static class SignatureErrors
{
    public static Diagnostic UnknownType(SyntaxObject name, string? nearest) => Error(
        "SCK5101",
        name,
        $"'{name.Name}' is not a type that a signature can use",
        nearest is null
            ? "use a .NET type such as int or (List string), or an exported record type"
            : $"did you mean '{nearest}'?");

    public static Diagnostic MalformedType(SyntaxObject type, string expected) =>
        Error("SCK5102", type, $"expected {expected}, but found {SyntaxText.Brief(type, 60)}");

    public static Diagnostic ArgumentCount(SyntaxObject name, int[] arities, int count, bool hasRest) => Error(
        "SCK5103",
        name,
        $"'{name.Name}' takes {Wording.Arity(arities)}, "
        + $"but this signature gives it {count}{(hasRest ? " or more" : "")}");

    public static Diagnostic NotExported(SyntaxObject name) => Error(
        "SCK5104",
        name,
        $"'{name.Name}' is not a variable that this library exports",
        "only exports are visible from C#");

    public static Diagnostic Duplicate(SyntaxObject name) =>
        Error("SCK5105", name, $"'{name.Name}' already has a signature that C# could not tell from this one");

    public static Diagnostic Misplaced(SyntaxObject type, string what, string where) =>
        Error("SCK5106", type, $"{what} can only be {where}");

    public static Diagnostic NotProcedure(SyntaxObject name) => Error(
        "SCK5107", name, $"'{name.Name}' is not a procedure", $"write (define-clr-signature {name.Name} type)");

    private static Diagnostic Error(string code, SyntaxObject at, string message, string? hint = null) =>
        new(code, Severity.Error, at.Span, message, hint);
}
