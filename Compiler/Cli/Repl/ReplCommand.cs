using System.Globalization;
using System.Reflection;
using System.Runtime.InteropServices;
using Sickle.Compiler.Diagnostics;
using Sickle.Compiler.Libraries;
using Sickle.CompilerServices;
using Sickle.Control;
using Sickle.Hosting;
using Sickle.Primitives;
using Sickle.Repl;
using Sickle.Values;

namespace Sickle.Tool.Repl;

/// <summary>Sets the process up by the options, and calls (sickle internal repl main).</summary>
internal static class ReplCommand
{
    private const int BlockSize = 1024;

    /// <summary>A pair takes two words in MIT Scheme, and 48 bytes here.</summary>
    private const int BytesForWord = 24;

    public static int Run(string[] args)
    {
        var options = new ReplOptions(args);
        if (options.Problem is { } problem)
        {
            return Refuse(problem);
        }

        if (options.Has("help"))
        {
            return ShowHelp();
        }

        var band = options.Band is { } named ? FindBand(named, options.LibraryFolders) : null;
        if (band is null && options.Band is not null)
        {
            return Refuse($"The band '{options.Band}' is not in the current folder or a library folder.");
        }

        if (band is not null && !AddBand(band, options))
        {
            return ExitStatus.CompileError;
        }

        if (!options.Has("no-init-file") && File.Exists(InitFile))
        {
            options.Actions.Insert(band is null ? 0 : 1, ("load", InitFile));
        }

        if (options.Ignored.Count > 0 || options.Has("option-summary"))
        {
            Explain(options, band);
        }

        return Start(options);
    }

    private static string InitFile => Path.Join(
        Environment.GetFolderPath(Environment.SpecialFolder.UserProfile),
        OperatingSystem.IsWindows() ? "scheme.ini" : ".scheme.init");

    private static int Start(ReplOptions options)
    {
        var isInteractive = options.Has("interactive") || options.Has("emacs") || Terminal.IsInput;
        EvalSettings.LibraryRoots = Array.ConvertAll(options.LibraryFolders, Path.GetFullPath);
        EvalSettings.References = [.. options.References.ConvertAll(Path.GetFullPath)];
        ProcessContext.CommandLine = ["sickle", .. options.Arguments];
        Limit(options);
        WarmUp.Start(Compiler.Hosting.EmitterWarmUp.Start);
        Keyboard.InterruptsReading = isInteractive;
        Keyboard.OpenEditor = () =>
            Terminal.OpenEditor(!options.Has("eedisable") && !options.Has("emacs"), options.HistoryFile);
        var actions = Value.Nil;
        for (var i = options.Actions.Count - 1; i >= 0; i--)
        {
            var (verb, operand) = options.Actions[i];
            actions = Pair.Cons(Pair.Cons(Symbol.Named(verb), SchemeString.Of(operand)), actions);
        }

        return ProgramHost.Run(
            new Call3(MainProcedure(), actions, Value.Boolean(isInteractive), Value.Boolean(options.Has("quiet"))));
    }

    /// <summary>It comes straight from the standard library, so it starts while the compiler loads.</summary>
    private static Procedure MainProcedure()
    {
        const BindingFlags Static = BindingFlags.NonPublic | BindingFlags.Static;
        const string Library = $"{CompiledNames.Namespace}.(sickle internal repl main)";
        var stdlib = Assembly.Load(new AssemblyName { Name = LinkedLibrary.StandardAssembly });
        Ports.StandardPorts.OwnsProcess = true;
        stdlib.GetType(Library, throwOnError: true)!.GetMethod($"{CompiledNames.Suffix}ensure", Static)!
            .CreateDelegate<Action>()();
        var main = stdlib.GetType($"{Library}+start-repl{CompiledNames.Suffix}procedure", throwOnError: true)!;
        return (Procedure)main.GetField(Compiler.Emit.ClosureClass.SingletonName, Static)!.GetValue(null)!;
    }

    private static void Limit(ReplOptions options)
    {
        if (options.HeapBlocks is { } heap)
        {
            MemoryLimit.Allow(heap * BlockSize * BytesForWord);
        }

        if (options.StackBlocks is { } stack)
        {
            RecursionLimit.SetForProcess(stack * BlockSize, "--stack");
        }

        if (options.Has("nocore") && !OperatingSystem.IsWindows())
        {
            const int CoreSize = 4;
            _ = SetResourceLimit(CoreSize, [0, 0]);
        }
    }

    private static string? FindBand(string name, string[] folders) =>
        Array.Find([name, .. Array.ConvertAll(folders, folder => Path.Combine(folder, name))], File.Exists);

    /// <summary>An assembly's libraries are imported. Anything else, such as the output of cf, is loaded.</summary>
    private static bool AddBand(string path, ReplOptions options)
    {
        if (!path.EndsWith(".dll", StringComparison.OrdinalIgnoreCase))
        {
            options.Actions.Insert(0, ("load", path));
            return true;
        }

        var diagnostics = new DiagnosticBag();
        if (LibraryFile.Open(path, diagnostics) is not { } file)
        {
            Console.Error.WriteLine(string.Join(Environment.NewLine, diagnostics.Items));
            return false;
        }

        options.References.Add(path);
        options.Actions.Insert(0, ("eval", $"(import {string.Join(' ', file.Libraries.Select(each => each.Name))})"));
        return true;
    }

    private static void Explain(ReplOptions options, string? band)
    {
        options.Ignored.ForEach(
            option => Console.Error.WriteLine($"sickle: {option} has no meaning here, and is ignored."));
        if (options.Has("option-summary"))
        {
            Console.Error.WriteLine($"""
                library: {string.Join(Path.PathSeparator, [.. options.LibraryFolders, "."])}
                band: {band ?? "none"}
                heap: {Blocks(options.HeapBlocks)}
                stack: {Blocks(options.StackBlocks)}
                large: {YesOrNo(options.Has("large") || options.Has("compiler"))}
                emacs: {YesOrNo(options.Has("emacs"))}
                interactive: {YesOrNo(options.Has("interactive"))}
                nocore: {YesOrNo(options.Has("nocore"))}
                """);
        }

        static string Blocks(long? count) => count?.ToString("0 blocks", CultureInfo.InvariantCulture) ?? "default";

        static string YesOrNo(bool truth) => truth ? "yes" : "no";
    }

    private static int ShowHelp()
    {
        Console.WriteLine(ReplOptions.Help);
        return ExitStatus.Success;
    }

    private static int Refuse(string problem)
    {
        Console.Error.WriteLine($"sickle: {problem}");
        Console.Error.WriteLine("See 'sickle repl --help'.");
        return ExitStatus.WrongUsage;
    }

    [DllImport("libc", EntryPoint = "setrlimit")]
    private static extern int SetResourceLimit(int resource, ulong[] softAndHard);
}
