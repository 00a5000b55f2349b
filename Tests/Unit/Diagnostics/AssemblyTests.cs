using Mono.Cecil;
using Sickle.Compiler.Libraries;
using Sickle.CompilerServices;

namespace Sickle.Tests.Unit.Diagnostics;

/// <summary>References that are damaged, foreign, stale, too new or outdated.</summary>
public class AssemblyTests : ProjectFixture
{
    [SetUp]
    public void BuildBase()
    {
        Project.Write("base/value.scm", "(define (x) 1)");
        Project.Write("base/b.sld", """(define-library (b) (export x) (import (scheme base)) (include "value.scm"))""");
        Project.Write("top/t.sls", "(library (t) (export y) (import (rnrs base) (b)) (define (y) (+ (x) 10)))");
        Project.Write("a.sps", "(import (t)) (y)");
        Project.Build("base", "B.dll");
    }

    [Test]
    public void NamesFilesThatAreNotWhole()
    {
        var image = File.ReadAllBytes(Project.PathOf("B.dll"));
        foreach (var length in new[] { 2, 200, image.Length / 2, image.Length - 1 })
        {
            File.WriteAllBytes(Project.PathOf("Cut.dll"), image[..length]);
            Assert.That(
                Refusal("Cut.dll"), Does.StartWith("Cut.dll: error SCK2061: the assembly is truncated or damaged"));
        }

        image[image.AsSpan().IndexOf("(define (x) 1)"u8)] ^= 1;
        File.WriteAllBytes(Project.PathOf("B.dll"), image);
        Assert.That(Refusal("B.dll"), Does.Contain("SCK2061"));
        Assert.That(Refusal("a.sps"), Is.EqualTo("a.sps: error SCK2060: the file is not a .NET assembly"));
    }

    [Test]
    public void NamesAForeignAssembly()
    {
        Compiler.Diagnostics.DiagnosticBag diagnostics = new();
        Assert.That(LibraryFile.Open(typeof(Assert).Assembly.Location, diagnostics), Is.Null);
        Assert.That(
            diagnostics.Items.Single().ToString(), Does.Contain("SCK2062").And.Contain("not compiled by Sickle"));
    }

    [Test]
    public void NamesATooNewAssembly()
    {
        SetFormat("B.dll", CompiledNames.FormatVersion + 1);
        Assert.That(Refusal("B.dll"), Does.StartWith("B.dll: error SCK2063: the assembly is too new"));
    }

    [Test]
    public void NamesAStaleAssemblyAndAMissingOne()
    {
        Project.Build("top", "T.dll", Project.Referencing("B.dll"));
        Project.Write("base/value.scm", "(define (x) 2)");
        Project.Build("base", "B.dll");
        Assert.That(
            Refusal("T.dll"), Does.StartWith("T.dll: error SCK2064: the assembly is stale: library (b) in 'B.dll'"));
        File.Delete(Project.PathOf("B.dll"));
        Assert.That(
            Refusal("T.dll"), Does.StartWith("T.dll: error SCK2065: the assembly needs library (b) from B.dll"));
    }

    [Test]
    public void SeesAChangeInAFileThatAnotherLibraryIncludedFirst()
    {
        Project.Write("base/a.sld", """(define-library (a) (export x) (import (scheme base)) (include "value.scm"))""");
        NamesAStaleAssemblyAndAMissingOne();
    }

    [Test]
    public void KeepsAFingerprintWhenOtherLibrariesChange()
    {
        Project.Build("top", "T.dll", Project.Referencing("B.dll"));
        Project.Write("base/a.sls", "(library (a) (export x) (import (b)))");
        Project.Build("base", "B.dll");
        Assert.That(Project.Check("a.sps", Project.Referencing("T.dll")), Is.Empty);
    }

    [Test]
    public void RebuildsOutdatedAssembliesFromTheirSources()
    {
        Project.Build("top", "T.dll", Project.Referencing("B.dll"));
        SetFormat("B.dll", CompiledNames.FormatVersion - 1);
        Directory.Delete(Project.PathOf("base"), recursive: true);
        Directory.Delete(Project.PathOf("top"), recursive: true);
        Assert.That(Project.Run("a.sps", Project.Referencing("T.dll")), Is.EqualTo("11"));
    }

    [Test]
    public void RebuildsFilesThatHaveOneNameInDifferentFolders()
    {
        Project.Write("other/value.scm", "(define (y) 5)");
        Project.Write(
            "other/b.sld", """(define-library (t) (export y) (import (scheme base)) (include "value.scm"))""");
        Project.Build("base/b.sld other/b.sld", "Both.dll");
        SetFormat("Both.dll", CompiledNames.FormatVersion - 1);
        Project.Write("a.sps", "(import (rnrs base) (b) (t)) (list (x) (y))");
        Assert.That(Project.Run("a.sps", Project.Referencing("Both.dll")), Is.EqualTo("(1 5)"));
    }

    private string Refusal(string reference) => Project.Only("a.sps", Project.Referencing(reference));

    private void SetFormat(string assembly, int version)
    {
        using var module = ModuleDefinition.ReadModule(new MemoryStream(File.ReadAllBytes(Project.PathOf(assembly))));
        var bytes = ((EmbeddedResource)module.Resources.Single()).GetResourceData();
        BitConverter.TryWriteBytes(bytes, version);
        BitConverter.TryWriteBytes(bytes.AsSpan(^8..), Fingerprints.Add(Fingerprints.Empty, bytes.AsSpan(..^8)));
        module.Resources[0] =
            new EmbeddedResource(CompiledNames.ResourceName, ManifestResourceAttributes.Public, bytes);
        module.Write(Project.PathOf(assembly));
    }
}
