namespace Sickle.Tests.EndToEnd;

/// <summary>A built program can use the interactive tools, with only what the build put beside it.</summary>
public class ChezToolsTests : ToolFixture
{
    [TestCase("(display ((inspect/object (list 1)) 'type))", "pair")]
    [TestCase("(inspect (list 'marker))", "(marker)")]
    [TestCase("(let () (import expression-editor) (ee-history-limit 77) (display (ee-history-limit)))", "77")]
    public void ABuiltProgramHasThem(string body, string expected)
    {
        Space.Write("a.sps", $"(import (chezscheme)) {body}");
        Space.Build("a.sps", "-o", "out/A.dll");
        Space.Input = "q\n";
        var outcome = Space.Dotnet("out/A.dll");
        Assert.That(outcome.Status, Is.Zero, outcome.Errors);
        Assert.That(outcome.Output, Does.Contain(expected));
    }
}
