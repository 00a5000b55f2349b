namespace Sickle.Tests.EndToEnd;

public class ReplTerminalTests : ToolFixture
{
    private const string ControlC = "\u0003";
    private const string ControlD = "\u0004";

    [TestCase("xterm")]
    [TestCase("dumb")]
    public void NothingIsLostToAnErrorOrAnInterrupt(string kind)
    {
        Space.Variables["TERM"] = kind;
        using var terminal = Space.Terminal();
        terminal.Enter("(define kept 42)");
        terminal.Enter("(car kept)");
        terminal.Expect("^Exception in car");
        terminal.Enter("""(begin (display "looping\n") (let loop () (loop)))""");
        terminal.Expect("^looping$");
        terminal.Type(ControlC);
        terminal.Expect("^;Interrupted$");
        terminal.Enter("""(begin (display "reading\n") (get-line (current-input-port)))""");
        terminal.Expect("^reading$");
        terminal.Type(ControlC);
        terminal.Expect("^;Interrupted$");
        terminal.Enter("kept");
        terminal.Expect("^;Value 1: 42\n>");
        terminal.Type(ControlD);
        Assert.That(terminal.ExitStatus(), Is.Zero);
    }
}
