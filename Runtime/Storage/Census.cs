using System.Numerics;
using Sickle.Hashtables;
using Sickle.Numerics;
using Sickle.Ports;
using Sickle.Records;

namespace Sickle.Storage;

/// <summary>Measures and searches what an object can reach.</summary>
internal static class Census
{
    [Primitive("$compute-size")]
    public static long Size(Value start, int oldest) => Walk(start, oldest).Finish();

    [Primitive("$compute-size-increments")]
    public static Value Increments(Value list, int oldest)
    {
        var starts = Pair.ToArray("compute-size-increments", list);
        var walk = new ObjectWalk(oldest);
        var reserved = Array.ConvertAll(starts, start => start.Ref is { } target && walk.Seen.Add(target));
        var sizes = new Value[starts.Length];
        for (var i = 0; i < sizes.Length; i++)
        {
            if (reserved[i])
            {
                walk.AddReserved(starts[i].Ref!);
            }

            sizes[i] = walk.Finish();
        }

        return Pair.List(sizes);
    }

    /// <summary>A list of (TYPE COUNT . BYTES).</summary>
    [Primitive("$compute-composition")]
    public static Value Composition(Value start, int oldest)
    {
        OrderedDictionary<object, (long Count, long Bytes)> totals = [];
        for (var walk = Walk(start, oldest); walk.Next() is { } step;)
        {
            var type = TypeOf((step.IsValue ? step : step.Owner!).Object);
            var (count, bytes) = totals.GetValueOrDefault(type);
            totals[type] = (count + (step.IsValue ? 1 : 0), bytes + ObjectLayout.SizeOf(step.Object));
        }

        return Pair.List(
            [.. totals.Select(total => Pair.ListWithTail([new(total.Key), total.Value.Count], total.Value.Bytes))]);
    }

    [Primitive("$object-walk")]
    public static ObjectWalk Walk(Value start, int oldest)
    {
        var walk = new ObjectWalk(oldest, followsWeakPairs: true);
        walk.Add(start);
        return walk;
    }

    /// <summary>The size of what a value reaches and the walk has not met before.</summary>
    [Primitive("$object-walk-size!")]
    public static long SizeOfNew(ObjectWalk walk, Value start)
    {
        walk.Add(start);
        return walk.Finish();
    }

    /// <summary>The step to the next Scheme value, or #f.</summary>
    [Primitive("$object-walk-next")]
    public static Value Next(ObjectWalk walk)
    {
        var step = walk.Next();
        while (step is { IsValue: false })
        {
            step = walk.Next();
        }

        return step is null ? Value.False : new Value(step);
    }

    [Primitive("$object-step-value")]
    public static Value StepValue(Value step) => new(((ObjectWalk.Step)step.Ref!).Object);

    /// <summary>The value of a step, and then those that led to it.</summary>
    [Primitive("$object-step-path")]
    public static Value StepPath(Value last)
    {
        List<Value> path = [];
        for (var step = last.Ref as ObjectWalk.Step; step is not null; step = step.Owner)
        {
            path.Add(new Value(step.Object));
        }

        return Pair.List([.. path]);
    }

    private static object TypeOf(object value) => value is Record record ? record.Type : Symbol.Intern(value switch
    {
        Pair => "pair",
        Value[] => "vector",
        byte[] => "bytevector",
        SchemeString => "string",
        Symbol => "symbol",
        BigInteger => "bignum",
        Ratio => "ratnum",
        ComplexNumber { Real.IsFlonum: true } => "inexactnum",
        ComplexNumber => "exactnum",
        Control.Continuation => "continuation",
        Procedure => "procedure",
        Port => "port",
        Hashtable => "hashtable",
        Box => "box",
        long[] => "fxvector",
        double[] => "flvector",
        StencilVector => "stencil-vector",
        RecordType => "record-type",
        _ => "other",
    });
}
