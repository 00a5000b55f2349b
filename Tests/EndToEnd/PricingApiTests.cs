using Sickle.Tests.Support;

namespace Sickle.Tests.EndToEnd;

public sealed class PricingApiTests : ToolFixture
{
    [Test]
    public void TheSampleAnswersConcurrentRequestsRight()
    {
        var benchmarks = BuildOutput.Of("Tests/Benchmarks", "Sickle.Benchmarks.dll");
        var outcome = Space.Dotnet(benchmarks, "load", "--requests", "500", "--connections", "8", "--seconds", "60");
        Assert.That(outcome.Output, Does.StartWith("500 requests from 8 connections, 0 wrong"), outcome.Errors);
        Assert.That(outcome.Status, Is.Zero);
    }
}
