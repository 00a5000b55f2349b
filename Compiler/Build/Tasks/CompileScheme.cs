using System.Text;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace Sickle.Build;

/// <summary>Runs the compiler, unless nothing has changed. It gets its own process, as macros run user code.</summary>
public sealed class CompileScheme : ToolTask
{
    private WarningPolicy? warnings;

    [Required]
    public string Dotnet { get; set; } = "";

    /// <summary>Sickle.Tool.dll.</summary>
    [Required]
    public string Compiler { get; set; } = "";

    [Required]
    public string ProjectFolder { get; set; } = "";

    /// <summary>The task keeps its other files in the same folder.</summary>
    [Required]
    public string OutputAssembly { get; set; } = "";

    /// <summary>With none, the references are still checked, and rebuilt if they are outdated.</summary>
    public ITaskItem[] Sources { get; set; } = [];

    public ITaskItem[] References { get; set; } = [];

    public ITaskItem[] LibraryFolders { get; set; } = [];

    /// <summary>Files that macros read for themselves, unknown to the compiler.</summary>
    public ITaskItem[] OtherInputs { get; set; } = [];

    public string Optimize { get; set; } = "2";

    public bool IsProgram { get; set; }

    public bool TreatWarningsAsErrors { get; set; }

    public string NoWarn { get; set; } = "";

    public string WarningsAsErrors { get; set; } = "";

    public string WarningsNotAsErrors { get; set; } = "";

    protected override string ToolName => Path.GetFileName(Dotnet);

    protected override Encoding StandardErrorEncoding => Encoding.UTF8;

    private WarningPolicy Warnings =>
        warnings ??= new(NoWarn, TreatWarningsAsErrors, WarningsAsErrors, WarningsNotAsErrors);

    private string RequestFile => BesideOutput("request.txt");

    private string FileList => BesideOutput("files.txt");

    public override bool Execute()
    {
        if (Optimize is not ("0" or "2" or "3"))
        {
            Log.LogError(
                null, "SCK9010", null, null, 0, 0, 0, 0, "SchemeOptimize must be 0, 2 or 3, not '{0}'", Optimize);
            return false;
        }

        try
        {
            return CompileIfChanged();
        }
        catch (Exception refusal) when (refusal is IOException or UnauthorizedAccessException)
        {
            Log.LogError(
                null, "SCK9002", null, OutputAssembly, 0, 0, 0, 0, "cannot write the output: {0}", refusal.Message);
            return false;
        }
    }

    protected override string GenerateFullPathToTool() =>
        File.Exists(Dotnet) ? Dotnet : File.Exists($"{Dotnet}.exe") ? $"{Dotnet}.exe" : ToolName;

    protected override string GetWorkingDirectory() => ProjectFolder;

    protected override string GenerateCommandLineCommands() => $"\"{Compiler}\" build-project \"{RequestFile}\"";

    protected override void LogEventsFromTextOutput(string singleLine, MessageImportance messageImportance)
    {
        if (Warnings.Apply(singleLine) is { } line)
        {
            base.LogEventsFromTextOutput(line, MessageImportance.High);
        }
    }

    protected override bool HandleTaskExecutionErrors() => !Log.HasLoggedErrors && base.HandleTaskExecutionErrors();

    private bool CompileIfChanged()
    {
        var request = Request();
        var last = new LastBuild(BesideOutput("last-build.txt"), [.. request, Compiler, Warnings.ToString()]);
        var others = OtherInputs.Select(FullPath).ToList();
        if (last.FindChange(others) is not { } change)
        {
            Log.LogMessage(MessageImportance.Normal, "Scheme is up to date: {0}", OutputAssembly);
            return true;
        }

        Log.LogMessage(MessageImportance.Normal, "Compiling Scheme, as {0}: {1}", change, OutputAssembly);
        Directory.CreateDirectory(Path.GetDirectoryName(OutputAssembly));
        last.Forget();
        File.WriteAllLines(RequestFile, request);

        // A build must not depend on the user's library path. The compiler ends too soon to gain from profiling.
        EnvironmentVariables = [.. EnvironmentVariables ?? [], "SICKLE_PATH=", "DOTNET_TieredPGO=0"];
        var started = DateTime.UtcNow;
        if (!base.Execute() || Log.HasLoggedErrors)
        {
            return false;
        }

        var compiler = Directory.GetFiles(Path.GetDirectoryName(Compiler), "Sickle.*.dll");
        var files = File.ReadAllLines(FileList).ToLookup(line => line[0] == '>', line => line.Substring(2));
        last.Record([.. files[false], .. others, .. compiler], files[true], started);
        return true;
    }

    private List<string> Request() =>
    [
        $"folder {ProjectFolder}",
        $"output {OutputAssembly}",
        $"list {FileList}",
        $"level {Optimize}",
        $"kind {(IsProgram ? "program" : "library")}",
        .. LibraryFolders.Select(item => $"root {FullPath(item)}"),
        .. Sources.Select(FullPath).OrderBy(path => path, StringComparer.Ordinal).Select(path => $"source {path}"),
        .. References.Select(item => $"reference {FullPath(item)}"),
    ];

    // The FullPath metadata would unescape a name such as %3a1.sls a second time.
    private string FullPath(ITaskItem item) =>
        Path.GetFullPath(Path.Combine(ProjectFolder, item.ItemSpec.Replace('\\', Path.DirectorySeparatorChar)));

    private string BesideOutput(string name) => Path.Combine(Path.GetDirectoryName(OutputAssembly), name);
}
