using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Sickle.Compiler;

/// <summary>Lets the compiler recurse as deeply as the source nests, on any thread.</summary>
internal static class StackGuard
{
    private const int FreshStackBytes = 64 * 1024 * 1024;

    /// <summary>
    /// A recursive method starts by testing this, and calls itself through <see cref="OnFreshStack"/>.
    /// </summary>
    public static bool IsLow => !RuntimeHelpers.TryEnsureSufficientExecutionStack();

    /// <summary>The state is an argument so that the caller's usual path allocates no closure.</summary>
    public static TResult OnFreshStack<TState, TResult>(TState state, Func<TState, TResult> work)
    {
        TResult result = default!;
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(Run, FreshStackBytes) { IsBackground = true };
        thread.Start();
        thread.Join();
        failure?.Throw();
        return result;

        void Run()
        {
            try
            {
                result = work(state);
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }
}
