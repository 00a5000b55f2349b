using Sickle.Tests.EndToEnd;
using Sickle.Tests.Support;

namespace Sickle.Tests.Networking;

/// <summary>Runs programs that use the SSH libraries against OpenSSH. The workspace is their home folder.</summary>
[Category("Ssh")]
public sealed class SshTests : ToolFixture
{
    private const string Greeter = """
        (import (rnrs) (ssh session) (ssh auth) (ssh shell))
        (define arguments (cdr (command-line)))
        (define session (make-session #:host "127.0.0.1" #:port (string->number (car arguments)) #:user "tester"))
        (connect! session)
        (userauth-agent! session)
        (let-values ([(lines status) (rexec session "echo hello")]) (display (car lines)))
        """;

    private static SshServer server;

    [OneTimeSetUp]
    public static void StartServer()
    {
        if (!SshServer.IsInstalled)
        {
            Assert.That(Environment.GetEnvironmentVariable("CI"), Is.Not.EqualTo("true"), SshServer.Advice);
            Assert.Ignore(SshServer.Advice);
        }

        // The server checks that the client is alive and renews the keys, often enough for the tests to meet both.
        server = new SshServer("ClientAliveInterval 1\nClientAliveCountMax 60\nRekeyLimit 16M");
    }

    [OneTimeTearDown]
    public static void StopServer() => server?.Dispose();

    [SetUp]
    public void PointAtTheServer()
    {
        Space.Variables["HOME"] = Space.PathOf("");
        Space.Variables["SSH_AUTH_SOCK"] = server.PathOf("agent");
        Space.Variables["SERVER_FOLDER"] = server.PathOf("");
        Space.Variables["SERVER_PORT"] = $"{server.Port}";
        Space.Variables["SERVER_PASSWORD"] = server.Password;
        Space.Write(".ssh/known_hosts", File.ReadAllText(server.PathOf("known")));
    }

    [TestCase("sessions")]
    [TestCase("pipes")]
    [TestCase("shell")]
    [TestCase("sftp")]
    [TestCase("faults")]
    public void ScriptHolds(string name) => AssertHolds(name);

    [Test]
    public void NoCredentialGoesToAChangedHost()
    {
        Space.Write("hashed", File.ReadAllText(server.PathOf("known")));
        SshServer.Run("ssh-keygen", "-H", "-f", Space.PathOf("hashed"));
        AssertHolds("known-hosts");

        // The script's last step is its only login; and OpenSSH understands the line that it recorded.
        Assert.That(
            () => server.Log.Where(line => line.Contains(" for watched ", StringComparison.Ordinal)).ToList(),
            Has.One.Items.And.All.StartWith("Accepted password").After(5000, 50));
        Assert.That(
            SshServer.Run("ssh-keygen", "-F", $"[127.0.0.1]:{server.Port}", "-f", Space.PathOf("new/hosts")),
            Does.Contain("ssh-ed25519"));
    }

    [Test]
    public void KeysAreFoundWithoutAnAgent()
    {
        Space.Variables["SSH_AUTH_SOCK"] = null;
        AssertHolds("keys");
    }

    [Test]
    public void BuildCopiesWhatOnlyUsersNeed()
    {
        Space.Write("greeter.sps", Greeter);
        Space.Write("hello.sps", Hello);
        Space.Build("greeter.sps", "-o", "greeter/Greeter.dll");
        Space.Build("hello.sps", "-o", "hello/Hello.dll");
        AssertPrints(Space.Dotnet("greeter/Greeter.dll", $"{server.Port}"), "hello");
        Assert.That(Space.List("hello"), Has.None.Contain("Ssh").And.None.Contain("Bouncy"));
    }

    [Test]
    public void EvalAndCompiledLibrariesFindThem()
    {
        Space.Write("farm.sls", """
            (library (farm) (export barn) (import (rnrs) (ssh session)) (define barn (make-session 'host "barn")))
            """);
        Space.Write("main.sps", """
            (import (rnrs) (rnrs eval) (farm))
            (display ((eval 'session-get (environment '(ssh session))) barn 'host))
            """);
        Space.Build("farm.sls", "-o", "out/Farm.dll");
        File.Delete(Space.PathOf("farm.sls"));
        AssertPrints(Space.Sickle("run", "-r", "out/Farm.dll", "main.sps"), "barn");
        AssertPrints(Space.Sickle("eval", "(import (ssh popen)) (string-length OPEN_BOTH)"), "2\n");
    }

    [Test]
    public void GuileScriptsRun()
    {
        File.WriteAllText(server.PathOf("home/motd"), "first\nsecond\n");
        Space.Write("script.scm", $"""
            (use-modules (ice-9 rdelim) (srfi srfi-41) (ssh session) (ssh auth) (ssh popen) (ssh sftp))
            (define s (make-session #:user "tester" #:host "127.0.0.1" #:port {server.Port}))
            (connect! s)
            (userauth-agent! s)
            (define (relay port)
              (let ((line (read-line port)))
                (unless (eof-object? line) (write-line line) (relay port))))
            (relay (open-remote-pipe* s (string-append OPEN_PTY OPEN_READ) "echo" "on a terminal"))
            (define-stream (characters port)
              (let ((next (read-char port)))
                (if (eof-object? next) stream-null (stream-cons next (characters port)))))
            (stream-for-each display (characters (open-remote-pipe* s "tr" "echo" "lazily")))
            (with-input-from-remote-file (make-sftp-session s) "motd" (lambda () (write-line (read-line))))
            (display "unflushed" (sftp-open (make-sftp-session s) "note" (+ O_WRONLY O_CREAT)))
            """);
        AssertPrints(Space.Sickle("eval", "(load \"script.scm\") (values)"), "on a terminal\nlazily\nfirst\n");
        Assert.That(File.ReadAllText(server.PathOf("home/note")), Is.EqualTo("unflushed"));
    }

    [Test]
    public void TheSampleDeploysAFileOnce()
    {
        string[] command =
        [
            "run", Repository.PathOf("samples", "RemoteAdmin", "deploy.sps"), "app.conf", "deployed app.conf",
            "grep -q workers", $"{SshServer.User}@127.0.0.1:{server.Port}",
        ];
        var deployed = server.PathOf("home/deployed app.conf");
        Space.Write("app.conf", "workers = 4\n");
        Assert.That(Space.Sickle(command).Output, Does.Match(@"^\S+: updated \(load \d+\.\d+\)\n$"));
        Assert.That(Space.Sickle(command).Output, Does.Contain(": unchanged"));

        Space.Write("app.conf", "nonsense\n");
        Assert.That(Space.Sickle(command), Has.Property("Status").EqualTo(1).And.Property("Output").Contain("check"));
        Assert.That(File.ReadAllText(deployed), Is.EqualTo("workers = 4\n"));
    }

    private void AssertHolds(string script)
    {
        var outcome = Space.Sickle(
            "run", "-L", Repository.PathOf("Tests", "Scheme", "lib"),
            Repository.PathOf("Tests", "Networking", "Scripts", $"{script}.sps"));
        Assert.That(outcome, Has.Property("Status").Zero.And.Property("Errors").Empty, outcome.Output + outcome.Errors);
    }
}
