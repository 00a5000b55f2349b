namespace Sickle.Tests.EndToEnd;

/// <summary>An assembly is replaced behind the back of code that was built against it.</summary>
public sealed class VersionGuardTests : ToolFixture
{
    [TestCase("(import (rnrs) (acme shapes)) (display (twice 21))", "App")]
    [TestCase("(import (rnrs) (acme user)) (display (answer))", "User")]
    public void StaleCodeRefusesToRun(string program, string culprit)
    {
        Space.Write("shapes/shapes.sls", Shapes);
        Space.Write("user/user.sls", """
            (library (acme user) (export answer) (import (rnrs) (acme shapes)) (define (answer) (twice 21)))
            """);
        Space.Write("app.sps", program);
        Space.Build("shapes", "-o", "out/Shapes.dll");
        Space.Build("user", "-r", "out/Shapes.dll", "-o", "out/User.dll");
        Space.Build("app.sps", "-r", "out/User.dll", "-o", "out/App.dll");
        AssertPrints(Space.Dotnet("out/App.dll"), "42");

        Space.Write("shapes/shapes.sls", Shapes.Replace("(* 2 x)", "(* 3 x)", StringComparison.Ordinal));
        Space.Build("shapes", "-o", "out/Shapes.dll");
        AssertRefused(Space.Dotnet("out/App.dll"), 70, $"{culprit} was built against another version of Shapes");
    }
}
