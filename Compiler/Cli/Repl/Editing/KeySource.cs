using System.Text;
using PrettyPrompt.Consoles;

namespace Sickle.Tool.Repl.Editing;

/// <summary>
/// The console, giving PrettyPrompt one key at a time. Left alone, it takes keys that arrive together for pasted text,
/// in which Enter does not submit.
/// </summary>
internal class KeySource : SystemConsole, IConsole
{
    /// <summary>Stands for the next of <see cref="Pending"/>.</summary>
    public static readonly ConsoleKeyInfo Continue = new('\0', ConsoleKey.NoName, false, false, false);

    private readonly Queue<ConsoleKeyInfo> typed = [];

    /// <summary>Ctrl+C between entries belongs to the Scheme program.</summary>
    event ConsoleCancelEventHandler IConsole.CancelKeyPress
    {
        add { }
        remove { }
    }

    /// <summary>The rest of the current command, with the next step on top.</summary>
    public Stack<Step> Pending { get; } = [];

    /// <summary>Whether more keys came with the last one.</summary>
    public bool IsPasting => typed.Count > 0;

    bool IConsole.KeyAvailable => false;

    protected virtual bool HasKey => KeyAvailable;

    public override ConsoleKeyInfo ReadKey(bool intercept)
    {
        if (Pending.Count > 0)
        {
            return Continue;
        }

        while (typed.Count == 0 || HasKey)
        {
            typed.Enqueue(TakeKey(intercept));
        }

        return typed.Dequeue();
    }

    /// <summary>Takes the text that came with the last key, up to the end of its line.</summary>
    public string TakePasted()
    {
        var text = new StringBuilder();
        while (typed.TryPeek(out var key) && (IsText(key) || (key.KeyChar == '\t' && typed.Count > 1)))
        {
            text.Append(typed.Dequeue().KeyChar);
        }

        return text.ToString();
    }

    public static bool IsText(ConsoleKeyInfo key) =>
        !char.IsControl(key.KeyChar) && (key.Modifiers & ~ConsoleModifiers.Shift) != ConsoleModifiers.Alt;

    /// <summary>The sequences that this would turn on are decoded only among keys that arrive together.</summary>
    void IConsole.SetModifyOtherKeys(bool enabled)
    {
    }

    protected virtual ConsoleKeyInfo TakeKey(bool intercept) => base.ReadKey(intercept);
}
