namespace Sickle.Clr;

/// <summary>The bodies of the delegates that stand for procedures.</summary>
internal static class ClrCallbacks
{
    public static Value Call(Procedure procedure, Value[] arguments) =>
        Control.Driver.Enter(new Control.CallMany(procedure, arguments));

    public static void Run(Procedure procedure, Value[] arguments) => Call(procedure, arguments);

    public static bool Test(Procedure procedure, Value[] arguments) => Call(procedure, arguments).IsTrue;

    // A procedure that stands for an asynchronous delegate may await, and may also end by giving a task to wait for.
    public static async Task<T> CallTask<T>(Procedure procedure, Value[] arguments)
    {
        var result = await procedure.CallAsync(arguments.AsSpan()).ConfigureAwait(false);
        return result.Ref switch
        {
            Task<T> task => await task.ConfigureAwait(false),
            ValueTask<T> task => await task.ConfigureAwait(false),
            _ => ClrArguments.To<T>(result, procedure.Name ?? "delegate"),
        };
    }

    public static async Task RunTask(Procedure procedure, Value[] arguments)
    {
        var result = await procedure.CallAsync(arguments.AsSpan()).ConfigureAwait(false);
        await (result.Ref as Task ?? (result.Ref as ValueTask?)?.AsTask() ?? Task.CompletedTask).ConfigureAwait(false);
    }

    public static ValueTask<T> CallValueTask<T>(Procedure procedure, Value[] arguments) =>
        new(CallTask<T>(procedure, arguments));

    public static ValueTask RunValueTask(Procedure procedure, Value[] arguments) => new(RunTask(procedure, arguments));
}
