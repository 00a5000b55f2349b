namespace Sickle.Printing.Formatting;

/// <summary>A directive whose parameters have been given their values and checked.</summary>
internal readonly struct Settings(Directive directive, Value[] values)
{
    public char Letter => directive.Letter;

    public bool HasColon => directive.HasColon;

    public bool HasAt => directive.HasAt;

    public List<Clause> Clauses => directive.Clauses;

    public Value[] Values => values;

    public int? Number(int index) => index < values.Length && values[index].IsFixnum ? (int)values[index].Bits : null;

    public int? Character(int index) =>
        index < values.Length && values[index].IsChar ? (int)values[index].AsChar : null;

    public Settings With(params Value[] others) => new(directive, others);
}
