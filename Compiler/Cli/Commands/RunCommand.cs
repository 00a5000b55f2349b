using System.CommandLine;
using System.Reflection;
using Sickle.Compiler.Hosting;
using Sickle.Tool.Output;
using Sickle.Tool.Running;

namespace Sickle.Tool.Commands;

internal sealed class RunCommand
{
    /// <summary>Not the file's name, which a referenced assembly may well have too.</summary>
    private const string ProgramAssembly = "Sickle.Program";

    private string[] programArguments = [];

    public RunCommand()
    {
        var program = SharedOptions.Paths<string>("PROGRAM", "The program's source file.", ArgumentArity.ExactlyOne);
        Command.Add(program);
        Command.Add(new Argument<string[]>("ARG") { Description = "Its arguments. Options go before PROGRAM." });
        Command.SetAction(parsed =>
            Run(new RunRequest(SharedOptions.Read(parsed), parsed.GetRequiredValue(program), programArguments)));
    }

    public Command Command { get; } = SharedOptions.Compiling("run", "Compile a program, through a cache, and run it.");

    /// <summary>The <paramref name="alternative"/> runs instead if a library's source is not found.</summary>
    public static int Run(RunRequest request, RunRequest? alternative = null)
    {
        RunnableProgram? program = null;
        var status = Job.Run(request.Settings, job =>
        {
            program = FindOrCompile(job, request);
            if (alternative is not null && job.AbandonForMissingLibrary())
            {
                program = FindOrCompile(job, request = alternative);
            }
        });
        return status == ExitStatus.Success && program is not null ? program.Run(request) : ExitStatus.CompileError;
    }

    /// <summary>Keeps what follows the program from the parser, and gives the rest.</summary>
    public string[] SetAsideProgramArguments(string[] args)
    {
        var index = 1;
        while (index < args.Length && args[index].StartsWith('-'))
        {
            index += TakesValue(args[index]) ? 2 : 1;
        }

        var count = Math.Min(index + 1, args.Length);
        programArguments = args[count..];
        return args[..count];
    }

    private static RunnableProgram? FindOrCompile(Job job, RunRequest request)
    {
        var cache = ProgramCache.For(request);
        if (cache?.Find() is { } cached)
        {
            job.Logger.CacheHit(cache.EntryPath);
            return cached;
        }

        // The cache follows files, not the listing of a folder.
        if (Directory.Exists(request.Program))
        {
            job.Diagnostics.Report(ToolErrors.RunsAFolder(request.Program));
            return null;
        }

        EmitterWarmUp.Start();

        // A cached program may run from any folder, so its backtraces need full paths. The tool's own script does not.
        var isOwnScript = request.Program == Installation.EvalScript || request.Program == Installation.ChezScript;
        var compilation = job.Load([request.Program], fullSourcePaths: !isOwnScript);
        if (compilation.Emit(ProgramAssembly) is not { } assembly)
        {
            return null;
        }

        if (!assembly.IsProgram)
        {
            job.Diagnostics.Report(ToolErrors.NotAProgram(request.Program));
            return null;
        }

        var dependencies = assembly.RequiredAssemblies.Where(path => !Installation.HoldsAssembly(path))
            .Select(path => new Dependency(AssemblyName.GetAssemblyName(path).Name!, Path.GetFullPath(path)));
        var program = new RunnableProgram(assembly.Image, assembly.Pdb, [.. dependencies]);
        if (cache is null)
        {
            job.Logger.NotCached("there is no cache folder; set SICKLE_CACHE");
        }
        else if (cache.Store(program, compilation.Inputs) is { } reason)
        {
            job.Logger.NotCached(reason);
        }
        else
        {
            job.Logger.Cached(cache.EntryPath);
        }

        return program;
    }

    private bool TakesValue(string word) => Command.Options.Any(option =>
        option.Arity.MinimumNumberOfValues > 0 && (option.Name == word || option.Aliases.Contains(word)));
}
