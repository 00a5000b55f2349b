#nullable enable
using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Sickle.Tests.Networking;

/// <summary>OpenSSH's server and agent, on a free loopback port, with their files in a scratch folder.</summary>
/// <remarks>
/// The accounts exist only in files that nss_wrapper shows to this server, which never runs as root. So a password
/// works, and no real account, home folder or key is involved.
/// </remarks>
internal sealed class SshServer : IDisposable
{
    public const string Advice =
        "The SSH tests need Linux with the packages openssh-server, libnss-wrapper and procps (Debian's names).";

    public const string User = "tester";

    private const string Daemon = "/usr/sbin/sshd";
    private const string Nobody = "65534";

    private readonly DirectoryInfo root = Directory.CreateTempSubdirectory("sickle-sshd-");
    private readonly List<Process> processes = [];

    /// <param name="settings">More lines for sshd_config.</param>
    public SshServer(string settings = "")
    {
        try
        {
            MakeKeys();
            StartAgent();
            StartDaemon(settings);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public static bool IsInstalled => OperatingSystem.IsLinux() && File.Exists(Daemon) && Wrapper is not null;

    public int Port { get; private set; }

    public string Password { get; } = RandomNumberGenerator.GetHexString(24);

    public ConcurrentQueue<string> Log { get; } = [];

    private static string? Wrapper => Directory.GetDirectories("/usr/lib").Append("/usr/lib").Append("/usr/lib64")
        .Select(folder => Path.Join(folder, "libnss_wrapper.so")).FirstOrDefault(File.Exists);

    public string PathOf(string file) => Path.Join(root.FullName, file);

    public static string Run(string program, params string[] arguments)
    {
        using var process = Process.Start(Redirected([program, .. arguments]))!;
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEnd());
        process.WaitForExit();
        return process.ExitCode == 0 ? output.Result.Trim() : throw new IOException($"{program}: {errors}");
    }

    public void Dispose()
    {
        foreach (var process in processes)
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit(TimeSpan.FromSeconds(10));
            process.Dispose();
        }

        root.Delete(recursive: true);
    }

    private static ProcessStartInfo Redirected(string[] command) =>
        new(command[0], command[1..]) { RedirectStandardOutput = true, RedirectStandardError = true };

    [DllImport("libcrypt.so.1", EntryPoint = "crypt", BestFitMapping = false)]
    private static extern nint Crypt(
        [MarshalAs(UnmanagedType.LPUTF8Str)] string password, [MarshalAs(UnmanagedType.LPUTF8Str)] string setting);

    private void MakeKeys()
    {
        (string Name, string Type, string Passphrase)[] keys =
        [
            ("host", "ed25519", ""), ("second-host", "ecdsa", ""), ("key", "ed25519", ""), ("agent-key", "ecdsa", ""),
            ("rsa-key", "rsa", ""), ("stranger", "ed25519", ""), ("locked-key", "ed25519", Password),
        ];
        foreach (var (name, type, passphrase) in keys)
        {
            Run("ssh-keygen", "-q", "-t", type, "-N", passphrase, "-C", "", "-f", PathOf(name));
        }

        string[] authorized = ["key.pub", "agent-key.pub", "rsa-key.pub"];
        File.WriteAllLines(PathOf("authorized"), authorized.Select(file => File.ReadAllText(PathOf(file))));
    }

    private void StartAgent()
    {
        var agent = Process.Start(Redirected(["ssh-agent", "-D", "-a", PathOf("agent")]))!;
        processes.Add(agent);

        // It prints once it is listening.
        agent.StandardOutput.ReadLine();
        Run("env", $"SSH_AUTH_SOCK={PathOf("agent")}", "ssh-add", PathOf("agent-key"));
    }

    private void StartDaemon(string settings)
    {
        var isRoot = Environment.IsPrivilegedProcess;
        var (user, group) = isRoot ? (Nobody, Nobody) : (Run("id", "-u"), Run("id", "-g"));
        var hash = Marshal.PtrToStringUTF8(Crypt(Password, "$6$salt"));
        var home = root.CreateSubdirectory("home").FullName;
        string[] accounts = [User, "watched", "two-step"];
        File.WriteAllLines(PathOf("passwd"), accounts.Select(name => $"{name}:{hash}:{user}:{group}::{home}:/bin/sh"));
        File.AppendAllText(PathOf("passwd"), $"guest::{user}:{group}::{home}:/bin/sh\n");
        File.WriteAllText(PathOf("group"), $"testers:x:{group}:\n");
        File.WriteAllText(PathOf("config"), $"""
            {settings}
            ListenAddress 127.0.0.1
            HostKey {PathOf("host")}
            HostKey {PathOf("second-host")}
            AuthorizedKeysFile {PathOf("authorized")}
            PidFile none
            StrictModes no
            UsePAM no
            KbdInteractiveAuthentication no
            DisableForwarding yes
            MaxStartups 100
            LogLevel VERBOSE
            Subsystem sftp internal-sftp -u 022
            Match User two-step
              AuthenticationMethods publickey,password
            Match User guest
              PermitEmptyPasswords yes
              PermitTTY no
              ForceCommand echo welcome

            """);
        Run("chown", "-R", $"{user}:{group}", root.FullName);
        string[] unprivileged = isRoot ? ["setpriv", "--reuid", user, "--regid", group, "--clear-groups"] : [];

        // Another process may take the port between our finding it and the server's binding it.
        for (var attempt = 1; !TryListen(unprivileged); attempt++)
        {
            if (attempt == 3)
            {
                throw new IOException($"sshd did not start: {string.Join('\n', Log)}");
            }
        }

        File.WriteAllText(PathOf("known"), $"[127.0.0.1]:{Port} {File.ReadAllText(PathOf("host.pub"))}");
    }

    private bool TryListen(string[] prefix)
    {
        using (var probe = new TcpListener(IPAddress.Loopback, 0))
        {
            probe.Start();
            Port = ((IPEndPoint)probe.LocalEndpoint).Port;
        }

        var daemon = Process.Start(Redirected(
        [
            .. prefix, "env", $"LD_PRELOAD={Wrapper}", $"NSS_WRAPPER_PASSWD={PathOf("passwd")}",
            $"NSS_WRAPPER_GROUP={PathOf("group")}", Daemon, "-D", "-e", "-f", PathOf("config"), "-p", $"{Port}",
        ]))!;
        processes.Add(daemon);
        var listening = new TaskCompletionSource<bool>();
        daemon.ErrorDataReceived += (_, line) =>
        {
            Log.Enqueue(line.Data ?? "");
            if (line.Data?.StartsWith("Server listening", StringComparison.Ordinal) != false)
            {
                listening.TrySetResult(line.Data is not null);
            }
        };
        daemon.BeginErrorReadLine();
        return listening.Task.Wait(TimeSpan.FromMinutes(1)) && listening.Task.Result;
    }
}
