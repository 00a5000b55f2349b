using System.Reflection;
using Sickle.Control;

namespace Sickle;

/// <summary>A Scheme procedure. Any number of threads may call it at once.</summary>
/// <remarks>
/// Compiled code derives a class for each lambda and overrides the entries that it accepts. An entry may return the
/// unwind signal, so only code that handles the signal calls one; everything else goes through <c>Call</c>.
/// </remarks>
[Expected("a procedure")]
public abstract class Procedure
{
    /// <summary>The most arguments that have an entry of their own.</summary>
    internal const int DirectArguments = 6;

    internal Procedure()
    {
    }

    /// <summary>The name that the procedure was defined with, if any.</summary>
    public virtual string? Name => GetType().GetCustomAttribute<ProcedureInfoAttribute>()?.Name;

    /// <summary>For each clause, its argument count or the bitwise complement of its minimum.</summary>
    internal virtual int[] Arities => GetType().GetCustomAttribute<ProcedureInfoAttribute>()?.Arities ?? [~0];

    /// <summary>Calls the procedure and returns its result.</summary>
    /// <exception cref="SchemeException">It raised something that no Scheme handler took.</exception>
    public Value Call() => Driver.Enter(new Call0(this));

    /// <inheritdoc cref="Call()"/>
    public Value Call(Value first) => Driver.Enter(new Call1(this, first));

    /// <inheritdoc cref="Call()"/>
    public Value Call(Value first, Value second) => Driver.Enter(new Call2(this, first, second));

    /// <inheritdoc cref="Call()"/>
    public Value Call(Value first, Value second, Value third) =>
        Driver.Enter(new Call3(this, first, second, third));

    /// <inheritdoc cref="Call()"/>
    public Value Call(params ReadOnlySpan<Value> arguments) => Driver.Enter(new CallMany(this, arguments.ToArray()));

#pragma warning disable RS0026 // The overloads differ in their required parameters, so no call is ambiguous.
    /// <summary>Calls the procedure, and gives up the thread whenever it awaits an unfinished task.</summary>
    /// <param name="cancellationToken">Stops the call, even in a loop, once its dynamic-wind exits have run.</param>
    /// <exception cref="SchemeException">It raised something that no Scheme handler took.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public Task<Value> CallAsync(CancellationToken cancellationToken = default) =>
        AsyncCall.Start(this, [], cancellationToken);

    /// <inheritdoc cref="CallAsync(CancellationToken)"/>
    public Task<Value> CallAsync(Value first, CancellationToken cancellationToken = default) =>
        AsyncCall.Start(this, [first], cancellationToken);

    /// <inheritdoc cref="CallAsync(CancellationToken)"/>
    public Task<Value> CallAsync(Value first, Value second, CancellationToken cancellationToken = default) =>
        AsyncCall.Start(this, [first, second], cancellationToken);

    /// <inheritdoc cref="CallAsync(CancellationToken)"/>
    public Task<Value> CallAsync(
        Value first, Value second, Value third, CancellationToken cancellationToken = default) =>
        AsyncCall.Start(this, [first, second, third], cancellationToken);

    /// <inheritdoc cref="CallAsync(CancellationToken)"/>
    public Task<Value> CallAsync(ReadOnlySpan<Value> arguments, CancellationToken cancellationToken = default) =>
        AsyncCall.Start(this, arguments.ToArray(), cancellationToken);
#pragma warning restore RS0026

    /// <summary>The text that Scheme's <c>write</c> prints.</summary>
    public override string ToString() => Name is { } name ? $"#<procedure {name}>" : "#<procedure>";

    /// <summary>
    /// A synchronous call that ends in <see cref="OperationCanceledException"/> if the token is cancelled.
    /// </summary>
    internal Value CallCancellable(Value[] arguments, CancellationToken token) =>
        Cancellation.Enter(new CallMany(this, arguments), token);

    internal virtual Value Invoke0(Context context) => InvokeMany(context, []);

    internal virtual Value Invoke1(Context context, Value a) => InvokeMany(context, [a]);

    internal virtual Value Invoke2(Context context, Value a, Value b) => InvokeMany(context, [a, b]);

    internal virtual Value Invoke3(Context context, Value a, Value b, Value c) =>
        InvokeMany(context, [a, b, c]);

    internal virtual Value Invoke4(Context context, Value a, Value b, Value c, Value d) =>
        InvokeMany(context, [a, b, c, d]);

    internal virtual Value Invoke5(Context context, Value a, Value b, Value c, Value d, Value e) =>
        InvokeMany(context, [a, b, c, d, e]);

    internal virtual Value Invoke6(Context context, Value a, Value b, Value c, Value d, Value e, Value f) =>
        InvokeMany(context, [a, b, c, d, e, f]);

    /// <summary>Takes every argument count whose own entry is not overridden.</summary>
    internal virtual Value InvokeMany(Context context, ReadOnlySpan<Value> arguments) =>
        throw WrongArgumentCount(arguments);

    /// <summary>Picks the entry for the number of arguments.</summary>
    internal Value Apply(Context context, ReadOnlySpan<Value> all) => all.Length switch
    {
        0 => Invoke0(context),
        1 => Invoke1(context, all[0]),
        2 => Invoke2(context, all[0], all[1]),
        3 => Invoke3(context, all[0], all[1], all[2]),
        4 => Invoke4(context, all[0], all[1], all[2], all[3]),
        5 => Invoke5(context, all[0], all[1], all[2], all[3], all[4]),
        6 => Invoke6(context, all[0], all[1], all[2], all[3], all[4], all[5]),
        _ => InvokeMany(context, all),
    };

    internal SchemeException WrongArgumentCount(ReadOnlySpan<Value> arguments) => Violation.Assertion(
        Name, $"takes {Wording.Arity(Arities)}, but was given {arguments.Length}", new Value(this));
}
