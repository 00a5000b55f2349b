namespace Sickle.Printing.Formatting;

/// <summary>The arguments that directives work through: those of the call, or the elements of a list.</summary>
internal sealed class FormatArguments(Value[] items)
{
    public Value[] Items => items;

    public int Position { get; set; }

    public int Remaining => items.Length - Position;

    /// <summary>For one step of <c>~:{</c>, the lists that it goes through.</summary>
    public FormatArguments? Steps { get; init; }
}
