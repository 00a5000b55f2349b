using Sickle.Compiler.Libraries;

namespace Sickle.Compiler.Expansion;

/// <summary>The keywords that the expander itself knows.</summary>
internal static class CoreForms
{
    public static ImmutableArray<string> Names { get; } =
    [
        "quote", "if", "lambda", "case-lambda", "define", "set!", "begin", "let", "letrec", "letrec*", "define-syntax",
        "let-syntax", "letrec-syntax", "r7rs:let-syntax", "r7rs:letrec-syntax", "syntax-rules", "syntax-case", "syntax",
        "syntax-error", "include", "include-ci", "cond-expand", "_", "...", "$static",
        "$module", "$import", "$import-only", "$export", "$indirect-export", "$implicit-exports", "$meta", "$alias",
        "$define-property", "$fluid-let-syntax", "$quote-syntax", "$primitive", "$include", "$library",
        "$top-level-program",
        "clr-new", "clr-call", "clr-ref", "clr-set!", "clr-item", "clr-item-set!", "clr-add-handler!",
        "clr-remove-handler!", "clr-as", "clr-is?", "clr-null", "clr-typeof", "$clr-enumerator",
        "$native-call", "$native-callable",
    ];

    /// <summary>
    /// Whether a form is <c>_</c> or <c>...</c>. These need not be imported, but they can be shadowed.
    /// </summary>
    public static bool IsAuxiliary(SyntaxObject form, Label? label, string name) => label is null
        ? form.Name?.Name == name
        : label is GlobalLabel global && global.Key == name && global.Library == Library.CoreKey;
}
