using Sickle.Tests.Support;

namespace Sickle.Tests.EndToEnd;

/// <summary>Runs the sample, which this project's build has built.</summary>
public class CallFromCSharpTests : ToolFixture
{
    [Test]
    public void TheSampleRuns()
    {
        var outputFolder = Path.GetRelativePath(Repository.PathOf("Tests"), AppContext.BaseDirectory);
        AssertPrints(Space.Dotnet(Repository.PathOf("samples", "CallFromCSharp", outputFolder, "CallFromCSharp.dll")), """
            f(x)   = x^3 - 2*x - 5, or in Scheme (- (- (expt x 3) (* 2 x)) 5)
            f'(x)  = 3*x^2 - 2
            f''(x) = 6*x
            f(3)   = 16
              trying 2.000000
              trying 2.100000
              trying 2.094568
              trying 2.094551
            f(2.094551) = 0, after 4 steps
            The series of sin(x) starts (0 1 0 -1/6 0 1/120)
            Refused: parse: expected a closing parenthesis: end-of-text

            """);
    }
}
