using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using static Sickle.Tests.Packages.LocalFeed;

namespace Sickle.Tests.Packages;

/// <summary>
/// A solution in daily use. Lib (Scheme only) is used by Mixed (Scheme and C#), and that by App (a Scheme program) and
/// by Host (C# that knows nothing of Sickle). Each test leaves the sources in working order for the next.
/// </summary>
[Category("Packages")]
internal sealed partial class SolutionTests
{
    private const string Solution = "work/All.slnx";
    private const string Mixed = """<ProjectReference Include="../Mixed/Mixed.csproj" />""";

    [OneTimeSetUp]
    public static void CreateAndBuild()
    {
        string[] hive = ["--debug:custom-hive", Space.PathOf("hive")];
        Run(["new", "install", Space.PathOf($"feed/Sickle.Templates.{LocalFeed.Version}.nupkg"), .. hive]);
        Run(["new", "sickle-lib", "-o", "work/Lib", "--no-update-check", .. hive]);
        Run(["new", "sickle-app", "-o", "work/App", "--no-update-check", .. hive]);

        Space.Write("work/Lib/lib/%3amacros.sls", """
            (library (lib :macros) (export scaled) (import (rnrs))
              (define-syntax scaled (lambda (form) (syntax-case form () [(_ e) #'(* 2 e)]))))
            """);
        Space.Write("work/Lib/lib/%3amacros.chezscheme.sls", "(not for Sickle");
        WriteProject("work/Mixed", "", $"""
            <PackageReference Include="Sickle.Build" Version="{LocalFeed.Version}" />
            <ProjectReference Include="../Lib/Lib.csproj" />
            """);
        Space.Write("work/Mixed/sums.sld", """
            (define-library (mixed sums) (export total) (import (scheme base) (lib :macros)) (include "parts/body.scm"))
            """);
        Space.Write("work/Mixed/parts/body.scm", "(define (total a b) (scaled (+ a b)))");
        Space.Write("work/Mixed/spare.sls", "(library (mixed spare) (export one) (import (rnrs)) (define one 1))");
        Space.Write("work/Mixed/Till.cs", "public static class Till { public static int Sum => (int)Mixed.Sums.Total(1, 2); }");
        Edit("work/App/App.csproj", "</ItemGroup>", $"{Mixed}</ItemGroup>");
        Edit("work/App/program.sps", "(rnrs)", "(rnrs) (mixed sums) (mixed spare) (lib :macros)");
        Edit("work/App/program.sps", "(newline)", "(display (list (total 1 2) (scaled one)))");
        WriteProject("work/Host", "<OutputType>Exe</OutputType>", Mixed);
        Space.Write("work/Host/Program.cs", """
            System.Console.Write($"{(string)Lib.Greetings.Greet("C#")} {Till.Sum} {Mixed.Sums.Total(10, 20)}");
            """);
        Space.Write("work/Host/data.sls", "(not meant to be compiled");
        WriteSolution(Solution, ["App/App.csproj", "Host/Host.csproj", "Lib/Lib.csproj", "Mixed/Mixed.csproj"]);
        Run("restore", Solution);
    }

    [Test, Order(1)]
    public void AnEditorSeesSchemeBeforeAnyBuild()
    {
        var arguments = Run(
            "msbuild", "work/Host", "-t:Compile", "-p:DesignTimeBuild=true", "-p:BuildProjectReferences=false",
            "-p:SkipCompilerExecution=true", "-p:ProvideCommandLineArgs=true", "-getItem:CscCommandLineArgs");
        foreach (var assembly in new[] { "Lib/obj/Debug/net10.0/scheme-design/Lib.dll", "Mixed/obj/Debug/net10.0/scheme-design/Mixed.Scheme.dll" })
        {
            Assert.That(arguments.Replace(@"\\", "/", StringComparison.Ordinal), Does.Contain(assembly));
            Assert.That(Space.PathOf($"work/{assembly}"), Does.Exist);
        }
    }

    [Test, Order(2)]
    public void BuildsAndRuns()
    {
        Assert.That(Build(Solution), Is.SupersetOf(new[] { "App", "Lib", "Mixed.Scheme" }));
        Assert.That(RunBuilt("work/App"), Is.EqualTo("Hello, World!(6 2)"));
        Assert.That(RunBuilt("work/Host"), Is.EqualTo("Hello, C#! 6 60"));
        Assert.That(Space.List("work/Lib/bin/Debug/net10.0", "Lib.*"), Is.SupersetOf(new[] { "Lib.pdb", "Lib.xml" }));
        Assert.That(File.ReadAllLines(Space.PathOf("work/Lib/obj/Debug/net10.0/scheme/request.txt")), Does.Contain("level 0"));
        Assert.That(
            SpeedSettings(Space.PathOf("work/App/bin/Debug/net10.0/App")),
            Is.Not.Empty.And.EquivalentTo(SpeedSettings(Path.Join(AppContext.BaseDirectory, "Sickle.Tool"))));
        Assert.That(SpeedSettings(Space.PathOf("work/Host/bin/Debug/net10.0/Host")), Is.Empty);
    }

