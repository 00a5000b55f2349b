using static System.ConsoleKey;

namespace Sickle.Tool.Repl.Editing;

/// <summary>What Chez Scheme's editing commands do to one entry.</summary>
/// <param name="settings">The parameters.</param>
/// <param name="vocabulary">Null for a line that is not Scheme.</param>
/// <param name="keys">The terminal.</param>
internal sealed class EditingCommands(EditorSettings settings, Vocabulary? vocabulary, KeySource keys)
{
    private const ConsoleModifiers Ctrl = ConsoleModifiers.Control;

    private static readonly Step Cancel = new Step.Press(C, Ctrl);

    private int mark;

    public bool HasEnded { get; private set; }

    /// <summary>The text that was last deleted, which outlasts the entry.</summary>
    public string Killed { get; set; } = "";

    /// <summary>The steps of a command that <paramref name="key"/> has run.</summary>
    public Step[] Run(string name, Entry entry, int caret, ConsoleKeyInfo key)
    {
        var text = entry.Text;
        return name switch
        {
            "insert-self" => [new Step.Insert(char.IsControl(key.KeyChar) ? "" : key.KeyChar.ToString())],
            "insert-paren" => [new Step.Insert(Closer(entry, caret, key.KeyChar))],
            "newline" => Newline(text, caret),
            "open-line" => [new Step.Replace(text.Insert(caret, "\n"), caret)],
            "yank-kill-buffer" => [new Step.Insert(Killed)],
            "indent" => Replace(Indentation.IndentLine(text, caret, settings.IndentStep)),
            "indent-all" => Replace(Indentation.IndentAll(text, caret, settings.IndentStep)),
            "backward-char" => [new Step.Press(LeftArrow)],
            "forward-char" => [new Step.Press(RightArrow)],
            "backward-word" => [new Step.Press(LeftArrow, Ctrl)],
            "forward-word" => [new Step.Press(RightArrow, Ctrl)],
            "backward-sexp" => MoveTo(entry.PreviousDatumStart(caret)),
            "forward-sexp" => MoveTo(entry.NextDatumEnd(caret)),
            "beginning-of-line" => [new Step.Press(Home)],
            "end-of-line" => [new Step.Press(End)],
            "beginning-of-entry" => [new Step.Press(Home, Ctrl)],
            "end-of-entry" => [new Step.Press(End, Ctrl)],
            "goto-matching-delimiter" =>
                entry.BracketAt(caret)?.Partner is { } partner ? MoveTo(entry.Pieces[partner].Start) : Fail(),
            "set-mark" => SetMark([]),
            "exchange-point-and-mark" => SetMark(MoveTo(Math.Min(mark, text.Length))),
            "delete-char" => [new Step.Press(Delete)],
            "backward-delete-char" => [new Step.Press(Backspace)],
            "delete-sexp" => Kill(caret, entry.NextDatumEnd(caret)),
            "backward-delete-sexp" => Kill(entry.PreviousDatumStart(caret), caret),
            "delete-to-eol" => Kill(caret, Math.Max(entry.LineEnd(caret), Math.Min(caret + 1, text.Length))),
            "delete-line" => Kill(entry.LineStart(caret), entry.LineEnd(caret)),
            "delete-between-point-and-mark" => Kill(Math.Min(mark, caret), Math.Clamp(mark, caret, text.Length)),
            "delete-entry" => Kill(0, text.Length),
            "reset-entry" => [Cancel],
            "id-completion" or "next-id-completion" => Complete(text, caret),
            "id-completion/indent" or "next-id-completion/indent" =>
                Vocabulary.StemAt(text, caret).IsEmpty ? Run("indent", entry, caret, key) : Complete(text, caret),
            "previous-line" or "history-bwd" or "history-bwd-prefix" or "history-bwd-contains" =>
                [new Step.Press(UpArrow)],
            "next-line" or "history-fwd" or "history-fwd-prefix" or "history-fwd-contains" =>
                [new Step.Press(DownArrow)],
            "accept" => vocabulary is null || entry.IsWhole ? [new Step.Press(Enter)] : Fail(),
            "newline/accept" => IsFinished(entry, caret) ? [new Step.Press(Enter)] : Newline(text, caret),
            "eof" => text.Length == 0 ? EndInput() : Fail(),
            "eof/delete-char" => text.Length == 0 ? EndInput() : [new Step.Press(Delete)],
            "redisplay" => [new Step.Press(L, Ctrl)],
            _ => Fail(),
        };

        Step[] MoveTo(int target) => target == caret ? Fail() : [new Step.Move(target, Math.Sign(target - caret))];

        Step[] SetMark(Step[] steps)
        {
            mark = caret;
            return steps;
        }

        Step[] Kill(int start, int end)
        {
            Killed = start < end ? text[start..end] : Killed;
            return start < end ? [new Step.Replace(text.Remove(start, end - start), start)] : Fail();
        }
    }

    private static Step[] Replace((string Text, int Caret) edited) => [new Step.Replace(edited.Text, edited.Caret)];

    /// <summary>In the middle of several lines, Enter is wanted for another.</summary>
    private bool IsFinished(Entry entry, int caret) => vocabulary is null
        || (entry.IsWhole && (entry.Text.AsSpan(caret).IsWhiteSpace() || !entry.Text.AsSpan().Contains('\n')));

    /// <summary>Pasted text brings its own indentation.</summary>
    private Step[] Newline(string text, int caret) => Replace(settings.IndentsLines && !keys.IsPasting
        ? Indentation.IndentLine(text.Insert(caret, "\n"), caret + 1, settings.IndentStep)
        : (text.Insert(caret, "\n"), caret + 1));

    /// <summary>A bracket that is added at the end takes the shape of the one that it closes.</summary>
    private string Closer(Entry entry, int caret, char typed) =>
        settings.CorrectsBrackets && caret == entry.Text.Length
        && new Entry(entry.Text + typed) is { Pieces: [.., { Closes: true, Partner: { } opener } last] } closed
        && last.Start == caret
            ? closed.Pieces[opener].Token.Closer
            : typed.ToString();

    /// <summary>Adds what all the candidates share. Where that adds nothing, it lists them.</summary>
    private Step[] Complete(string text, int caret)
    {
        var stem = text[Vocabulary.StemAt(text, caret).Start..caret];
        if (vocabulary?.StartingWith(stem) is not [var first, ..] names)
        {
            return Fail();
        }

        var shared = names.Min(name => name.AsSpan().CommonPrefixLength(first));
        return shared > stem.Length ? [new Step.Insert(first[stem.Length..shared])] : [new Step.Press(Spacebar, Ctrl)];
    }

    private Step[] EndInput()
    {
        HasEnded = true;
        return [Cancel];
    }

    private Step[] Fail()
    {
        if (settings.Beeps)
        {
            keys.Write("\a");
        }

        return [];
    }
}
