using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Sickle.Tests.EndToEnd;
using Sickle.Tests.Support;

namespace Sickle.Tests.Mail;

/// <summary>Runs Scheme programs that send mail, each in a process of its own, against servers on loopback.</summary>
public abstract class MailFixture : ToolFixture
{
    /// <summary>A name would also make libESMTP try addresses that no test has opened.</summary>
    protected const string Host = "127.0.0.1";

    private static string[] LibraryNames => Environment.GetEnvironmentVariable("SICKLE_LIBESMTP") is [_, ..] path
        ? [path]
        : ["libesmtp.so.6", "libesmtp.6.dylib", "/opt/homebrew/lib/libesmtp.dylib", "/usr/local/lib/libesmtp.dylib"];

    [SetUp]
    public void RequireTheLibrary()
    {
        const string Advice = "The mail tests need libESMTP: on Debian and Ubuntu, install the package libesmtp6.";
        if (!LibraryNames.Any(name => NativeLibrary.TryLoad(name, out _)))
        {
            Assert.That(Environment.GetEnvironmentVariable("CI"), Is.Not.EqualTo("true"), Advice);
            Assert.Ignore(Advice);
        }

        Space.Variables["XDG_CONFIG_DIR"] = Space.PathOf("config");
    }

    /// <summary>libESMTP compares even an address with the DNS names alone.</summary>
    protected static X509Certificate2 Certificate(string name)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        using var made = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        return X509CertificateLoader.LoadPkcs12(
            made.Export(X509ContentType.Pkcs12), null, X509KeyStorageFlags.Exportable);
    }

    protected void Trust(params X509Certificate2[] certificates)
    {
        Space.Write("trusted.pem", string.Join('\n', certificates.Select(trusted => trusted.ExportCertificatePem())));
        Space.Variables["SSL_CERT_FILE"] = Space.PathOf("trusted.pem");
    }

    /// <summary>Runs a program of the Programs folder, whose own checks must all hold.</summary>
    protected void Run(string program, params int[] ports)
    {
        var folder = Repository.PathOf("Tests", "Mail", "Programs");
        var outcome = Space.Sickle(
        [
            "run", "-L", Repository.PathOf("Tests", "Scheme", "lib"), "-L", folder, Path.Join(folder, program),
            .. ports.Select(port => $"{Host}:{port}"),
        ]);
        Assert.That(outcome.Output + outcome.Errors, Does.EndWith("checks held, 0 did not\n"));
        Assert.That(outcome.Status, Is.Zero);
    }
}
