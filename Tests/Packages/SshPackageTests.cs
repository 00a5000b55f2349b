using static Sickle.Tests.Packages.LocalFeed;

namespace Sickle.Tests.Packages;

[Category("Packages")]
internal sealed class SshPackageTests
{
    [Test]
    public void OneReferenceBringsTheLibraries()
    {
        WriteProject("ssh/Remote", "<OutputType>Exe</OutputType>", Reference("Sickle.Build"));
        Space.Write("ssh/Remote/main.sps", """
            (import (rnrs) (srfi :106) (sickle sockets) (ssh session))
            (define silent (make-server-socket "0" *af-inet* *sock-stream* *ipproto-ip* "127.0.0.1"))
            (define session
              (make-session #:host "127.0.0.1" #:port (string->number (socket-local-service silent))
                            #:knownhosts "no-hosts" #:timeout 0.1))
            (display (list (connect! session) (get-error session)))
            (socket-close silent)
            """);
        Assert.That(Space.Dotnet("build", "ssh/Remote").Output, Does.Match("SCK2050.*the package Sickle.Ssh"));

        Edit("ssh/Remote/Remote.csproj", "</ItemGroup>", $"{Reference("Sickle.Ssh")}</ItemGroup>");
        Run("build", "ssh/Remote");
        Assert.That(RunBuilt("ssh/Remote"), Does.Match(@"^\(error cannot connect .* timed out\)$"));
    }

    private static string Reference(string package) =>
        $"""<PackageReference Include="{package}" Version="{LocalFeed.Version}" />""";
}
