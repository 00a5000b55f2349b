using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Sickle.Compiler;
using Sickle.Compiler.Diagnostics;
using Sickle.Compiler.Hosting;
using Sickle.Compiler.Passes;
using Sickle.Tool.Output;

namespace Sickle.Tool.Commands;

/// <summary>One command's use of the compiler: its log, its diagnostics, and a net under its faults.</summary>
internal sealed class Job
{
    private readonly Settings settings;
    private Compilation? compilation;

    private Job(Settings settings, ILogger logger) => (this.settings, Logger) = (settings, logger);

    public ILogger Logger { get; }

    /// <summary>For problems found outside the compilation.</summary>
    public DiagnosticBag Diagnostics { get; } = new();

    /// <summary>Whether the last compilation failed to find a library. If so, its diagnostics are dropped.</summary>
    public bool AbandonForMissingLibrary()
    {
        var isMissing = compilation?.Diagnostics.Items.Any(found => found.Code == "SCK2050") == true;
        compilation = isMissing ? null : compilation;
        return isMissing;
    }

    public CompilerOptions Options => new()
    {
        LibraryRoots = [.. settings.LibraryRoots],
        LibraryExtensions = [.. settings.LibraryExtensions],
        References = [.. settings.References],
        Level = settings.Level switch
        {
            "0" => OptimizationLevel.Debug,
            "3" => OptimizationLevel.Unchecked,
            _ => OptimizationLevel.Safe,
        },
        Logger = Logger,

        // A debugger finds the source by its full path; other builds must not depend on their folder.
        FullSourcePaths = settings.Level == "0",
    };

    /// <summary>Does the work on a large stack, prints the diagnostics, and gives the exit status.</summary>
    public static int Run(Settings settings, Action<Job> work)
    {
        Job job;
        Exception? fault;
        using (var logging = settings.IsVerbose ? Log.CreateFactory() : NullLoggerFactory.Instance)
        {
            job = new Job(settings, logging.CreateLogger("sickle"));
            fault = StackGuard.OnFreshStack(work, job.Attempt);
        }

        List<Diagnostic> diagnostics = [.. job.compilation?.Diagnostics.Items ?? [], .. job.Diagnostics.Items];
        diagnostics.ForEach(Print);
        if (fault is not null && settings.IsVerbose)
        {
            Console.Error.WriteLine(fault);
        }

        return diagnostics.Exists(found => found.Severity == Severity.Error)
            ? ExitStatus.CompileError
            : ExitStatus.Success;
    }

    /// <summary>Reads and expands the files.</summary>
    public Compilation Load(IEnumerable<string> files, bool fullSourcePaths = false, bool keepsPasses = false)
    {
        var loaded = Start(fullSourcePaths ? Options with { FullSourcePaths = true } : Options, keepsPasses);
        loaded.AddFiles(files);
        return loaded;
    }

    /// <summary>Only the diagnostics of the last compilation started are printed.</summary>
    public Compilation Start(CompilerOptions options, bool keepsPasses = false) =>
        compilation = new Compilation(options, keepsPasses);

    /// <summary>Writes the command's result to standard output.</summary>
    public void Show(string text)
    {
        try
        {
            Console.WriteLine(text.TrimEnd());
        }
        catch (IOException refusal)
        {
            Diagnostics.Report(ToolErrors.CannotWrite("", refusal));
        }
    }

    private static void Print(Diagnostic diagnostic)
    {
        Console.Error.WriteLine(diagnostic);
        if (!Console.IsErrorRedirected && SourceExcerpt.Of(diagnostic.At) is { } excerpt)
        {
            Console.Error.WriteLine(excerpt);
        }
    }

    private Exception? Attempt(Action<Job> work)
    {
        try
        {
            work(this);
            return null;
        }
        catch (Exception fault)
        {
            Diagnostics.Report(ToolErrors.InternalFault(fault));
            return fault;
        }
    }
}
