using System.Runtime.ExceptionServices;
using Sickle.Control;
using Sickle.Serialization;

namespace Sickle.CompilerServices;

/// <summary>What the class of a compiled library or program calls to get started.</summary>
internal static unsafe class Units
{
    public static void RequireFormat(int version)
    {
        if (version != CompiledNames.FormatVersion)
        {
            var advice = version > CompiledNames.FormatVersion ? "update Sickle.Runtime" : "build it again";
            throw Violation.Restriction(
                null,
                $"this code was compiled to format {version}, "
                + $"and the runtime runs format {CompiledNames.FormatVersion}; {advice}");
        }
    }

    public static void RequireUnchanged(bool isUnchanged, string assembly, string dependency)
    {
        if (!isUnchanged)
        {
            throw Violation.Restriction(
                null, $"{assembly} was built against another version of {dependency}; build it again");
        }
    }

    public static Value[] ReadLiterals(nint data, int length) =>
        LiteralReader.Read(new ReadOnlySpan<byte>((void*)data, length));

    /// <summary>
    /// Runs a library's body, or waits for the thread that is running it. If the body raises, so does every later use.
    /// </summary>
    /// <returns>False when the body itself has led here, by way of .NET code, and so has not finished.</returns>
    public static bool RunOnce(ref object? state, delegate*<Context, Value> body)
    {
        Interlocked.CompareExchange(ref state, new BodyState(), null);
        var run = (BodyState)state!;
        lock (run)
        {
            if (!run.HasStarted)
            {
                run.HasStarted = true;
                try
                {
                    Driver.Enter(new CallBody(body));
                    run.HasFinished = true;
                }
                catch (OperationCanceledException)
                {
                    // One caller's cancellation must not spoil the library for the others.
                    run.HasStarted = false;
                    throw;
                }
                catch (Exception failure)
                {
                    run.Failure = ExceptionDispatchInfo.Capture(failure);
                }
            }

            run.Failure?.Throw();
            return run.HasFinished;
        }
    }

    /// <summary>The body of a C# method that has more arguments than <c>Call</c> has overloads for.</summary>
    public static Value Call(Procedure procedure, Value[] required, Value[]? rest) =>
        Driver.Enter(new CallMany(procedure, [.. required, .. rest ?? []]));

    private sealed class BodyState
    {
        public bool HasStarted { get; set; }

        public bool HasFinished { get; set; }

        public ExceptionDispatchInfo? Failure { get; set; }
    }
}
