using System.Net.Sockets;
using System.Runtime.CompilerServices;
using Renci.SshNet;
using Renci.SshNet.Common;
using Renci.SshNet.Messages;

namespace Sickle.Ssh.Transport;

/// <summary>An encrypted connection, which a program opens, examines and authenticates in separate steps.</summary>
/// <remarks>
/// SSH.NET does all three in one call. That call runs on a thread of its own here, and stops in a stand-in
/// authentication method until one of the program's attempts has succeeded.
/// </remarks>
internal sealed class Connection : IDisposable
{
    private static readonly string[] MethodNames = ["publickey", "password", "keyboard-interactive"];

    private readonly TaskCompletionSource<Session> encrypted = new();
    private readonly TaskCompletionSource authenticated = new();
    private readonly SshClient client;
    private readonly Task connecting;
    private readonly Session session;
    private string? endReason;

    /// <param name="host">A name or an address.</param>
    /// <param name="port">Its port.</param>
    /// <param name="user">Whom to log in as.</param>
    /// <param name="timeout">How long any one answer may take.</param>
    /// <param name="knownKeyTypes">The types of host key to ask for first, since only they can be checked.</param>
    public Connection(string host, int port, string user, TimeSpan timeout, IEnumerable<string> knownKeyTypes)
    {
        var standIns = Array.ConvertAll(MethodNames, AuthenticationMethod (name) => new StandIn(user, name, this));
        client = new SshClient(new ConnectionInfo(host, port, user, standIns) { Timeout = timeout });
        ChooseAlgorithms(client.ConnectionInfo, [.. knownKeyTypes]);

        // Traffic lets TCP notice a peer that has vanished.
        client.KeepAliveInterval = TimeSpan.FromSeconds(30);

        // The key is shown again whenever the session's keys are renewed, and must stay the one that was examined.
        client.HostKeyReceived += (_, shown) =>
        {
            HostKey = HostKey is [] ? shown.HostKey : HostKey;
            shown.CanTrust = HostKey.AsSpan().SequenceEqual(shown.HostKey);
        };
        connecting = Task.Factory.StartNew(
            client.Connect, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        if (Task.WaitAny(encrypted.Task, connecting) == 1 && connecting.Exception?.InnerException is { } fault)
        {
            client.Dispose();
            throw new SshFailure($"cannot connect to {host} port {port}: {Describe(fault)}");
        }

        // A server may ask for no authentication at all.
        session = encrypted.Task.IsCompleted ? encrypted.Task.Result : (Session)SessionOf(client);
        Channels = new ChannelTable(session, this);
        session.ErrorOccured += (_, error) => Lose(Describe(error.Exception));
        session.Disconnected += (_, _) => Lose("the server closed it");
    }

    /// <summary>The server's public key, in SSH's encoding.</summary>
    public byte[] HostKey { get; private set; } = [];

    public ChannelTable Channels { get; }

    /// <summary>Null while the connection lasts.</summary>
    public string? EndReason => Volatile.Read(ref endReason);

    public bool NeedsCredentials => !connecting.IsCompletedSuccessfully;

    public TimeSpan Timeout
    {
        get => session.ConnectionInfo.Timeout;
        set => session.ConnectionInfo.Timeout = value;
    }

    public string ServerVersion => session.ServerVersion;

    public AuthenticationResult Attempt(AuthenticationMethod method)
    {
        try
        {
            var result = method.Authenticate(session);
            if (result == AuthenticationResult.Success)
            {
                authenticated.TrySetResult();
                connecting.GetAwaiter().GetResult();
            }

            return result;
        }
        catch (Exception fault) when (IsNetworkFault(fault))
        {
            // Only this exception has the server's parting words.
            Lose(Describe(fault));
            throw new SshFailure($"the connection was lost: {Describe(fault)}");
        }
    }

    public void Send(Message message)
    {
        try
        {
            SendMessage(session, message);
        }
        catch (Exception fault) when (IsNetworkFault(fault))
        {
            throw Lose(Describe(fault));
        }
    }

    public void Dispose()
    {
        if (End("the session has been disconnected"))
        {
            Release();
        }
    }

    private static bool IsNetworkFault(Exception fault) =>
        fault is SshException or SocketException or ObjectDisposedException or OperationCanceledException;

    private static string Describe(Exception fault) =>
        fault is SshOperationTimeoutException ? "timed out" : fault.Message.Split('\n')[0].TrimEnd('\r', '.');

    private static void ChooseAlgorithms(ConnectionInfo settings, string[] knownKeyTypes)
    {
        foreach (var name in settings.HostKeyAlgorithms.Keys.ToList())
        {
            if (name.Contains("-cert-", StringComparison.Ordinal))
            {
                settings.HostKeyAlgorithms.Remove(name);
            }
        }

        var known = settings.HostKeyAlgorithms.Keys.Where(name =>
            knownKeyTypes.Contains(name.StartsWith("rsa-sha2-", StringComparison.Ordinal) ? "ssh-rsa" : name));
        foreach (var name in known.Reverse().ToList())
        {
            settings.HostKeyAlgorithms.SetPosition(name, 0);
        }

        // The processor does this one, authentication and all, in a single pass.
        settings.Encryptions.SetPosition("aes128-gcm@openssh.com", 0);
    }

    // The only two internal members of SSH.NET in use. Directory.Packages.props pins its version for their sake.
    [UnsafeAccessor(UnsafeAccessorKind.Method)]
    private static extern void SendMessage(Session session, Message message);

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_Session")]
    [return: UnsafeAccessorType("Renci.SshNet.ISession, Renci.SshNet")]
    private static extern object SessionOf(BaseClient client);

    private SshFailure Lose(string cause)
    {
        // This may be SSH.NET's listening thread, which releasing waits for.
        if (End($"the connection was lost: {cause}"))
        {
            Task.Run(Release);
        }

        return new SshFailure(EndReason!);
    }

    private bool End(string reason)
    {
        var isFirst = Interlocked.CompareExchange(ref endReason, reason, null) is null;
        Channels.WakeAll();
        return isFirst;
    }

    private void Release()
    {
        authenticated.TrySetCanceled();
        Task.WaitAny(connecting);
        _ = connecting.Exception;
        client.Dispose();
    }

    private sealed class StandIn(string user, string name, Connection connection) : AuthenticationMethod(user)
    {
        public override string Name => name;

        public override AuthenticationResult Authenticate(Session session)
        {
            connection.encrypted.TrySetResult(session);
            connection.authenticated.Task.GetAwaiter().GetResult();
            return AuthenticationResult.Success;
        }
    }
}
