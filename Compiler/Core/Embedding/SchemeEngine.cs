using Sickle.Compiler.Embedding;
using Sickle.Compiler.Hosting;

namespace Sickle;

/// <summary>
/// Compiles and runs Scheme text at run time, with a top level and ports of its own. Any number of threads may use it
/// at once. It is collected, with its code, once nothing refers to it or to its procedures.
/// </summary>
public sealed class SchemeEngine
{
    private readonly Engine engine;

    // The engine's own code refers to the engine, but never to this object, whose end therefore starts the unloading.
    private readonly CodeLoader.Lease lease = new();

    /// <summary>Makes an engine.</summary>
    /// <param name="options">Null for the defaults.</param>
    /// <exception cref="ArgumentException">
    /// A library cannot be imported, or the recursion limit is not positive.
    /// </exception>
    public SchemeEngine(SchemeEngineOptions? options = null) => engine = new Engine(options ?? new(), lease);

    /// <summary>
    /// Evaluates definitions, expressions, imports and libraries in turn, and returns the last value.
    /// </summary>
    /// <param name="source">Any number of forms.</param>
    /// <exception cref="SchemeException">A form does not compile, or raised something that no handler took.</exception>
    public Value Eval(string source)
    {
        ArgumentNullException.ThrowIfNull(source);
        var result = engine.Script(source).Call();
        GC.KeepAlive(lease);
        return engine.Export(result);
    }

    /// <summary>As <see cref="Eval"/>, but on the thread pool, and holding no thread during an <c>await</c>.</summary>
    /// <param name="source">Any number of forms.</param>
    /// <param name="cancellationToken">Stops the script, even in a loop, once its dynamic-wind exits have run.</param>
    /// <exception cref="SchemeException">A form does not compile, or raised something that no handler took.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public Task<Value> EvalAsync(string source, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        return Task.Run(Run, cancellationToken);

        async Task<Value> Run()
        {
            var result = await engine.Script(source).CallAsync(cancellationToken).ConfigureAwait(false);
            GC.KeepAlive(lease);
            return engine.Export(result);
        }
    }

    /// <summary>Defines a variable at the top level, or gives it a new value.</summary>
    /// <param name="name">As Scheme spells it.</param>
    /// <param name="value">
    /// Use <see cref="Value.From(object)"/> for a delegate, a collection or any other object.
    /// </param>
    public void Define(string name, Value value)
    {
        ArgumentNullException.ThrowIfNull(name);
        engine.Define(Symbol.Intern(name), value);
    }
}
