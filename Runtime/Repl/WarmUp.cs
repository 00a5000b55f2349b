using Sickle.Control;
using Sickle.Debugging;
using Sickle.Hosting;
using Sickle.Reading;

namespace Sickle.Repl;

/// <summary>
/// Exercises the compiler on another thread: the expander before the first prompt, and the rest as the user types.
/// </summary>
internal static class WarmUp
{
    private const string FormsWithoutCode = """
        (define (count n) (let ([less (- n 1)]) (cond [(< n 2) n] [else (+ 1 (count less))])))
        (define items (list 1 (+ 1 1)))
        """;

    private const string FormsWithCode = """
        (length items)
        (if (pair? items) (map count items) 0)
        """;

    /// <summary>Far less than typing takes. Input that was typed ahead does not compete with the samples.</summary>
    private const int PauseInMilliseconds = 50;

    private static readonly ManualResetEventSlim IsEnded = new();

    private static Thread? thread;
    private static Action? startEmitter;
    private static Value? scratch;

    /// <param name="emitter">Starts the part that nothing waits for, since it holds no lock.</param>
    public static void Start(Action emitter)
    {
        startEmitter = emitter;
        Begin(() => Evaluate(FormsWithoutCode));
    }

    /// <summary>The first call waits until a definition will be quick.</summary>
    [Primitive("$warm-up-for-prompt!")]
    public static void ForPrompt()
    {
        if (Interlocked.Exchange(ref startEmitter, null) is { } emitter && !IsEnded.IsSet)
        {
            thread?.Join();
            Begin(() =>
            {
                if (!IsEnded.Wait(PauseInMilliseconds))
                {
                    emitter();
                    IsEnded.Wait(PauseInMilliseconds);
                    Evaluate(FormsWithCode);
                }
            });
        }
    }

    /// <summary>Cuts it short, and leaves the compiler to the user's code.</summary>
    [Primitive("$end-warm-up!")]
    public static void End()
    {
        IsEnded.Set();
        thread?.Join();
    }

    private static void Begin(ThreadStart work)
    {
        thread = new Thread(work) { IsBackground = true, Name = "Sickle warm-up" };
        thread.Start();
    }

    private static void Evaluate(string forms)
    {
        try
        {
            Parameter.Bind(Context.Current, DebugSettings.AtPromptParameter(), Value.True);
            scratch ??= Evaluation.Evaluator.Environments.Copy(UserEnvironment.Get(), isMutable: true, names: null);
            foreach (var form in SourceReader.ReadAll(forms, "", []).TakeWhile(_ => !IsEnded.IsSet))
            {
                Evaluation.Compile(form.ToDatum(), scratch.Value).Call();
            }
        }
        catch (SchemeException)
        {
            // The user's first form meets the same fault, and reports it.
        }
    }
}
