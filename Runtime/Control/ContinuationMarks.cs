namespace Sickle.Control;

/// <summary>The marks of one frame, as an association list, and those of the frames outside it.</summary>
[Expected("a continuation mark sequence")]
internal sealed class MarkSequence(Value table, MarkSequence? outer)
{
    public static readonly MarkSequence Empty = new(Value.Nil, null);

    public Value Table { get; } = table;

    /// <summary>Null only in <see cref="Empty"/>.</summary>
    public MarkSequence? Outer { get; } = outer;

    /// <summary>The last search that ended outside this table, so that deep searches are not repeated.</summary>
    public Tuple<Value, Pair?>? LastSearch { get; set; }

    public Pair? Find(Value key)
    {
        for (var rest = Table; rest.Ref is Pair next; rest = next.Cdr)
        {
            if (next.Car.Ref is Pair mark && mark.Car.Is(key))
            {
                return mark;
            }
        }

        return null;
    }

    public override string ToString() => "#<continuation-marks>";
}

/// <summary>
/// Continuation marks. The current sequence is a parameter binding, so continuations restore it. A marked body runs
/// above a frame that takes the binding away; a mark is in tail position if, once the stack has unwound, that frame
/// is the first.
/// </summary>
internal static unsafe class ContinuationMarks
{
    private const long MarkLabel = unchecked((uint)-3);

    private static readonly Parameter Marks = new(null, new Value(MarkSequence.Empty), null);

    [Primitive("$call-with-mark", Traits.Unwinds)]
    public static Value CallWithMark(Context context, Value key, Value value, Procedure thunk) =>
        Suspend.With2(context, &Mark, 0, Pair.Cons(key, value), new Value(thunk));

    [Primitive("call-with-immediate-continuation-mark", Traits.Unwinds)]
    public static Value CallWithImmediate(Context context, Value key, Procedure receiver) =>
        CallWithImmediate(context, key, Value.False, receiver);

    [Primitive("call-with-immediate-continuation-mark", Traits.Unwinds)]
    public static Value CallWithImmediate(Context context, Value key, Value fallback, Procedure receiver) =>
        Suspend.With3(context, &PassImmediate, 0, key, fallback, new Value(receiver));

    [Primitive("continuation-marks?", Traits.Pure)]
    public static bool IsSequence(Value value) => value.Ref is MarkSequence;

    [Primitive("current-continuation-marks")]
    public static MarkSequence Current(Context context) => In(context.Parameters);

    [Primitive("continuation-next-marks")]
    public static MarkSequence Next(Continuation continuation) =>
        IsMarked(continuation.Frames) ? In(continuation.Parameters).Outer! : In(continuation.Parameters);

    [Primitive("continuation-marks-first")]
    public static Value First(MarkSequence marks, Value key) => First(marks, key, Value.False);

    [Primitive("continuation-marks-first")]
    public static Value First(MarkSequence marks, Value key, Value fallback)
    {
        var (holder, distance) = (marks, 0);
        Pair? mark = null;
        for (; holder is not null && (mark = holder.Find(key)) is null; holder = holder.Outer, distance++)
        {
            if (holder.LastSearch is { } known && known.Item1.Is(key))
            {
                mark = known.Item2;
                break;
            }
        }

        // Remembering halfway serves a recursion both on its way in and on its way out.
        if (distance > 8)
        {
            for (holder = marks, distance /= 2; distance > 0; distance--)
            {
                holder = holder.Outer!;
            }

            holder.LastSearch = Tuple.Create(key, mark);
        }

        return mark?.Cdr ?? fallback;
    }

    [Primitive("continuation-marks->list")]
    public static Value ToList(MarkSequence marks, Value key)
    {
        List<Value> values = [];
        for (var holder = marks; holder is not null; holder = holder.Outer)
        {
            if (holder.Find(key) is { } mark)
            {
                values.Add(mark.Cdr);
            }
        }

        return Pair.List([.. values]);
    }

