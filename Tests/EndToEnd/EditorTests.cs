using Sickle.Tests.Support;

namespace Sickle.Tests.EndToEnd;

/// <summary>Each key is sent once the screen shows the last, since keys that arrive together count as pasted.</summary>
public class EditorTests : ToolFixture
{
    private const int Inverse = 7;
    private const int Green = 32;
    private const int Magenta = 35;
    private const string Up = "\eOA";

    [Test]
    public void AnUnfinishedFormGoesOnIndented()
    {
        using var terminal = Start();
        TypeLine(terminal, "(define (f x)");
        TypeLine(terminal, "(cond [x");
        Press(terminal, "1", "\n    (cond [x\n           1");
        Press(terminal, ")", "1]");
        TypeLine(terminal, "");
        Press(terminal, "[else 2]))\r(f #f)\r", "\n          [else 2]))\n> (f #f)\n;Value 1: 2\n>");
    }

    [Test]
    public void PastedTextKeepsItsLayout()
    {
        using var terminal = Start();
        Press(terminal, "(define (f)\r 1) 7\r(list (f)\r\t\"a\r b\")\r",
            "> (define (f)\n   1) 7\n;Value 1: 7\n> (list (f)\n          \"a\n   b\")\n;Value 2: (1 \"a\\n b\")\n>");
    }

    [Test]
    public void SyntaxAndMatchingBracketsAreColoured()
    {
        using var terminal = Start();
        terminal.Type("""(if [car x] "s")""");
        terminal.Await("colours", screen => (screen.Styled(Magenta), screen.Styled(Green)) == ("if", "\"s\""));
        terminal.Await("the outer pair", screen => screen.Styled(Inverse) == "()");
        terminal.Type("\u0001" + string.Concat(Enumerable.Repeat("\eOC", 4)));
        terminal.Await("the inner pair", screen => screen.Styled(Inverse) == "[]");
    }

    [Test]
    public void TabCompletesAndShowsSignatures()
    {
        using var terminal = Start();
        terminal.Enter("(define (area-of-ring inner outer) 1) (define area-of-square 2)");
        terminal.Expect(@">\z");
        Press(terminal, "(are", "(are");
        Press(terminal, "\t", "(area-of-");
        terminal.Type("\t");
        terminal.Expect(@"\(area-of-ring inner outer\)[^§]*area-of-square");
        Press(terminal, "\t", "> (area-of-ring");
        Press(terminal, " 1 2)\r", ";Value 1: 1\n>");
        Press(terminal, "(string-ref", "(string-ref");
        terminal.Type("\t");
        terminal.Await("a signature", screen => screen.Text.Contains("text index)", StringComparison.Ordinal));
    }

    [Test]
    public void HistoryOutlastsTheSession()
    {
        using (var first = Start())
        {
            Press(first, "(* 6\r7)\r", ";Value 1: 42\n>");
            first.Type("\u0004");
            Assert.That(first.ExitStatus(), Is.Zero);
        }

        using var second = Start();
        Press(second, Up, "> (* 6\n  7)");
        Press(second, "\r", ";Value 1: 42\n>");
    }

    [Test]
    public void ControlCDropsTheEntry()
    {
        using var terminal = Start();
        Press(terminal, "(list 1", "(list 1");
        Press(terminal, "\u0003", "(list 1\n>");
        Press(terminal, "2\r", ";Value 1: 2\n>");
    }

    [Test]
    public void AProgramsOwnInputIsEchoed()
    {
        using var terminal = Start();
        Press(terminal, """(begin (display "name: ") (get-line (current-input-port)))""" + "\r", "\nname:");
        Press(terminal, "Ada\r", "name: Ada\n;Value 1: \"Ada\"\n>");
    }

