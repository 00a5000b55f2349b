using System.Diagnostics.CodeAnalysis;
using System.IO.Enumeration;
using System.Security.Cryptography;
using System.Text;
using Sickle.Ssh.Transport;

namespace Sickle.Ssh.Sessions;

/// <summary>What a known-hosts file, in the format of sshd(8), says about one host and port.</summary>
internal sealed class KnownHosts
{
    private const int StandardPort = 22;

    private readonly string path;
    private readonly string name;
    private readonly List<Entry> entries = [];
    private readonly bool exists = true;
    private readonly string? readError;

    public KnownHosts(string path, string host, int port)
    {
        this.path = path;
        name = (port == StandardPort ? host : $"[{host}]:{port}").ToLowerInvariant();
        try
        {
            entries.AddRange(File.ReadLines(path).Select(Parse).OfType<Entry>());
        }
        catch (Exception missing) when (missing is FileNotFoundException or DirectoryNotFoundException)
        {
            exists = false;
        }
        catch (Exception refusal) when (Ports.IOViolation.IsRefusal(refusal))
        {
            readError = refusal.Message;
        }
    }

    public IEnumerable<string> KeyTypes => entries.Where(entry => !entry.IsRevoked).Select(entry => entry.Type);

    /// <summary>The symbol that <c>authenticate-server</c> returns, and unless it is <c>ok</c>, why.</summary>
    public (string Verdict, string? Reason) Judge(byte[] key)
    {
        var (type, text) = (new PacketReader(key).Text(), Convert.ToBase64String(key));
        var trusted = entries.FindAll(entry => !entry.IsRevoked);
        var shown = $"{type} SHA256:{Convert.ToBase64String(SHA256.HashData(key)).TrimEnd('=')}";
        return readError is not null ? ("error", $"cannot read {path}: {readError}")
            : entries.Find(entry => entry.IsRevoked && entry.Key == text) is { } revoked
                ? ("known-changed", $"the key of {name} is revoked at {path}:{revoked.Line}")
            : trusted.Exists(entry => entry.Key == text) ? ("ok", null)
            : trusted.Find(entry => entry.Type == type) is { } old
                ? ("known-changed", $"the key of {name} has changed to {shown}; the known one is at {path}:{old.Line}")
            : trusted is [var other, ..]
                ? ("found-other", $"{name} shows {shown}, not the {other.Type} key at {path}:{other.Line}")
            : (exists ? "not-known" : "file-not-found", $"the key of {name}, {shown}, is not in {path}");
    }

    public void Add(byte[] key)
    {
        try
        {
            var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
            _ = OperatingSystem.IsWindows()
                ? Directory.CreateDirectory(folder)
                : Directory.CreateDirectory(
                    folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
            var separator = exists && File.ReadAllBytes(path) is [.., not (byte)'\n'] ? "\n" : "";
            File.AppendAllText(
                path, $"{separator}{name} {new PacketReader(key).Text()} {Convert.ToBase64String(key)}\n");
        }
        catch (Exception refusal) when (Ports.IOViolation.IsRefusal(refusal))
        {
            throw new SshFailure($"cannot record the key: {refusal.Message}", path);
        }
    }

    private static string[] Words(string line) => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    private Entry? Parse(string line, int index) => Words(line) switch
    {
        ["@revoked", var hosts, var type, var key, ..] when Names(hosts) => new(type, key, index + 1, IsRevoked: true),
        [[not ('#' or '@'), ..] hosts, var type, var key, ..] when Names(hosts) => new(type, key, index + 1, false),
        _ => null,
    };

    [SuppressMessage("Security", "CA5350", Justification = "The format hashes names with HMAC-SHA1.")]
    private bool Names(string hosts)
    {
        if (hosts.Split('|') is ["", "1", var salt, var hash])
        {
            Span<byte> secret = stackalloc byte[HMACSHA1.HashSizeInBytes];
            return Convert.TryFromBase64String(salt, secret, out var length)
                && Convert.ToBase64String(HMACSHA1.HashData(secret[..length], Encoding.UTF8.GetBytes(name))) == hash;
        }

        var matching = Array.FindAll(
            hosts.Split(','), pattern => FileSystemName.MatchesSimpleExpression(pattern.TrimStart('!'), name));
        return matching.Length > 0 && !Array.Exists(matching, pattern => pattern.StartsWith('!'));
    }

    private sealed record Entry(string Type, string Key, int Line, bool IsRevoked);
}
