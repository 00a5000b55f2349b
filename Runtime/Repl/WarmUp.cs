using Sickle.Control;
using Sickle.Debugging;
using Sickle.Hosting;
using Sickle.Reading;

namespace Sickle.Repl;

/// <summary>Loads and exercises the compiler on another thread, while this one prepares the first prompt.</summary>
internal static class WarmUp
{
    private const string Samples = """
        (define (count n) (if (< n 2) n (+ 1 (count (- n 1)))))
        (define items (let ([n 3]) (cond [(zero? n) '()] [else (map count (list n 2))])))
        (length items)
        """;

    private static Thread? thread;
    private static volatile bool isWanted;

    public static void Start()
    {
        isWanted = true;
        thread = new Thread(Run) { IsBackground = true, Name = "Sickle warm-up" };
        thread.Start();
    }

    /// <summary>Waits for the whole exercise, so that a prompt means that an answer will be quick.</summary>
    [Primitive("$finish-warm-up!")]
    public static void Finish() => thread?.Join();

    /// <summary>Cuts it short, and leaves the compiler to the user's code.</summary>
    [Primitive("$end-warm-up!")]
    public static void End()
    {
        isWanted = false;
        Finish();
    }

    private static void Run()
    {
        try
        {
            Parameter.Bind(Context.Current, DebugSettings.AtPromptParameter(), Value.True);
            var scratch = Evaluation.Evaluator.Environments.Copy(UserEnvironment.Get(), isMutable: true, names: null);
            foreach (var form in SourceReader.ReadAll(Samples, "", []).TakeWhile(_ => isWanted))
            {
                Evaluation.Compile(form.ToDatum(), scratch).Call();
            }
        }
        catch (SchemeException)
        {
            // The user's first form meets the same fault, and reports it.
        }
    }
}
