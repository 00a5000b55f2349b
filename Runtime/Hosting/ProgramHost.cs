using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Sickle.Control;
using Sickle.Ports;
using Sickle.Primitives;

namespace Sickle.Hosting;

/// <summary>Runs a Scheme program as the whole job of the process.</summary>
internal static unsafe class ProgramHost
{
    private const int UncaughtStatus = 70;

    /// <summary>What a program that succeeds exits with.</summary>
    private static int successStatus;

    /// <summary>Lets the program go on, but not succeed. A host's process is not affected.</summary>
    [Primitive("$fail-process!")]
    public static void FailAtExit() => successStatus = 1;

    /// <summary>The body of a built program's entry point.</summary>
    public static int Start(delegate*<Context, Value> program)
    {
        EvalSettings.LibraryRoots = [AppContext.BaseDirectory];
        return Run(new CallBody(program));
    }

    /// <summary>Returns the exit status.</summary>
    [RequiresUnreferencedCode("The program's class is found by name.")]
    public static int Run(Assembly program, string[] commandLine)
    {
        ProcessContext.CommandLine = commandLine;
        return Run(
            new Call0(new UnitProcedure(program.GetType($"{CompiledNames.Namespace}.program", throwOnError: true)!)));
    }

    /// <summary>
    /// Makes a call with the standard ports buffered, reports what it does not catch, and returns the exit status.
    /// </summary>
    public static int Run<TCall>(TCall call)
        where TCall : struct, IEntryCall
    {
        StandardPorts.OwnsProcess = true;
        var status = 0;
        SchemeException? failure = null;
        try
        {
            Driver.Enter(call);
        }
        catch (ExitException exit)
        {
            status = exit.Status;
        }
        catch (SchemeException uncaught)
        {
            failure = uncaught;
        }

        return Finish(status, failure);
    }

    /// <summary>Flushes the ports, reports the failure if there is one, and returns the exit status.</summary>
    public static int Finish(int status, SchemeException? failure)
    {
        try
        {
            StandardPorts.Flush();
        }
        catch (SchemeException unwritten)
        {
            failure ??= unwritten;
        }

        return failure is not null ? Report(failure) : status == 0 ? successStatus : status;
    }

    public static int Report(SchemeException failure)
    {
        Console.Error.WriteLine($"error: {failure.Message}");
        foreach (var line in
            failure.Backtrace?.Lines(call => $"   at {call.Procedure} ({call.File}:{call.Line})") ?? [])
        {
            Console.Error.WriteLine(line);
        }

        return UncaughtStatus;
    }
}
