using System.Runtime.CompilerServices;

namespace Sickle.Syntax;

/// <summary>Lets patterns and templates recurse as deeply as they nest.</summary>
internal static class DeepSyntax
{
    public static bool IsStackLow => !RuntimeHelpers.TryEnsureSufficientExecutionStack();

    public static TResult OnFreshStack<TState, TResult>(TState state, Func<TState, TResult> work) => Task.Factory
        .StartNew(() => work(state), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)
        .GetAwaiter().GetResult();
}