    /// <summary>The keys' values in the first table that has any of them, or #f, and the tables after it.</summary>
    [Primitive("$next-marks")]
    public static Value Step(MarkSequence marks, Value[] keys, Value fallback)
    {
        for (; marks.Outer is { } outer; marks = outer)
        {
            var holder = marks;
            if (Array.Exists(keys, key => holder.Find(key) is not null))
            {
                var values = Array.ConvertAll(keys, key => holder.Find(key)?.Cdr ?? fallback);
                return MultipleValues.Of(new Value(values), new Value(outer));
            }
        }

        return MultipleValues.Of(Value.False, new Value(marks));
    }

    [Primitive("call-in-continuation", Traits.Unwinds)]
    public static Value CallIn(Context context, Who who, Continuation continuation, Procedure thunk) =>
        CallIn(context, who, continuation, Next(continuation), thunk);

    [Primitive("call-in-continuation", Traits.Unwinds)]
    public static Value CallIn(Context context, Who who, Continuation continuation, MarkSequence marks, Procedure thunk)
    {
        var next = Next(continuation);
        if (marks != next && marks.Outer != next)
        {
            throw Violation.Assertion(who, "the marks do not extend those of the continuation", new Value(marks));
        }

        var call = new Frame2 { Resume = &Arrive, V0 = new Value(marks), V1 = new Value(thunk) };
        return continuation.Under(call).Invoke1(context, Value.Void);
    }

    private static bool IsMarked(Frame? frame) => frame?.Label == unchecked((int)MarkLabel);

    private static MarkSequence In(ParameterBinding? bindings)
    {
        while (bindings is not null && bindings.Parameter != Marks)
        {
            bindings = bindings.Outer;
        }

        return bindings?.Value.Ref as MarkSequence ?? MarkSequence.Empty;
    }

    private static Value Mark(Context context, Frame frame, Value ignored)
    {
        var (mark, thunk) = (((Frame2)frame).V0, (Procedure)((Frame2)frame).V1.Ref!);
        var (marks, table) = (Current(context), Pair.List(mark));
        if (IsMarked(context.Frames))
        {
            for (var rest = marks.Table; rest.Ref is Pair next; rest = next.Cdr)
            {
                table = next.Car.Car.Is(mark.Car) ? table : Pair.Cons(next.Car, table);
            }

            marks = marks.Outer;
        }

        return CallMarked(context, new MarkSequence(table, marks), thunk);
    }

    private static Value CallMarked(Context context, MarkSequence marks, Procedure thunk)
    {
        var outer = context.Parameters;
        if (!IsMarked(context.Frames))
        {
            Save.With1(context, &Unmark, MarkLabel, outer is null ? Value.False : new Value(outer));
            context.LinkSavedFrames();
        }

        // Replacing an adjacent binding keeps a deep marked recursion from slowing the search for other parameters.
        context.Parameters = new(Marks, new Value(marks), outer?.Parameter == Marks ? outer.Outer : outer);
        return thunk.Invoke0(context);
    }

    private static Value Unmark(Context context, Frame frame, Value result)
    {
        context.Parameters = ((Frame1)frame).V0.Ref as ParameterBinding;
        return result;
    }

    private static Value Arrive(Context context, Frame frame, Value ignored)
    {
        var (marks, thunk) = ((MarkSequence)((Frame2)frame).V0.Ref!, (Procedure)((Frame2)frame).V1.Ref!);
        if (context.Frames is { } first && IsMarked(first))
        {
            Unmark(context, first, default);
            context.Frames = first.Next;
            context.Depth--;
        }

        return marks == Current(context) ? thunk.Invoke0(context) : CallMarked(context, marks, thunk);
    }

    private static Value PassImmediate(Context context, Frame frame, Value ignored)
    {
        var saved = (Frame3)frame;
        var mark = IsMarked(context.Frames) ? Current(context).Find(saved.V0) : null;
        return ((Procedure)saved.V2.Ref!).Invoke1(context, mark?.Cdr ?? saved.V1);
    }
}
