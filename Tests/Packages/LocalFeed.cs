using System.Reflection;
using System.Xml.Linq;
using Sickle.Tests.EndToEnd;
using Sickle.Tests.Support;

namespace Sickle.Tests.Packages;

/// <summary>
/// Packs this build of Sickle once, for the tests of this namespace, into a folder outside the checkout. Projects there
/// restore from it alone, into a package cache of their own; other packages come from the checkout's cache.
/// </summary>
[SetUpFixture]
internal sealed class LocalFeed
{
    private static readonly string[] Projects =
    [
        "Runtime/Sickle.Runtime.csproj", "Compiler/Build/Sickle.Build.csproj", "Compiler/Templates/Sickle.Templates.csproj",
        "Ssh/Sickle.Ssh.csproj",
    ];

    public static Workspace Space { get; private set; }

    public static string Version => Setting("PackageVersion");

    [OneTimeSetUp]
    public static void Pack()
    {
        Space = new Workspace();
        Space.Variables["NUGET_PACKAGES"] = Space.PathOf("packages");
        Space.Variables["DOTNET_CLI_UI_LANGUAGE"] = "en";
        Space.Variables["MSBUILDDISABLENODEREUSE"] = "1";
        Space.Write("global.json", File.ReadAllText(Repository.PathOf("global.json")));
        Space.Write("nuget.config", $"""
            <configuration>
              <packageSources>
                <clear />
                <add key="feed" value="feed" />
                <add key="cache" {new XAttribute("value", Setting("NuGetPackageRoot"))} />
              </packageSources>
              <packageSourceMapping>
                <clear />
                <packageSource key="feed"><package pattern="*" /></packageSource>
                <packageSource key="cache">
                  <package pattern="Microsoft.*" /><package pattern="K4os.*" />
                  <package pattern="SSH.NET" /><package pattern="SshNet.*" /><package pattern="BouncyCastle.*" />
                </packageSource>
              </packageSourceMapping>
            </configuration>
            """);
        WriteSolution("sickle.slnx", Projects.Select(project => Repository.PathOf(project)));
        Run("pack", "sickle.slnx", "--no-build", "-c", BuildOutput.Configuration, "-o", "feed");
    }

    [OneTimeTearDown]
    public static void Remove() => Space.Dispose();

    /// <summary>Runs dotnet, which must succeed without a warning, and returns what it printed.</summary>
    public static string Run(params string[] arguments)
    {
        var outcome = Space.Dotnet(arguments);
        Assert.That(outcome.Status, Is.Zero, outcome.Output + outcome.Errors);
        Assert.That(outcome.Output, Does.Not.Contain(": warning "));
        return outcome.Output;
    }

    /// <summary>The output of a project's Debug build, where the folder is named after the assembly.</summary>
    public static string RunBuilt(string folder) => Run($"{folder}/bin/Debug/net10.0/{Path.GetFileName(folder)}.dll");

    public static void WriteSolution(string file, IEnumerable<string> projects) => Space.Write(
        file, $"{new XElement("Solution", projects.Select(path => new XElement("Project", new XAttribute("Path", path))))}");

    public static void WriteProject(string folder, string properties, string items) => Space.Write(
        $"{folder}/{Path.GetFileName(folder)}.csproj",
        $"""
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup><TargetFramework>net10.0</TargetFramework>{properties}</PropertyGroup>
          <ItemGroup>{items}</ItemGroup>
        </Project>
        """);

    public static void Edit(string file, string before, string after)
    {
        var text = File.ReadAllText(Space.PathOf(file));
        Assert.That(text, Does.Contain(before));
        Space.Write(file, text.Replace(before, after, StringComparison.Ordinal));
    }

    private static string Setting(string name) => typeof(LocalFeed).Assembly
        .GetCustomAttributes<AssemblyMetadataAttribute>().Single(setting => setting.Key == name).Value;
}
