using PrettyPrompt;
using PrettyPrompt.Consoles;

namespace Sickle.Tool.Repl.Editing;

/// <summary>
/// A console that types one entry and shows nothing. Much of the editor is JIT-compiled when it first runs, which
/// would otherwise delay the user's first keys.
/// </summary>
internal sealed class Rehearsal : KeySource, IConsole
{
    /// <summary>No list starts with a name: colouring one would wait for the compiler, which is busy.</summary>
    private const string Sample = "(1 (\"some text\" name) 2)\r";

    private int typedCount;

    private Rehearsal()
    {
    }

    int IConsole.CursorTop => 0;

    bool IConsole.CaptureControlC { get; set; }

    /// <summary>The last bracket and Enter come alone, as typed keys do, and the rest as if pasted.</summary>
    protected override bool HasKey => typedCount < Sample.Length - 2;

    public static void Run(Vocabulary vocabulary)
    {
        var keys = new Rehearsal();
        var callbacks = new EditorCallbacks(keys);
        var prompt = new Prompt(OperatingSystem.IsWindows() ? null : "/dev/null", callbacks, keys);
        callbacks.StartEntry(EditorSettings.Typical, vocabulary);
        prompt.ReadLineAsync().GetAwaiter().GetResult();
        prompt.DisposeAsync().AsTask().GetAwaiter().GetResult();
    }

    public override void Write(ReadOnlySpan<char> value)
    {
    }

    public override void WriteLine(ReadOnlySpan<char> value)
    {
    }

    void IConsole.ShowCursor()
    {
    }

    void IConsole.HideCursor()
    {
    }

    protected override ConsoleKeyInfo TakeKey(bool intercept) => Sample[typedCount++] is var next && next == '\r'
        ? new(next, ConsoleKey.Enter, false, false, false)
        : new(next, ConsoleKey.None, false, false, false);
}