    [Test, Order(3)]
    public void ASecondBuildCompilesNothing()
    {
        var before = Assemblies();
        Assert.That(Build(Solution), Is.Empty);
        Assert.That(Assemblies(), Is.EquivalentTo(before));

        static List<(string, DateTime)> Assemblies() =>
        [
            .. Directory.GetFiles(Space.PathOf("work"), "*.dll", SearchOption.AllDirectories)
                .Select(file => (file, File.GetLastWriteTimeUtc(file))),
        ];
    }

    [Test, Order(4)]
    public void AnEditToAnIncludedFileRebuildsOnlyWhatDependsOnIt()
    {
        Edit("work/Mixed/parts/body.scm", "(+ a b)", "(- a b)");
        Edit("work/App/App.csproj", "</OutputType>", "</OutputType><ConcurrentGarbageCollection>true</ConcurrentGarbageCollection>");
        Assert.That(Build("work/App"), Is.EquivalentTo(new[] { "Mixed.Scheme", "App" }));
        Assert.That(RunBuilt("work/App"), Is.EqualTo("Hello, World!(-2 2)"));
        Assert.That(SpeedSettings(Space.PathOf("work/App/bin/Debug/net10.0/App")), Does.Contain("System.GC.Concurrent=true"));
    }

    [Test, Order(5)]
    public void AChangedMacroReachesEveryProject()
    {
        Edit("work/Lib/lib/%3amacros.sls", "(* 2 e)", "(* 5 e)");
        Build(Solution);
        Assert.That(RunBuilt("work/App"), Is.EqualTo("Hello, World!(-5 5)"));
        Assert.That(RunBuilt("work/Host"), Is.EqualTo("Hello, C#! -5 -50"));
    }

    [Test, Order(6)]
    public void ADeletedLibraryIsALocatedErrorWhereItIsImported()
    {
        File.Delete(Space.PathOf("work/Mixed/spare.sls"));
        var outcome = Space.Dotnet("build", "work/App", "--no-restore");
        Edit("work/App/program.sps", "(mixed spare)", "");
        Edit("work/App/program.sps", "(scaled one)", "(scaled 1)");
        Assert.That(outcome.Status, Is.EqualTo(1));
        Assert.That(outcome.Output, Does.Match(@"program\.sps\(3,\d+,3,\d+\): error SCK\d+: .*\(mixed spare\)"));
        Assert.That(outcome.Output, Does.Contain(" 1 Error(s)"));
    }

    [Test, Order(7)]
    public void WarningsObeyTheProject()
    {
        Space.Write("work/Lib/odd.sls", "(library (lib odd) (export f) (import (rnrs)) (define (f x) (f x x)))");
        var usual = Space.Dotnet("build", "work/Lib", "--no-restore");
        var strict = Space.Dotnet("build", "work/Lib", "--no-restore", "-p:TreatWarningsAsErrors=true");
        var silenced = Space.Dotnet("build", "work/Lib", "--no-restore", "-p:TreatWarningsAsErrors=true", "-p:NoWarn=SCK4001");
        File.Delete(Space.PathOf("work/Lib/odd.sls"));
        Assert.That((usual.Status, strict.Status, silenced.Status), Is.EqualTo((0, 1, 0)));
        Assert.That(usual.Output, Does.Match(@"odd\.sls\(1,[\d,]+\): warning SCK4001"));
        Assert.That(strict.Output, Does.Match(@"odd\.sls\(1,[\d,]+\): error SCK4001"));
        Assert.That(silenced.Output, Does.Not.Contain("SCK4001"));
    }

    [Test, Order(8)]
    public void AMixedPackageHoldsBothAssemblies()
    {
        Run("pack", "work/Mixed", "--no-restore", "-c", "Debug", "-o", "work/packed");
        using var package = System.IO.Compression.ZipFile.OpenRead(Space.PathOf("work/packed/Mixed.1.0.0.nupkg"));
        Assert.That(
            package.Entries.Select(entry => entry.FullName),
            Is.SupersetOf(new[] { "lib/net10.0/Mixed.dll", "lib/net10.0/Mixed.Scheme.dll", "lib/net10.0/Mixed.Scheme.xml" }));
    }

    [Test, Order(9)]
    public void CleanRemovesEveryAssembly()
    {
        Run("clean", Solution);
        Assert.That(
            Directory.GetFiles(Space.PathOf("work"), "*.dll", SearchOption.AllDirectories),
            Has.All.Contains("scheme-design"));
    }

    /// <summary>Returns the assemblies that the Scheme compiler was started for.</summary>
    private static List<string> Build(string project) =>
        [.. Compiling().Matches(Run("build", project, "--no-restore", "-v:n")).Select(match => match.Groups[1].Value)];

    private static List<string> SpeedSettings(string application) =>
    [
        .. JsonNode.Parse(File.ReadAllText($"{application}.runtimeconfig.json"))["runtimeOptions"]["configProperties"]
            .AsObject().Where(setting => setting.Key.Contains(".GC.") || setting.Key.Contains("Tiered"))
            .Select(setting => $"{setting.Key}={setting.Value}"),
    ];

    [GeneratedRegex(@"Compiling Scheme, .*[/\\](.+)\.dll$", RegexOptions.Multiline)]
    private static partial Regex Compiling();
}
