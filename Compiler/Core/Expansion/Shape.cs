using Sickle.Compiler.Diagnostics;

namespace Sickle.Compiler.Expansion;

/// <summary>Takes core forms apart, and says what is wrong with those that are malformed.</summary>
internal static class Shape
{
    /// <summary>The keyword and then the operands of a form.</summary>
    /// <param name="form">A pair.</param>
    /// <param name="operands">How its operands are written, for the message.</param>
    /// <param name="most">How many operands it may have.</param>
    /// <param name="required">What each required operand is, with its article.</param>
    public static SyntaxObject[] Parts(
        SyntaxObject form, string operands, int most, params ReadOnlySpan<string> required)
    {
        var parts = form.ToList();
        if (parts is not null && parts.Length > required.Length && parts.Length - 1 <= most)
        {
            return parts;
        }

        var keyword = form.Head!.Name;
        var (at, problem) = parts is null ? (form, "is not a proper list")
            : parts.Length <= required.Length ? (form, $"lacks {required[parts.Length - 1]}")
            : (parts[most + 1], "has too many parts");
        throw new ExpansionException(
            FormErrors.WrongShape(at, form, $"this '{keyword}' {problem}", $"({keyword} {operands})"));
    }

    /// <summary>As <see cref="Parts"/>, for a form that takes any number of further operands.</summary>
    public static SyntaxObject[] AtLeast(SyntaxObject form, string operands, params ReadOnlySpan<string> required) =>
        Parts(form, operands, int.MaxValue, required);

    public static SyntaxObject[] List(SyntaxObject part, string expected, SyntaxObject? form = null) =>
        part.ToList() ?? throw Expected(part, expected, form);

    public static SyntaxObject Identifier(SyntaxObject part, string expected, SyntaxObject? form = null) =>
        part.IsIdentifier ? part : throw Expected(part, expected, form);

    public static ExpansionException Expected(SyntaxObject part, string expected, SyntaxObject? form = null) =>
        new(FormErrors.Expected(part, expected, form));

    /// <summary>The pairs of <c>((name value) ...)</c>.</summary>
    public static (SyntaxObject Name, SyntaxObject Value)[] Bindings(SyntaxObject list, SyntaxObject form)
    {
        var items = List(list, "a list of bindings ((name value) ...)", form);
        var bindings = new (SyntaxObject, SyntaxObject)[items.Length];
        for (var i = 0; i < items.Length; i++)
        {
            bindings[i] = items[i].ToList() is [var name, var value]
                ? (Identifier(name, "a name to bind", form), value)
                : throw Expected(items[i], "a binding (name value)", form);
        }

        return bindings;
    }

    /// <summary>
    /// The spelling of the identifier that a form starts with, for the forms that are known by spelling.
    /// </summary>
    public static string? HeadName(SyntaxObject form) => form.Head?.Name?.Name;
}