    [Test]
    public void ChezSettingsAndKeysTakeEffect()
    {
        using var terminal = Start("--eval", """
            (import expression-editor)
            (ee-standard-indent 5)
            (ee-auto-paren-balance #f)
            (ee-bind-key "^Xw" (ee-compose ee-beginning-of-entry (ee-string-macro "(when ") ee-end-of-entry ee-newline))
            (ee-bind-key "^T" (ee-compose ee-backward-sexp ee-delete-sexp ee-yank-kill-buffer ee-yank-kill-buffer))
            """);
        Press(terminal, "ready", "> ready");
        Press(terminal, "\u0018w", "> (when ready");
        Press(terminal, "'(a b)", "\n       '(a b)");
        Press(terminal, "\u0014", "\n       '(a b)'(a b)");
        Press(terminal, "]", "'(a b)]");
    }

    [Test]
    public void EachCommandDoesItsJob()
    {
        (string Commands, string Ending)[] cases =
        [
            ("backward-char backward-char forward-char", "> (ab cd) vector-fil|l"),
            ("beginning-of-line forward-sexp", "> (ab cd)| vector-fill"),
            ("beginning-of-line forward-word end-of-line backward-word", "|fill"),
            ("beginning-of-entry goto-matching-delimiter", "> (ab cd|) vector-fill"),
            ("backward-delete-char backward-char delete-char", "vector-fi|"),
            ("backward-char eof eof/delete-char", "vector-fil|"),
            ("backward-delete-sexp", "> (ab cd) |"),
            ("backward-sexp backward-char delete-to-eol", "> (ab cd)|"),
            ("set-mark beginning-of-line exchange-point-and-mark delete-between-point-and-mark", "> |"),
            ("backward-sexp open-line next-line beginning-of-line", "> (ab cd)\n  |vector-fill"),
            ("newline previous-line delete-line", "> |"),
            ("beginning-of-line forward-char open-line end-of-entry indent-all indent", "\n   ab cd) vector-fill|"),
            ("id-completion", "vector-fill!|"),
            ("id-completion/indent", "vector-fill!|"),
            ("next-id-completion", "vector-fill!|"),
            ("next-id-completion/indent", "vector-fill!|"),
            ("delete-entry insert-self insert-paren", "> pp|"),
            ("reset-entry", "vector-fill\n>"),
            ("delete-entry history-bwd history-bwd-prefix history-bwd-contains history-fwd history-fwd-prefix "
                + "history-fwd-contains redisplay", "> |"),
        ];
        var bindings = cases.Select((each, i) => $"""
            (ee-bind-key "^X{(char)('`' + i)}"
              (ee-compose ee-{each.Commands.Replace(" ", " ee-", StringComparison.Ordinal)} (ee-string-macro "|")))
            """);
        using var terminal = Start(["--eval", "(import expression-editor)", .. bindings]);
        foreach (var (i, (_, ending)) in cases.Index())
        {
            Press(terminal, "(ab cd) vector-fill", "> (ab cd) vector-fill");
            Press(terminal, $"\u0018{(char)('`' + i)}", ending);
            Press(terminal, "\u0003", "\n>");
        }
    }

    [TestCase("--eehistory", "off", true)]
    [TestCase("--eedisable", "--", false)]
    public void TheCafeHasTheEditorToo(string option, string value, bool edits)
    {
        using var terminal = Start(option, value);
        Press(terminal, "(list [a", "(list [a");
        Press(terminal, ")", edits ? "[a]" : "[a)");
        Assert.That(Space.List("", ".sickle_history"), Is.Empty);
    }

    private static void Press(Terminal terminal, string keys, string ending)
    {
        terminal.Type(keys);
        terminal.ExpectEnding(ending);
    }

    private static void TypeLine(Terminal terminal, string line)
    {
        Press(terminal, line, line);
        var before = 0;
        terminal.Await("the cursor", screen => (before = screen.CursorLine) >= 0);
        terminal.Type("\r");
        terminal.Await("a new line", screen => screen.CursorLine > before);
    }

    private Terminal Start(params string[] arguments)
    {
        var terminal = Space.Terminal(arguments);
        terminal.ExpectEnding(">");
        return terminal;
    }
}
