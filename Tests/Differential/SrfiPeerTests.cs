using System.Diagnostics;
using Sickle.Tests.Support;

namespace Sickle.Tests.Differential;

/// <summary>
/// Runs each Tests/Scheme/srfi-N.sps under another Scheme, up to its line ";;; Sickle only", so that the expected
/// values are not ours alone. The peer is Chez Scheme with Debian's scheme-chez-srfi, or Guile where that lacks the
/// SRFI or the program has the line ";;; Peer: Guile".
/// </summary>
public class SrfiPeerTests
{
    private const string ChezLibraries = "/usr/share/r6rs";

    private static readonly string Folder = Repository.PathOf("Tests", "Scheme");

    private static readonly string Guile = (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator).Select(folder => Path.Join(folder, "guile")).FirstOrDefault(File.Exists);

    private static IEnumerable<string> Programs =>
        Directory.GetFiles(Folder, "srfi-*.sps").Select(Path.GetFileName).Order();

    [TestCaseSource(nameof(Programs))]
    public async Task APeerAgrees(string program)
    {
        var lines = await File.ReadAllLinesAsync(Path.Join(Folder, program));
        var portable = lines.TakeWhile(line => !line.StartsWith(";;; Sickle only", StringComparison.Ordinal));
        var number = program.Split('-', '.')[1];
        var command = await PeerCommand(number, prefersGuile: lines.Contains(";;; Peer: Guile"));

        using var scratch = new ScratchFolder();
        var path = Path.Join(scratch.Path, program);
        await File.WriteAllLinesAsync(path, [.. portable, "(finish)"]);
        var (_, output) = await RunAsync([.. command, path]);

        // The status says nothing, since Chez Scheme 9 takes (exit #t) for a failure.
        Assert.That(output, Does.Match(@"\b[1-9]\d* checks held, 0 did not"), output);
    }

    private static async Task<string[]> PeerCommand(string number, bool prefersGuile)
    {
        var libraries = Path.Join(Folder, "lib");
        if (!prefersGuile && File.Exists(Path.Join(ChezLibraries, "srfi", $":{number}.sls")) && Chez.Command != null)
        {
            return [Chez.Command, "--libdirs", $"{libraries}{Path.PathSeparator}{ChezLibraries}", "--program"];
        }

        var guileMayServe = Guile != null && (prefersGuile || Directory.Exists(Path.Join(ChezLibraries, "srfi")));
        if (!guileMayServe || (await RunAsync([Guile, "-c", $"(use-modules (srfi srfi-{number}))"])).Status != 0)
        {
            Assert.Ignore($"no peer for SRFI {number} is installed; the peers are chezscheme with scheme-chez-srfi, "
                + "and guile");
        }

        return [Guile, "--r6rs", "--no-auto-compile", "-L", libraries];
    }

    private static async Task<(int Status, string Output)> RunAsync(string[] command)
    {
        using var peer = Process.Start(new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["LC_ALL"] = "C.UTF-8" },
        });
        var texts = await Task.WhenAll(peer.StandardOutput.ReadToEndAsync(), peer.StandardError.ReadToEndAsync());
        await peer.WaitForExitAsync();
        return (peer.ExitCode, string.Concat(texts));
    }
}
