using System.Security.Cryptography;
using Sickle.Tests.Networking;

namespace Sickle.Benchmarks.Transfer;

/// <summary>Sends a file up and down beside OpenSSH's <c>sftp</c>, as whole processes, on loopback.</summary>
/// <remarks>A file of a quarter of the size shows whether memory grows with the file.</remarks>
internal sealed class SftpSpeed(SshServer server, string[] sickle, int runs)
{
    private const int Megabyte = 1_000_000;

    private readonly string script = Path.Join(AppContext.BaseDirectory, "Transfer", "transfer.sps");
    private readonly string original = server.PathOf("home/original");
    private readonly string copy = server.PathOf("home/copy");

    public static int Print(string[] sickle, int runs, int megabytes)
    {
        try
        {
            using var server = SshServer.IsInstalled ? new SshServer() : throw new BenchmarkException(SshServer.Advice);
            var speed = new SftpSpeed(server, sickle, runs);

            // This also fills the cache of compiled programs.
            speed.MakeOriginal(0, isText: false);
            speed.Sickle("put");
            Console.WriteLine("| Transfer | MB | Sickle, s | sftp, s | Ratio | Sickle's peak, MB |");
            Console.WriteLine("|---|--:|--:|--:|--:|--:|");
            speed.Compare(0, isText: false);
            speed.Compare(megabytes / 4, isText: false);
            speed.Compare(megabytes, isText: false);
            speed.Compare(megabytes, isText: true);
            return 0;
        }
        catch (BenchmarkException failure)
        {
            Console.Error.WriteLine(failure.Message);
            return 1;
        }
    }

    private static byte[] Digest(string path)
    {
        using var file = File.OpenRead(path);
        return SHA256.HashData(file);
    }

    private void Compare(int megabytes, bool isText)
    {
        MakeOriginal(megabytes, isText);
        foreach (var way in (string[])["put", "get"])
        {
            var name = isText ? $"{way}-text" : way;
            var pairs = Enumerable.Range(0, runs).Select(_ => (Ours: Sickle(name), Theirs: OpenSsh(way))).ToList();
            var (ours, theirs) = (pairs.Min(pair => pair.Ours.Time), pairs.Min(pair => pair.Theirs.Time));
            Console.WriteLine(
                $"| {name} | {megabytes} | {ours.TotalSeconds:F2} | {theirs.TotalSeconds:F2} | {ours / theirs:F2} "
                + $"| {pairs.Max(pair => pair.Ours.PeakBytes) / Megabyte} |");
        }
    }

    private void MakeOriginal(int megabytes, bool isText)
    {
        using var file = File.Create(original);
        var block = new byte[Megabyte];
        for (var i = 0; i < megabytes; i++)
        {
            Random.Shared.NextBytes(block);
            if (isText)
            {
                Random.Shared.GetItems("abcdefghijklmnopqrstuvwxyz0123456789    \n"u8, block);
            }

            file.Write(block);
        }
    }

    private Measurement Sickle(string way) => Copying(
    [
        .. sickle, "run", script, $"{server.Port}", server.PathOf("key"), server.PathOf("known"), way, original, copy,
    ]);

    private Measurement OpenSsh(string way) => Copying(
        [
            "sftp", "-b", "-", "-F", "none", "-P", $"{server.Port}", "-i", server.PathOf("key"),
            "-o", "IdentitiesOnly=yes", "-o", "IdentityAgent=none", "-o", "GlobalKnownHostsFile=none",
            "-o", $"UserKnownHostsFile={server.PathOf("known")}", $"{SshServer.User}@127.0.0.1",
        ],
        $"{way} \"{original}\" \"{copy}\"\n");

    private Measurement Copying(string[] command, string input = "")
    {
        File.Delete(copy);
        var measurement = Measurement.Of(command, input);
        return Digest(copy).SequenceEqual(Digest(original))
            ? measurement
            : throw new BenchmarkException($"{command[0]} changed the file");
    }
}
