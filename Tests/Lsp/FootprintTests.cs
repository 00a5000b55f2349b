using System.Xml.Linq;
using Sickle.Tests.EndToEnd;
using Sickle.Tests.Support;

namespace Sickle.Tests.Lsp;

public class FootprintTests : ToolFixture
{
    // Sickle.Build ships the tool in just this state.
    [Test]
    public void OtherCommandsRunWithoutTheProtocolLibrary()
    {
        var protocol = XDocument.Load(Repository.PathOf("Compiler", "Cli", "Lsp", "ProtocolAssemblies.props"))
            .Descendants("ProtocolAssembly").Single().Attribute("Include").Value
            .Split(';', StringSplitOptions.TrimEntries);
        var tool = new DirectoryInfo(BuildOutput.Of("Compiler/Cli", "")).GetFiles();
        Assert.That(tool.Select(file => file.Name), Is.SupersetOf(protocol));
        foreach (var file in tool.Where(file => !protocol.Contains(file.Name)))
        {
            file.CopyTo(Space.PathOf(file.Name));
        }

        Space.Write("app/hello.sps", Hello);
        AssertPrints(Space.Dotnet("Sickle.Tool.dll", "run", "-v", "app/hello.sps") with { Errors = "" }, "hello");
        Assert.That(Space.Dotnet("Sickle.Tool.dll", "--help").Output, Does.Contain("lsp"));
    }
}
