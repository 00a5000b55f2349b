namespace Sickle.Control;

/// <summary>A captured continuation: the heap frames back to a barrier, and the dynamic state.</summary>
[Expected("a continuation")]
internal sealed unsafe class Continuation : Procedure
{
    private readonly Frame? frames;
    private readonly long depth;
    private readonly Winder? winders;
    private readonly Handler? handlers;
    private readonly ParameterBinding? parameters;

    /// <summary>Captures the context's continuation, all of which must be on the heap.</summary>
    public Continuation(Context context)
    {
        frames = context.Frames;
        depth = context.Depth;
        winders = context.Winders;
        handlers = context.Handlers;
        parameters = context.Parameters;
        Barrier = context.Barrier ??= new Barrier(context);
    }

    /// <summary>The empty continuation, which returns from the driver.</summary>
    private Continuation(Barrier barrier) => Barrier = barrier;

    private Continuation(Continuation rest, Frame first)
    {
        first.Next = rest.frames;
        (frames, depth, Barrier) = (first, rest.depth + 1, rest.Barrier);
        (winders, handlers, parameters) = (rest.winders, rest.handlers, rest.parameters);
    }

    private Continuation(Barrier barrier, Frame? frames, long depth, DynamicState state)
    {
        (this.frames, this.depth, Barrier) = (frames, depth, barrier);
        (winders, handlers, parameters) = (state.Winders, state.Handlers, state.Parameters);
    }

    public Barrier Barrier { get; }

    public long Depth => depth;

    public Frame? Frames => frames;

    public ParameterBinding? Parameters => parameters;

    /// <summary>The continuation that resumes a new frame, and then goes on as this one.</summary>
    public Continuation Under(Frame first) => new(this, first);

    /// <summary>The continuation that has only the outer of these frames.</summary>
    public Continuation Part(Frame? outer, long count, DynamicState state) => new(Barrier, outer, count, state);

    /// <summary>
    /// Leaves the innermost driver by throwing, after the pending <c>dynamic-wind</c> exits have run.
    /// </summary>
    public static Value Depart(Context context, Exception exception) =>
        new Continuation(context.Barrier ??= new Barrier(context))
            .Invoke1(context, new Value(new Departure(exception)));

    public override string ToString() => "#<continuation>";

    internal override Value InvokeMany(Context context, ReadOnlySpan<Value> arguments) =>
        Invoke1(context, MultipleValues.Of(arguments));

    internal override Value Invoke1(Context context, Value a)
    {
        if (Barrier != context.Barrier)
        {
            return Barrier.Context == context
                ? Depart(context, new EscapeException(this, a))
                : throw Violation.Assertion(
                    null,
                    "cannot enter a continuation captured in a call from .NET "
                    + "that has returned or is on another thread",
                    new Value(this));
        }

        return context.Winders == winders ? Arrive(context, a) : Travel(context, Route(context.Winders, winders), a);
    }

    /// <summary>The thunks between two extents: exits from the inside out, then entries from the outside in.</summary>
    private static Step? Route(Winder? from, Winder? to)
    {
        Step? entries = null, firstExit = null, lastExit = null;
        while (from != to)
        {
            if (from is not null && from.Depth >= (to?.Depth ?? 0))
            {
                var exit = new Step(from, from.After, null);
                (lastExit is null ? ref firstExit : ref lastExit.Next) = exit;
                lastExit = exit;
                from = from.Outer;
            }
            else
            {
                entries = new Step(to!, to!.Before, entries);
                to = to.Outer;
            }
        }

        lastExit?.Next = entries;
        return firstExit ?? entries;
    }

    private static Value ResumeTravel(Context context, Frame frame, Value ignored)
    {
        var saved = (Frame3)frame;
        return ((Continuation)saved.V0.Ref!).Travel(context, ((Step)saved.V1.Ref!).Next, saved.V2);
    }

    private Value Travel(Context context, Step? step, Value result)
    {
        for (; step is not null; step = step.Next)
        {
            context.Winders = step.Winder.Outer;
            context.Handlers = step.Winder.Handlers;
            context.Parameters = step.Winder.Parameters;
            if (step.Thunk.Invoke0(context).IsUnwind)
            {
                return Suspend.With3(
                    context, &ResumeTravel, Cancellation.WinderLabel, new Value(this), new Value(step), result);
            }
        }

        context.Winders = winders;
        return Arrive(context, result);
    }

    private Value Arrive(Context context, Value result)
    {
        context.Frames = frames;
        context.Depth = depth;

        // Comparing first saves a write barrier in the usual case.
        if (context.Handlers != handlers)
        {
            context.Handlers = handlers;
        }

        if (context.Parameters != parameters)
        {
            context.Parameters = parameters;
        }

        return context.Unwind(Request.Jump, result);
    }

    private sealed class Step(Winder winder, Procedure thunk, Step? next)
    {
        public readonly Winder Winder = winder;
        public readonly Procedure Thunk = thunk;
        public Step? Next = next;
    }
}
