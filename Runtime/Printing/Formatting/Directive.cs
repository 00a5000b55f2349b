namespace Sickle.Printing.Formatting;

/// <summary>A piece of a control string: a directive such as <c>~5,'0d</c>, or the text between two.</summary>
/// <param name="Letter">In lower case, or <see cref="Text"/>.</param>
/// <param name="Source">Where it stands in the control string.</param>
internal sealed record Directive(char Letter, Range Source)
{
    public const char Text = '\0';

    /// <summary>The parameter <c>v</c>, which stands for the next argument.</summary>
    public static Value NextArgument => Value.Void;

    /// <summary>The parameter <c>#</c>, which stands for the number of arguments left.</summary>
    public static Value ArgumentCount => Value.Eof;

    public bool HasColon { get; init; }

    public bool HasAt { get; init; }

    /// <summary>Fixnums, characters, the two markers above, and #f where one is left out.</summary>
    public Value[] Parameters { get; init; } = [];

    /// <summary>What a bracketing directive encloses.</summary>
    public List<Clause> Clauses { get; init; } = [];
}

/// <param name="Body">The directives in it.</param>
/// <param name="End">The <c>~;</c> or the closing directive that follows it.</param>
internal sealed record Clause(Directive[] Body, Directive End);
