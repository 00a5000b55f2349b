namespace Sickle.Control;

/// <summary>An installed exception handler, and those outside it.</summary>
internal sealed class Handler(Procedure procedure, Handler? outer)
{
    public readonly Procedure Procedure = procedure;

    public Handler? Outer { get; private set; } = outer;

    /// <summary>A handler that is also the one outside itself.</summary>
    public static Handler Endless(Procedure procedure)
    {
        var handler = new Handler(procedure, null);
        return handler.Outer = handler;
    }
}

/// <summary>A parameter's value inside a <c>parameterize</c>, and the bindings outside it.</summary>
internal sealed class ParameterBinding(Parameter parameter, Value value, ParameterBinding? outer)
{
    public readonly Parameter Parameter = parameter;
    public readonly ParameterBinding? Outer = outer;
    public Value Value = value;
}

/// <summary>An active <c>dynamic-wind</c>, with the dynamic state that its thunks run in.</summary>
internal sealed class Winder(Context context, Procedure before, Procedure after)
{
    public readonly Procedure Before = before;
    public readonly Procedure After = after;
    public readonly Winder? Outer = context.Winders;
    public readonly Handler? Handlers = context.Handlers;
    public readonly ParameterBinding? Parameters = context.Parameters;
    public readonly int Depth = (context.Winders?.Depth ?? 0) + 1;
}

/// <summary>What a continuation restores, besides its frames.</summary>
internal readonly struct DynamicState(Context context)
{
    public readonly Winder? Winders = context.Winders;
    public readonly Handler? Handlers = context.Handlers;
    public readonly ParameterBinding? Parameters = context.Parameters;
}

/// <summary>One entry from .NET. A continuation reaches back to its barrier and is usable while that is open.</summary>
internal sealed class Barrier(Context context)
{
    /// <summary>Null once the entry has returned.</summary>
    public Context? Context = context;

    /// <summary>Null for a synchronous entry, which cannot give up its thread.</summary>
    public AsyncCall? Owner;
}
