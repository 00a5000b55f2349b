namespace Sickle.Tool.Repl.Editing;

/// <summary>Something for the editor to do. PrettyPrompt can do the last two; the others lead to them.</summary>
internal abstract record Step
{
    /// <summary>One of Chez Scheme's editing commands, named without its "ee-".</summary>
    public sealed record Command(string Name) : Step;

    public sealed record Insert(string Text) : Step;

    /// <summary>Goes on in one direction, since a key may pass several characters that are drawn as one.</summary>
    public sealed record Move(int Target, int Direction) : Step;

    public sealed record Replace(string Text, int Caret) : Step;

    public sealed record Press(ConsoleKeyInfo Key) : Step
    {
        public Press(ConsoleKey key, ConsoleModifiers modifiers = ConsoleModifiers.None)
            : this(new ConsoleKeyInfo(
                '\0', key, shift: false, modifiers == ConsoleModifiers.Alt, modifiers == ConsoleModifiers.Control))
        {
        }
    }
}
