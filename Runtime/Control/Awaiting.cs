using System.Reflection;

namespace Sickle.Control;

/// <summary>Waits for tasks: by suspending in an asynchronous call, and by blocking in any other.</summary>
internal static unsafe class Awaiting
{
    [Primitive("await", Traits.Unwinds)]
    public static Value Await(Context context, Who who, Value awaitable) =>
        Await(context, AsTask(awaitable.Ref) ?? throw Violation.WrongType(who, awaitable, "a Task or a ValueTask"));

    /// <summary>Serves <see cref="Request.Await"/>, once the continuation is on the heap.</summary>
    public static Value Wait(Context context, Task task)
    {
        var token = context.Cancellation?.Token ?? default;
        if (token.IsCancellationRequested)
        {
            if (!context.Cancellation!.IsWinding())
            {
                return context.Cancellation.Stop();
            }

            token = default;
        }

        if (context.Barrier?.Owner is { } call)
        {
            return call.Park(task, token);
        }

        task.WaitAsync(token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        return context.Unwind(Request.Continue, default);
    }

    private static Value Await(Context context, Task task)
    {
        if (task.IsCompleted)
        {
            return ResultOf(task);
        }

        context.Unwind(Request.Await, new Value(task));
        return Suspend.With1(context, &ResumeAwait, 0, new Value(task));
    }

    // Cancellation also wakes a dynamic-wind thunk, which then waits again.
    private static Value ResumeAwait(Context context, Frame frame, Value ignored) =>
        Await(context, (Task)((Frame1)frame).V0.Ref!);

    private static Task? AsTask(object? awaitable) => awaitable switch
    {
        Task task => task,
        ValueTask task => task.AsTask(),
        ValueType when Is(awaitable.GetType(), typeof(ValueTask<>)) =>
            (Task?)Invoke(typeof(ValueTask<>).GetMethod(nameof(ValueTask.AsTask))!, awaitable.GetType(), awaitable),
        _ => null,
    };

    /// <summary>Throws the exception of a task that has failed, for the driver to raise.</summary>
    private static Value ResultOf(Task task)
    {
        task.GetAwaiter().GetResult();
        if (task is Task<Value> scheme)
        {
            return scheme.Result;
        }

        var type = task.GetType();
        while (type is not null && !Is(type, typeof(Task<>)))
        {
            type = type.BaseType;
        }

        // The task of an async method without a result is secretly a Task<VoidTaskResult>.
        if (type is null || type.GenericTypeArguments[0].FullName == "System.Threading.Tasks.VoidTaskResult")
        {
            return Value.Void;
        }

        var getter = typeof(Task<>).GetProperty(nameof(Task<>.Result))!.GetMethod!;
        return Clr.ClrResults.FromObject(Invoke(getter, type, task));
    }

    private static bool Is(Type type, Type definition) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == definition;

    // Naming the generic definition's method lets a trimmer see what is used.
    private static object? Invoke(MethodInfo definition, Type type, object target) =>
        ((MethodInfo)type.GetMemberWithSameMetadataDefinitionAs(definition))
            .Invoke(target, BindingFlags.DoNotWrapExceptions, null, null, null);
}
