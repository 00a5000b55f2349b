using System.Diagnostics.CodeAnalysis;
using Renci.SshNet;
using Sickle.FileSystem;
using Sickle.Ports;
using Sickle.Ssh.Transport;

namespace Sickle.Ssh.Sessions;

/// <summary>The state behind a session of <c>(ssh session)</c>, which keeps the options.</summary>
[SuppressMessage("Design", "CA1001", Justification = "Disconnect disposes of it, and the session may connect again.")]
internal sealed class SshSession
{
    private Connection? connection;
    private (string Host, int Port, string User) target;
    private bool isAuthenticated;

    // The connection's threads keep it alive, but do not refer to this.
    ~SshSession()
    {
        if (connection is { } forgotten)
        {
            Task.Run(forgotten.Dispose);
        }
    }

    public string LastError { get; private set; } = "";

    public bool IsConnected => connection is { EndReason: null };

    public Connection Authenticated => Connected is var live && isAuthenticated
        ? live
        : throw new SshFailure("the session is not authenticated");

    private Connection Connected => IsConnected
        ? connection!
        : throw new SshFailure(connection?.EndReason ?? "the session is not connected");

    public string Connect(string host, int port, string user, double seconds, string knownHosts) => Reporting(() =>
    {
        if (!IsConnected)
        {
            (target, isAuthenticated, connection) = ((host, port, user), false, null);
            connection = new Connection(host, port, user, TimeSpan.FromSeconds(seconds), Known(knownHosts).KeyTypes);
        }

        return "ok";
    });

    public void SetTimeout(double seconds)
    {
        if (IsConnected)
        {
            Connected.Timeout = TimeSpan.FromSeconds(seconds);
        }
    }

    public void Disconnect(Who who)
    {
        using var ending = connection;
        foreach (var port in IsConnected ? OpenFiles.Snapshot() : [])
        {
            if (RemoteDevice.Behind(port)?.Session == this)
            {
                port.Flush(who);
            }
        }
    }

    public string JudgeServer(string knownHosts) => Reporting(() =>
    {
        var (verdict, reason) = Judge(knownHosts);
        LastError = reason ?? LastError;
        return verdict;
    });

    /// <summary>A changed key is never replaced, or a script that records every key would accept an impostor.</summary>
    public void RecordServer(string knownHosts)
    {
        var (verdict, reason) = Judge(knownHosts);
        if (verdict is "known-changed" or "error")
        {
            throw new SshFailure(LastError = reason!);
        }

        if (verdict != "ok")
        {
            Known(knownHosts).Add(Connected.HostKey);
        }
    }

    public string Authenticate(string knownHosts, Func<Credentials, AuthenticationResult> attempt) => Reporting(() =>
    {
        // An impostor could as well show a key of another type.
        if (Judge(knownHosts) is ("known-changed" or "found-other" or "error", var reason))
        {
            throw new SshFailure($"no credential was sent: {reason}");
        }

        var credentials = new Credentials(Connected, target.User);
        var result = Connected.NeedsCredentials ? attempt(credentials) : AuthenticationResult.Success;
        isAuthenticated = result == AuthenticationResult.Success;
        LastError = isAuthenticated ? LastError : credentials.Denial;
        return isAuthenticated ? "success" : result == AuthenticationResult.PartialSuccess ? "partial" : "denied";
    });

    private (string Verdict, string? Reason) Judge(string knownHosts)
    {
        var key = Connected.HostKey;
        return Known(knownHosts).Judge(key);
    }

    private KnownHosts Known(string path) => new(FileNames.Expand(path), target.Host, target.Port);

    private string Reporting(Func<string> step)
    {
        try
        {
            return step();
        }
        catch (SshFailure failure)
        {
            LastError = failure.Message;
            return "error";
        }
    }
}
