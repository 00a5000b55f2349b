using PrettyPrompt;
using PrettyPrompt.Completion;
using PrettyPrompt.Consoles;
using PrettyPrompt.Documents;
using PrettyPrompt.Highlighting;

namespace Sickle.Tool.Repl.Editing;

/// <summary>Teaches PrettyPrompt Scheme, and carries out the steps of editing commands.</summary>
internal sealed class EditorCallbacks(KeySource keys) : PromptCallbacks
{
    private const string TabAsSpaces = "        ";

    /// <summary>PrettyPrompt asks only when the text changes, so one list is refilled as the caret moves.</summary>
    private readonly List<FormatSpan> colours = [];

    private EditorSettings settings = EditorSettings.Plain;
    private Keymap keymap = new(EditorSettings.Plain);
    private Vocabulary? vocabulary;
    private Entry entry = new("");
    private ConsoleKeyInfo lastKey;
    private Step.Replace? replacement;
    private bool isMenuOpen;

    public EditingCommands Commands { get; private set; } = new(EditorSettings.Plain, null, keys);

    public void StartEntry(EditorSettings current, Vocabulary? names)
    {
        (settings, vocabulary, keymap) = (current, names, new Keymap(current));
        Commands = new EditingCommands(current, names, keys) { Killed = Commands.Killed };
        keys.Pending.Clear();
        isMenuOpen = false;
    }

    protected override Task<KeyPress> TransformKeyPressAsync(
        string text, int caret, KeyPress keyPress, CancellationToken cancellationToken)
    {
        if (keyPress.ConsoleKeyInfo != KeySource.Continue)
        {
            lastKey = keyPress.ConsoleKeyInfo;
            Schedule(isMenuOpen ? AroundMenu(lastKey) : StepsFor(lastKey));
        }

        return Task.FromResult(new KeyPress(NextKey(text, caret)));
    }

    protected override Task<(string Text, int Caret)> FormatInput(
        string text, int caret, KeyPress keyPress, CancellationToken cancellationToken)
    {
        (text, caret) = replacement is null ? (text, caret) : (replacement.Text, replacement.Caret);
        replacement = null;
        isMenuOpen &= keyPress.ConsoleKeyInfo.Key is ConsoleKey.UpArrow or ConsoleKey.DownArrow or ConsoleKey.Spacebar;
        colours.Clear();
        if (vocabulary is not null)
        {
            var isLeaving = keyPress.ConsoleKeyInfo is { Key: ConsoleKey.Enter } or { KeyChar: '\u0003' };
            var bracket = settings.ShowsMatchingBracket && !isLeaving ? EntryOf(text).BracketAt(caret) : null;
            colours.AddRange(Colours.Of(EntryOf(text), bracket, vocabulary.IsKeyword));
        }

        return Task.FromResult((text, caret));
    }

    protected override Task<IReadOnlyCollection<FormatSpan>> HighlightCallbackAsync(
        string text, CancellationToken cancellationToken) => Task.FromResult<IReadOnlyCollection<FormatSpan>>(colours);

    protected override Task<bool> ShouldOpenCompletionWindowAsync(
        string text, int caret, KeyPress keyPress, CancellationToken cancellationToken) => Task.FromResult(false);

    protected override Task<TextSpan> GetSpanToReplaceByCompletionAsync(
        string text, int caret, CancellationToken cancellationToken) => Task.FromResult(Vocabulary.StemAt(text, caret));

    protected override Task<IReadOnlyList<CompletionItem>> GetCompletionItemsAsync(
        string text, int caret, TextSpan spanToBeReplaced, CancellationToken cancellationToken)
    {
        var names = vocabulary?.StartingWith(text[spanToBeReplaced.Start..caret]) ?? [];
        isMenuOpen = names.Length > 0;
        return Task.FromResult<IReadOnlyList<CompletionItem>>(Array.ConvertAll(names, Candidate));
    }

    /// <summary>An open menu keeps the names that no longer match, so it is opened afresh as the name grows.</summary>
    private Step[] AroundMenu(ConsoleKeyInfo key)
    {
        Step close = new Step.Press(ConsoleKey.Escape);
        Step open = new Step.Press(ConsoleKey.Spacebar, ConsoleModifiers.Control);
        var editsName = key.Key == ConsoleKey.Backspace
            || (KeySource.IsText(key) && !keys.IsPasting && !Vocabulary.StemAt($"{key.KeyChar}", 1).IsEmpty);
        return key.Key is ConsoleKey.UpArrow or ConsoleKey.DownArrow ? [new Step.Press(key)]
            : editsName ? [close, .. StepsFor(key), open]
            : [close, .. StepsFor(key)];
    }

    private CompletionItem Candidate(string name) =>
        new(name, getExtendedDescription: _ => Task.FromResult(new FormattedString(vocabulary!.Describe(name))));

    private Entry EntryOf(string text) => entry.Text == text ? entry : entry = new Entry(text);

    private Step[] StepsFor(ConsoleKeyInfo key) =>
        keys.IsPasting && keymap.IsIdle && (KeySource.IsText(key) || key is { KeyChar: '\t', Modifiers: 0 })
            ? [new Step.Insert((key.KeyChar + keys.TakePasted()).Replace("\t", TabAsSpaces, StringComparison.Ordinal))]
            : keymap.StepsFor(key);

    private void Schedule(Step[] steps)
    {
        for (var i = steps.Length - 1; i >= 0; i--)
        {
            keys.Pending.Push(steps[i]);
        }
    }

    /// <summary>Works through the steps until one needs PrettyPrompt. Escape does nothing but close its menu.</summary>
    private ConsoleKeyInfo NextKey(string text, int caret)
    {
        while (replacement is null && keys.Pending.TryPop(out var step))
        {
            switch (step)
            {
                case Step.Press press:
                    return press.Key;
                case Step.Command command:
                    Schedule(Commands.Run(command.Name, EntryOf(text), caret, lastKey));
                    break;
                case Step.Insert insert:
                    Schedule([new Step.Replace(text.Insert(caret, insert.Text), caret + insert.Text.Length)]);
                    break;
                case Step.Move move when Math.Sign(move.Target - caret) == move.Direction:
                    Schedule([new Step.Press(move.Direction < 0 ? ConsoleKey.LeftArrow : ConsoleKey.RightArrow), move]);
                    break;
                case Step.Replace same when same.Text == text:
                    Schedule(same.Caret == caret ? [] : [new Step.Move(same.Caret, Math.Sign(same.Caret - caret))]);
                    break;
                case Step.Replace replace:
                    replacement = replace;
                    break;
            }
        }

        return new Step.Press(ConsoleKey.Escape).Key;
    }
}
