using Sickle.Tests.Support;

namespace Sickle.Tests.EndToEnd;

public sealed class ClrTests : ToolFixture
{
    [Test]
    public void AForeignReferenceServesMacrosCodeAndEval()
    {
        Space.Write("main.sps", """
            (import (rnrs) (rnrs eval) (sickle clr))
            (define-syntax early (lambda (form) (clr-ref NUnit.Framework.Is Null DisplayName)))
            (write (list (early)
                         (clr-ref NUnit.Framework.Is True DisplayName)
                         (eval '(clr-ref NUnit.Framework.Is NaN DisplayName) (environment '(sickle clr)))))
            """);
        const string Expected = """("Null" "True" "NaN")""";
        var reference = typeof(Is).Assembly.Location;
        AssertPrints(Space.Sickle("run", "-r", reference, "main.sps"), Expected);
        Space.Build("main.sps", "-r", reference, "-o", "out/Main.dll");
        AssertPrints(Space.Dotnet("out/Main.dll"), Expected);
    }

    [Test]
    public void TheSampleUsesAPackageAndAwaits()
    {
        Space.Write("notes/1.9.0.md", "~~Old~~");
        Space.Write("notes/1.10.0.md", "*New*");
        Space.Write("notes/draft.md", "Not a release");
        var sample = BuildOutput.Of("samples/ReleaseNotes", "ReleaseNotes.dll");
        AssertPrints(
            Space.Dotnet(sample, "notes"), "<h2>1.10.0</h2>\n<p><em>New</em></p>\n<h2>1.9.0</h2>\n<p><del>Old</del></p>\n");
        AssertRefused(Space.Dotnet(sample, "nowhere"), 1, "nowhere");
    }
}
