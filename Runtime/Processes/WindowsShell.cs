using System.Diagnostics;
using Sickle.Ports.Devices;

namespace Sickle.Processes;

/// <summary>Runs commands with cmd.exe.</summary>
internal static class WindowsShell
{
    public static int Run(string command)
    {
        using var process = Process.Start(Describe(command))!;
        process.WaitForExit();
        return process.ExitCode;
    }

    public static Child Start(string command, bool pipesErrors, int bufferSize)
    {
        var start = Describe(command);
        start.RedirectStandardInput = start.RedirectStandardOutput = true;
        start.RedirectStandardError = pipesErrors;
        var process = Process.Start(start)!;
        return new(
            process.Id,
            new FileDevice(process.StandardInput.BaseStream, bufferSize),
            new FileDevice(process.StandardOutput.BaseStream, bufferSize),
            pipesErrors ? new FileDevice(process.StandardError.BaseStream, bufferSize) : null);
    }

    // With /s, the shell drops the outer quotes and takes the rest as it is.
    private static ProcessStartInfo Describe(string command) =>
        new(Environment.GetEnvironmentVariable("COMSPEC") ?? "cmd.exe", $"/d /s /c \"{command}\"");
}
