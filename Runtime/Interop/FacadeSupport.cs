using Sickle.Control;
using Sickle.Records;

namespace Sickle.Interop;

/// <summary>What the members of a library's C# class call.</summary>
internal static class FacadeSupport
{
    public static Value Argument<T>(T item, string name) =>
        item is null && !typeof(T).IsValueType
            ? throw new ArgumentNullException(name, "Scheme has no value for null.")
            : ToScheme.Typed(item);

    public static Value Optional<T>(T item) => item is null ? Value.False : ToScheme.Typed(item);

    public static Value[] Rest<T>(T[]? items, string name) =>
        Array.ConvertAll(items ?? [], item => Argument(item, name));

    public static T Result<T>(Value value) => value.To<T>();

    public static T? OptionalResult<T>(Value value) => value.IsFalse ? default : value.To<T>();

    public static Procedure Callee(Value value, string name) =>
        value.Ref as Procedure ?? throw Violation.WrongType(name, value, "a procedure");

    public static Value Call4(Procedure procedure, Value a, Value b, Value c, Value d) =>
        Driver.Enter(new Entry4(procedure, a, b, c, d));

    public static Value Call5(Procedure procedure, Value a, Value b, Value c, Value d, Value e) =>
        Driver.Enter(new Entry5(procedure, a, b, c, d, e));

    public static Value Call6(Procedure procedure, Value a, Value b, Value c, Value d, Value e, Value f) =>
        Driver.Enter(new Entry6(procedure, a, b, c, d, e, f));

    public static Task CallAsync(Procedure procedure, Value[] required, Value[]? rest, CancellationToken token) =>
        procedure.CallAsync([.. required, .. rest ?? []], token);

    /// <summary>Takes the task that <see cref="CallAsync"/> returns.</summary>
    public static async Task<T> AwaitResult<T>(Task call) => Result<T>(await ((Task<Value>)call).ConfigureAwait(false));

    /// <inheritdoc cref="AwaitResult"/>
    public static async Task<T?> AwaitOptionalResult<T>(Task call) =>
        OptionalResult<T>(await ((Task<Value>)call).ConfigureAwait(false));

    /// <summary>
    /// The descriptor is not yet a record type if its library has not started; then it has no instances.
    /// </summary>
    public static bool IsRecord(Value value, Value descriptor) =>
        descriptor.Ref is RecordType type && type.HasInstance(value);

    public static Record Record(Value value, Value descriptor) => IsRecord(value, descriptor)
        ? (Record)value.Ref!
        : throw new InvalidCastException(
            $"The Scheme value {ConditionReport.Brief(value)} "
            + $"is not a record of type {(descriptor.Ref as RecordType)?.Name}.");

    private readonly struct Entry4(Procedure procedure, Value a, Value b, Value c, Value d) : IEntryCall
    {
        public Value Invoke(Context context) => procedure.Invoke4(context, a, b, c, d);
    }

    private readonly struct Entry5(Procedure procedure, Value a, Value b, Value c, Value d, Value e) : IEntryCall
    {
        public Value Invoke(Context context) => procedure.Invoke5(context, a, b, c, d, e);
    }

    private readonly struct Entry6(Procedure procedure, Value a, Value b, Value c, Value d, Value e, Value f)
        : IEntryCall
    {
        public Value Invoke(Context context) => procedure.Invoke6(context, a, b, c, d, e, f);
    }
}
