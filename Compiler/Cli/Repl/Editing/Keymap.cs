namespace Sickle.Tool.Repl.Editing;

/// <summary>Turns keys into steps. A key is known by the characters that a terminal sends for it.</summary>
internal sealed class Keymap
{
    private const string Escape = "\e";

    private static readonly (string Keys, string Command)[] Usual =
    [
        ("\r", "newline/accept"), ("\e\r", "newline"), (Control('O'), "open-line"), (Control('D'), "eof/delete-char"),
        ("\t", "id-completion/indent"), ("\e\t", "indent"), ("\eq", "indent-all"),
        (")", "insert-paren"), ("]", "insert-paren"), ("\e]", "goto-matching-delimiter"),
        (Control('A'), "beginning-of-line"), (Control('E'), "end-of-line"),
        ("\e<", "beginning-of-entry"), ("\e>", "end-of-entry"),
        (Escape + Control('F'), "forward-sexp"), (Escape + Control('B'), "backward-sexp"),
        (Control('K'), "delete-to-eol"), (Control('U'), "delete-line"), (Control('G'), "delete-entry"),
        (Escape + Control('K'), "delete-sexp"), (Control('W'), "backward-delete-sexp"),
        (Control('Y'), "yank-kill-buffer"), (Control('R'), "history-bwd"), ("\ep", "history-bwd"),
        ("\en", "history-fwd"),
    ];

    private readonly Dictionary<string, Step[]> bindings = [];
    private string started = "";

    public Keymap(EditorSettings settings)
    {
        Array.ForEach(Usual, binding => bindings[binding.Keys] = [new Step.Command(binding.Command)]);
        foreach (var (keys, steps) in settings.Bindings)
        {
            bindings[keys.Replace('\n', '\r')] = steps;
        }
    }

    public bool IsIdle => started.Length == 0;

    /// <summary>None while a sequence of keys is unfinished. A key that is not bound goes to PrettyPrompt.</summary>
    public Step[] StepsFor(ConsoleKeyInfo key)
    {
        var (keys, wasStarted) = (started + Spell(key), !IsIdle);
        started = "";
        if (keys.Length > 0
            && bindings.Keys.Any(bound => bound != keys && bound.StartsWith(keys, StringComparison.Ordinal)))
        {
            started = keys;
            return [];
        }

        return bindings.GetValueOrDefault(keys) ?? (wasStarted ? StepsFor(key) : [new Step.Press(key)]);
    }

    private static string Control(char letter) => ((char)(letter - '@')).ToString();

    private static string Spell(ConsoleKeyInfo key) =>
        (key.Modifiers.HasFlag(ConsoleModifiers.Alt) ? Escape : "") + SpellWithoutAlt(key);

    private static string SpellWithoutAlt(ConsoleKeyInfo key) => key switch
    {
        { Key: ConsoleKey.Enter } or { KeyChar: '\n' } => "\r",
        { Key: ConsoleKey.Spacebar, Modifiers: ConsoleModifiers.Control } => "\0",
        { KeyChar: not '\0' } => key.KeyChar.ToString(),
        { Modifiers: not ConsoleModifiers.None } => "",
        { Key: ConsoleKey.UpArrow } => "\e[A",
        { Key: ConsoleKey.DownArrow } => "\e[B",
        { Key: ConsoleKey.RightArrow } => "\e[C",
        { Key: ConsoleKey.LeftArrow } => "\e[D",
        _ => "",
    };
}
