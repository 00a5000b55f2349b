using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Sickle.Tests.Support;

namespace Sickle.Tests.Mail;

public sealed class MailTests : MailFixture
{
    private const string Body = "Gr\u00fc\u00dfe\r\n\r\nThe end.\r\n";
    private const string DottedBody = ".\r\n..two\r\nGr\u00fc\u00dfe\r\n";

    [Test]
    public void ObjectsLiveAndDieWithoutAServer() => Run("objects.sps");

    [Test]
    public void MailArrivesIntactFromEverySource()
    {
        using var server = new RealServer();
        Run("sources.sps", server.Port);
        var messages = server.Messages;
        Assert.That(messages, Has.Length.EqualTo(7));
        using var all = Assert.EnterMultipleScope();

        // SmtpServer takes the last line end for a part of the terminator.
        Assert.That(messages[..5].Select(message => $"{message.Body}\r\n"), Is.All.EqualTo(Body));
        Assert.That(messages.Select(message => $"{message.From} {message.To.Single()}"),
            Is.All.EqualTo("ann@example.test bob@example.test"));
        Assert.That($"{messages[5].Body}\r\n",
            Is.EqualTo(string.Concat(Enumerable.Range(0, 20000).Select(i => $"line {i}\r\n"))));
        Assert.That(messages[6].Text, Does.Contain("Subject: Replaced\r\n").And.Contain("X-Kept: as it was\r\n")
            .And.Contain("""To: "Bob \"B\" Brown" <bob@example.test>""").And.Contain("Message-Id: <one@example.test>")
            .And.Match(@"Date: \w+, 0[89] Sep 2001").And.Not.Contain("X-Secret"));
    }

    [Test]
    public void StartTlsAndAuthProtectTheMail()
    {
        using X509Certificate2 good = Certificate(Host), unknown = Certificate(Host),
            misnamed = Certificate("other.test");
        using RealServer server = new(good), untrusted = new(unknown), impostor = new(misnamed), plain = new();
        Trust(good, misnamed);
        Run("security.sps", server.Port, untrusted.Port, impostor.Port, plain.Port);
        using var all = Assert.EnterMultipleScope();
        Assert.That(server.Messages.Select(message => (message.IsSecure, message.User, $"{message.Body}\r\n")),
            Is.EqualTo(Enumerable.Repeat((true, "ann", Body), 4)));
        Assert.That(untrusted.Messages.Concat(impostor.Messages).Concat(plain.Messages), Is.Empty);
    }

    [Test]
    public void ThePasswordCallbackUnlocksAClientCertificate()
    {
        using X509Certificate2 own = Certificate(Host), client = Certificate("ann");
        using var server = new ScriptedServer(own);
        using var key = client.GetECDsaPrivateKey();
        var locking = new PbeParameters(PbeEncryptionAlgorithm.Aes128Cbc, HashAlgorithmName.SHA256, 1000);
        Space.Write("config/libesmtp/ca.pem", own.ExportCertificatePem());
        Space.Write("config/libesmtp/private/smtp-starttls.pem",
            $"{client.ExportCertificatePem()}\n{key.ExportEncryptedPkcs8PrivateKeyPem("open", locking)}\n");
        Run("identity.sps", server.Port);
        Assert.That(server.Heard("STARTTLS"), Has.Exactly(3).EqualTo("CLIENT CN=ann").And.Exactly(3).EndsWith(Body));
    }

    [Test]
    public void ExtensionsReachTheServer()
    {
        using var server = new ScriptedServer();
        Run("extensions.sps", server.Port);
        using var all = Assert.EnterMultipleScope();
        Assert.That(server.Heard("DSN.SIZE.8BITMIME.ENHANCEDSTATUSCODES"),
            Does.Contain("MAIL FROM:<ann@example.test> SIZE=4321 RET=HDRS ENVID=a+2Bb BODY=8BITMIME")
                .And.Contain("RCPT TO:<bob@example.test> NOTIFY=SUCCESS,DELAY ORCPT=rfc822;robert@example.test")
                .And.Contain("RCPT TO:<nobody@example.test> NOTIFY=NEVER")
                .And.Some.EndsWith($"\r\n\r\n{DottedBody}"));
        Assert.That(
            string.Join(' ', server.Heard("DELIVERBY.PIPELINING")
                .Where(line => line.StartsWith("MAIL", StringComparison.Ordinal))
                .Select(line => line.Split(' ')[^1])),
            Is.EqualTo("BY=120N BY=60RT FROM:<ann@example.test> BY=-5NT"));
        Assert.That(server.Heard("CHUNKING.BINARYMIME"),
            Does.Contain("MAIL FROM:<ann@example.test> BODY=BINARYMIME").And.Some.EndsWith($"\r\n\r\n{DottedBody}"));
        Assert.That(string.Join('|', server.Heard("ETRN.AUTH")),
            Is.EqualTo("AUTH PLAIN AGFubgBwdw==|ETRN  example.test|ETRN @other.test|QUIT"));
        Assert.That(server.Heard("strict"), Has.None.EqualTo("DATA").And.Some.Contains("nobody"));
    }

    [Test]
    public void FaultsGiveTheirCauseAndDeliverNothing()
    {
        using ScriptedServer server = new(), unwilling = new(greeting: "554 no service here");

        // It holds a port but does not listen, so connections are refused.
        using var closed = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        closed.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        Run("faults.sps", server.Port, ((IPEndPoint)closed.LocalEndPoint).Port, unwilling.Port);
        using var all = Assert.EnterMultipleScope();
        Assert.That(server.Heard("broken").Concat(server.Heard("broken.CHUNKING")),
            Is.Not.Empty.And.None.StartsWith("TEXT"));
        Assert.That(server.Heard("again"), Has.One.EndsWith($"\r\n\r\n{Body}"));
    }

    [Test]
    public void TheSampleSendsAFile()
    {
        using var certificate = Certificate(Host);
        using var server = new RealServer(certificate);
        Trust(certificate);
        Space.Write("letter.txt", Body.Replace("\r", "", StringComparison.Ordinal));
        Space.Build(Repository.PathOf("samples", "Mailer", "mailer.sps"), "-o", "out/Mailer.dll");
        string[] command =
            ["out/Mailer.dll", $"{Host}:{server.Port}", "letter.txt", "News", "ann@example.test", "bob@example.test"];
        (Space.Variables["SMTP_USER"], Space.Variables["SMTP_PASSWORD"]) = ("ann", "wrong");
        AssertRefused(Space.Dotnet(command), 1, "authentication failed: 535");
        Space.Variables["SMTP_PASSWORD"] = "s\u00e9same";
        AssertPrints(Space.Dotnet(command), "bob@example.test: sent\n");
        var message = server.Messages.Single();
        Assert.That((message.IsSecure, $"{message.Body}\r\n"), Is.EqualTo((true, Body)));
        Assert.That(message.Text, Does.Contain("Subject: News\r\n").And.Contain("To: bob@example.test\r\n"));
    }
}
