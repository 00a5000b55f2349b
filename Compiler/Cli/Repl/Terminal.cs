using Sickle.Ports.Devices;
using Sickle.Repl;

namespace Sickle.Tool.Repl;

/// <summary>Decides whether there is a terminal to edit on, without loading the editor.</summary>
internal static class Terminal
{
    public static bool IsInput => OperatingSystem.IsWindows() ? IsConsoleInput() : UnixDescriptors.IsTerminal(0) == 1;

    private static bool IsCapable => Environment.GetEnvironmentVariable("TERM") switch
    {
        null or "" => OperatingSystem.IsWindows(),
        var name => name is not ("dumb" or "emacs" or "unknown"),
    };

    public static ILineEditor? OpenEditor(bool isWanted, string? historyFile) =>
        isWanted && IsInput && StandardStreams.IsOutputTerminal() && IsCapable ? Open(historyFile) : null;

    private static bool IsConsoleInput() => !Console.IsInputRedirected;

    // A terminal that has not been given a size cannot be drawn on.
    private static Editing.LineEditor? Open(string? historyFile)
    {
        var editor = new Editing.LineEditor(historyFile);
        return Console.WindowWidth > 0 && Console.WindowHeight > 0 ? editor : null;
    }
}
