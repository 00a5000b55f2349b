using System.Diagnostics.CodeAnalysis;
using PrettyPrompt;
using Sickle.Repl;
using Sickle.Tool.Output;

namespace Sickle.Tool.Repl.Editing;

/// <summary>The editor, which has the terminal only while an entry is being typed.</summary>
[SuppressMessage("Design", "CA1001", Justification = "Disposing a prompt only saves its history, as each entry does.")]
internal sealed class LineEditor : ILineEditor
{
    private const int MenuHeight = 6;

    private readonly TerminalMode programMode = new();
    private readonly KeySource keys = new();
    private readonly PromptConfiguration configuration = new(maxCompletionItemsCount: MenuHeight);
    private readonly EditorCallbacks callbacks;
    private string? historyFile;
    private int historyLimit;
    private bool isRehearsed;
    private TerminalMode? editingMode;
    private Prompt? forms;
    private Prompt? lines;

    public LineEditor(string? historyFile)
    {
        this.historyFile = historyFile;
        callbacks = new EditorCallbacks(keys);
    }

    public string? ReadForms(string prompt, Value environment, Value[] settings)
    {
        var current = new EditorSettings(settings);
        var vocabulary = new Vocabulary(environment, current.CommonNames);
        if (forms is null || historyLimit != current.HistoryLimit)
        {
            historyLimit = current.HistoryLimit;
            forms = new Prompt(HistoryFile.Prepare(historyFile, historyLimit), callbacks, keys, configuration);
        }

        if (!isRehearsed)
        {
            isRehearsed = true;
            Rehearsal.Run(vocabulary);
            WarmUp.ForPrompt();
        }

        return Read(forms, prompt, current, vocabulary);
    }

    public string? ReadLine(string prompt) =>
        Read(lines ??= new Prompt(null, callbacks, keys, configuration), prompt, EditorSettings.Plain, null);

    private string? Read(Prompt editor, string prompt, EditorSettings settings, Vocabulary? vocabulary)
    {
        configuration.Prompt = prompt;
        editingMode?.Restore();
        try
        {
            // An escape sequence makes .NET forget where the cursor was, which Scheme's output has changed.
            Console.Write("\e[0m");
            while (true)
            {
                callbacks.StartEntry(settings, vocabulary);
                var result = editor.ReadLineAsync().GetAwaiter().GetResult();
                FinishSaving(editor);
                if (result.IsSuccess || callbacks.Commands.HasEnded)
                {
                    return result.IsSuccess ? result.Text.ReplaceLineEndings("\n") : null;
                }
            }
        }
        catch (IOException)
        {
            // The terminal has gone.
            return null;
        }
        finally
        {
            editingMode = new TerminalMode();
            programMode.Restore();
        }
    }

    private void FinishSaving(Prompt editor)
    {
        try
        {
            editor.DisposeAsync().AsTask().GetAwaiter().GetResult();
        }
        catch (Exception trouble) when (FileTrouble.Is(trouble))
        {
            Console.Error.WriteLine($"sickle: the history will not be saved: {trouble.Message}");
            (historyFile, forms) = ("off", null);
        }
    }
}
