using System.Diagnostics;
using System.Text;
using Sickle.Tests.Support;

namespace Sickle.Tests.EndToEnd;

/// <summary>How a process ended. Line endings are "\n" on every system.</summary>
internal sealed record Outcome(int Status, string Output, string Errors = "");

/// <summary>A temporary folder to run the real tool in, with a cache of its own and an awkward name.</summary>
internal sealed class Workspace : IDisposable
{
    private readonly DirectoryInfo root = Directory.CreateTempSubdirectory("sickle d\u00e9j\u00e0 vu ");

    public Workspace() => Variables = new()
    {
        ["SICKLE_CACHE"] = PathOf("cache"),
        ["SICKLE_PATH"] = null,
        ["HOME"] = root.FullName,
        ["TERM"] = "xterm",
        ["NO_COLOR"] = null,
    };

    public Dictionary<string, string> Variables { get; }

    /// <summary>What each process finds on its standard input.</summary>
    public string Input { get; set; } = "";

    public string PathOf(string file) => Path.Join(root.FullName, file);

    public void Write(string file, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(file)));
        File.WriteAllText(PathOf(file), text);
    }

    public byte[] Read(string file) => File.ReadAllBytes(PathOf(file));

    public string[] List(string folder, string pattern = "*") =>
        [.. Directory.GetFiles(PathOf(folder), pattern).Select(Path.GetFileName).Order(StringComparer.Ordinal)];

    public Outcome Sickle(params string[] arguments) =>
        Dotnet([Path.Join(AppContext.BaseDirectory, "Sickle.Tool.dll"), .. arguments]);

    /// <summary>Starts the tool on a pseudo-terminal.</summary>
    public Terminal Terminal(params string[] arguments) => new(
        [Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            Path.Join(AppContext.BaseDirectory, "Sickle.Tool.dll"), .. arguments],
        root.FullName,
        Variables.ToDictionary(variable => variable.Key, variable => variable.Value ?? ""));

    /// <summary>Runs <c>sickle build</c>, which must succeed in silence.</summary>
    public void Build(params string[] arguments) =>
        Assert.That(Sickle(["build", .. arguments]), Is.EqualTo(new Outcome(0, "")));

    public Outcome Dotnet(params string[] arguments)
    {
        var start = new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", arguments)
        {
            WorkingDirectory = root.FullName,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        foreach (var (name, value) in Variables)
        {
            start.Environment[name] = value;
        }

        using var process = Process.Start(start);
        process.StandardInput.Write(Input);
        process.StandardInput.Close();
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(2)))
        {
            process.Kill();
            Assert.Fail($"dotnet {string.Join(' ', arguments)} did not end");
        }

        return new(process.ExitCode, output.Result.ReplaceLineEndings("\n"), errors.Result.ReplaceLineEndings("\n"));
    }

    public void Dispose() => root.Delete(recursive: true);
}
