using System.Runtime.InteropServices;

namespace Sickle.Tool.Repl.Editing;

/// <summary>
/// A Unix terminal's settings. .NET leaves echo off after it has read a key, but Scheme reads the terminal directly.
/// </summary>
internal sealed class TerminalMode
{
    /// <summary>Larger than any system's <c>struct termios</c>.</summary>
    private readonly byte[] attributes = new byte[256];

    private readonly bool isKnown;

    public TerminalMode() => isKnown = !OperatingSystem.IsWindows() && GetAttributes(0, attributes) == 0;

    public void Restore() => _ = isKnown ? SetAttributes(0, when: 0, attributes) : 0;

    [DllImport("libc", EntryPoint = "tcgetattr")]
    private static extern int GetAttributes(int descriptor, [Out] byte[] attributes);

    [DllImport("libc", EntryPoint = "tcsetattr")]
    private static extern int SetAttributes(int descriptor, int when, byte[] attributes);
}
