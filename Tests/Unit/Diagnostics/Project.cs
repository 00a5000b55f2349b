using Sickle.Compiler.Diagnostics;
using Sickle.Compiler.Hosting;
using Sickle.Tests.Support;

namespace Sickle.Tests.Unit.Diagnostics;

/// <summary>A scratch folder of sources and assemblies, compiled in this process.</summary>
internal sealed class Project : IDisposable
{
    private readonly ScratchFolder folder = new();

    public string PathOf(string file) => Path.Join(folder.Path, file);

    public string Write(string file, string text) => folder.Write(file, text);

    public CompilerOptions Referencing(params string[] assemblies) =>
        new() { References = [.. assemblies.Select(PathOf)] };

    public IReadOnlyList<Diagnostic> Check(string files, CompilerOptions options = null)
    {
        var compilation = Load(files, options);
        compilation.Emit("Checked");
        return compilation.Diagnostics.Items;
    }

    /// <summary>The one diagnostic, with paths relative to the folder.</summary>
    public string Only(string files, CompilerOptions options = null)
    {
        var found = Check(files, options);
        Assert.That(found, Has.Count.EqualTo(1), string.Join('\n', found));
        return found[0].ToString().Replace(folder.Path + Path.DirectorySeparatorChar, "").Replace('\\', '/');
    }

    /// <summary>Checks that a file has one diagnostic, whose span is marked with « and » on its only line.</summary>
    public void AssertMarked(string marked, string expected)
    {
        Write("a.sps", marked.Replace("«", "").Replace("»", ""));
        Assert.That(Only("a.sps"),
            Does.StartWith($"a.sps(1,{marked.IndexOf('«') + 1},1,{marked.IndexOf('»')}): ").And.Contain(expected));
    }

    public void Build(string files, string assembly, CompilerOptions options = null)
    {
        var compilation = Load(files, options);
        var compiled = compilation.Emit(Path.GetFileNameWithoutExtension(assembly));
        Assert.That(compiled, Is.Not.Null, string.Join('\n', compilation.Diagnostics.Items));
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(assembly)));
        File.WriteAllBytes(PathOf(assembly), compiled.Image);
    }

    /// <summary>The written value of a program's last form.</summary>
    public string Run(string file, CompilerOptions options = null) =>
        InProcess.Program(InProcess.Compile(PathOf(file), options)).Call().ToString();

    public void Dispose() => folder.Dispose();

    private Compilation Load(string files, CompilerOptions options)
    {
        var compilation = new Compilation(options ?? new CompilerOptions());
        compilation.AddFiles(files.Split(' ').Select(PathOf));
        return compilation;
    }
}
