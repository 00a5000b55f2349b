using System.Diagnostics;

namespace Sickle.Tests.Differential;

/// <summary>Chez Scheme, as a second opinion.</summary>
internal static class Chez
{
    /// <summary>Null where it is not installed.</summary>
    public static string Command { get; } = (
        from name in new[] { "chezscheme", "chez", "chez.exe" }
        from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        select Path.Join(folder, name)).FirstOrDefault(File.Exists);

    /// <summary>What the program prints, errors included.</summary>
    public static async Task<string> RunAsync(string program, string libraries)
    {
        string[] arguments = ["--libdirs", libraries, "--script", Path.Join(libraries, "interpret.ss"), program];
        using var chez = Process.Start(new ProcessStartInfo(Command, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
        var texts = await Task.WhenAll(chez.StandardOutput.ReadToEndAsync(), chez.StandardError.ReadToEndAsync());
        await chez.WaitForExitAsync();
        return string.Concat(texts).ReplaceLineEndings("\n");
    }
}
