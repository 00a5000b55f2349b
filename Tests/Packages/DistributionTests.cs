using System.IO.Compression;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;
using Sickle.Tests.Support;
using static Sickle.Tests.Packages.LocalFeed;

namespace Sickle.Tests.Packages;

/// <summary>Scheme that leaves its solution: as a package, or as a published application.</summary>
[Category("Packages")]
internal sealed class DistributionTests
{
    private static string SickleBuild => $"""<PackageReference Include="Sickle.Build" Version="{LocalFeed.Version}" />""";

    [Test]
    public void TheNuGetSampleIsPackedAndConsumed()
    {
        var sample = Repository.PathOf("samples", "NuGetLibrary");
        foreach (var file in Directory.GetFiles(sample, "*", SearchOption.AllDirectories))
        {
            var relative = Path.GetRelativePath(sample, file);
            if (!relative.Split(Path.DirectorySeparatorChar).Any(part => part is "bin" or "obj" or "feed"))
            {
                Space.Write($"sample/{relative}", File.ReadAllText(file));
            }
        }

        Run("pack", "sample/Intervals", "-o", "feed");
        Run("build", "sample/Consumer");
        Assert.That(RunBuilt("sample/Consumer"), Is.EqualTo("area: 162 to 242\nfence: 54 to 66\n"));
    }

    // One publish checks two things, as it takes so long.
    [Test]
    public void AStalePackageIsRebuiltAndTheApplicationWorksTrimmedAndReadyToRun()
    {
        PackStale("Fees", "(* 2 e)", "(* 3 e)");
        WriteProject(
            "Shipped",
            """
            <OutputType>Exe</OutputType><PublishTrimmed>true</PublishTrimmed><PublishReadyToRun>true</PublishReadyToRun>
            <DisableTransitiveFrameworkReferenceDownloads>true</DisableTransitiveFrameworkReferenceDownloads>
            """,
            $"""{SickleBuild}<PackageReference Include="Fees" Version="1.0.0" />""");
        Space.Write("Shipped/tour.sls", File.ReadAllText(Repository.PathOf("Tests", "Packages", "tour.sls")));
        Space.Write("Shipped/Program.cs", """
            using System;
            using System.Collections.Generic;

            var (items, table) = Trimmed.Tour.Collections().To<(List<short>, Dictionary<string, double>)>();
            var addTwo = Trimmed.Tour.Twice(Sickle.Value.From((int x) => x + 1)).To<Func<int, int>>();
            Console.WriteLine($"{Fees.Card.Fee(addTwo(3))} {items[1]} {table["pi"]} {Trimmed.Tour.Features()}");
            try { Trimmed.Tour.Fail(1); }
            catch (Sickle.SchemeException failure) { Console.WriteLine(failure.StackTrace); }
            """);
        Run("publish", "Shipped", "-r", RuntimeInformation.RuntimeIdentifier, "-o", "published");

        var output = Run("published/Shipped.dll");
        Assert.That(output, Does.StartWith("""15 2 3 (#<procedure fail> 1000000 3 "STRASSE" (1 2) 1/3 #t)"""));
        Assert.That(output, Does.Match(@"fail.*tour\.sls"));
        Assert.That(Space.PathOf("published/System.Xml.dll"), Does.Not.Exist);
        using var image = new PEReader(new MemoryStream(Space.Read("published/Shipped.Scheme.dll")));
        Assert.That(image.PEHeaders.CorHeader.ManagedNativeHeaderDirectory.Size, Is.Positive);
    }

    [Test]
    public void AStalePackageThatCannotBeRebuiltFailsTheBuildOfACSharpApplication()
    {
        PackStale("Broken", "(* 2 e)", "(missing e)");
        WriteProject("Plain", "<OutputType>Exe</OutputType>", """<PackageReference Include="Broken" Version="1.0.0" />""");
        Space.Write("Plain/Program.cs", "System.Console.Write(Fees.Card.Fee(5));");
        var outcome = Space.Dotnet("build", "Plain");
        Assert.That(outcome.Status, Is.EqualTo(1));
        Assert.That(outcome.Output, Does.Match(@"Card\.dll ?: error SCK9012").And.Contain("'missing' is not bound"));
    }

    /// <summary>A package of Card.dll and of a later Rates.dll than the one whose macro it was built with.</summary>
    private static void PackStale(string name, string oldExpansion, string newExpansion)
    {
        Space.Write($"{name}/rates/rates.sls", $"""
            (library (fees rates) (export charge) (import (rnrs))
              (define-syntax charge (syntax-rules () [(_ e) {oldExpansion}])))
            """);
        Space.Write($"{name}/card/card.sls", "(library (fees card) (export fee) (import (rnrs) (fees rates)) (define (fee x) (charge x)))");
        Space.Build($"{name}/rates", "-o", $"{name}/out/Rates.dll");
        Space.Build($"{name}/card", "-r", $"{name}/out/Rates.dll", "-o", $"{name}/out/Card.dll");
        Edit($"{name}/rates/rates.sls", oldExpansion, newExpansion);
        Space.Build($"{name}/rates", "-o", $"{name}/out/Rates.dll");

        using var package = ZipFile.Open(Space.PathOf($"feed/{name}.1.0.0.nupkg"), ZipArchiveMode.Create);
        package.CreateEntryFromFile(Space.PathOf($"{name}/out/Rates.dll"), "lib/net10.0/Rates.dll");
        package.CreateEntryFromFile(Space.PathOf($"{name}/out/Card.dll"), "lib/net10.0/Card.dll");
        using var manifest = new StreamWriter(package.CreateEntry($"{name}.nuspec").Open());
        manifest.Write($"""
            <package><metadata>
              <id>{name}</id><version>1.0.0</version><authors>Tests</authors><description>Stale</description>
              <dependencies><dependency id="Sickle.Build" version="{LocalFeed.Version}" exclude="Build,Analyzers" /></dependencies>
            </metadata></package>
            """);
    }
}
