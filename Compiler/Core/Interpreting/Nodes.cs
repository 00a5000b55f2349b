using System.Runtime.CompilerServices;

namespace Sickle.Compiler.Interpreting;

/// <summary>
/// An expression that is ready to run. Like compiled code, it may return the unwind signal, after saving a frame.
/// </summary>
/// <remarks>A scope is an array: the scope around it, and then its variables.</remarks>
internal abstract unsafe class Node
{
    public abstract Value Run(Context context, Value[] scope);

    /// <summary>Continues after the part numbered <paramref name="step"/> has given a result.</summary>
    protected virtual Value Resume(Context context, Value[] scope, int step, Value[] saved, Value result) =>
        throw new UnreachableException($"{GetType().Name} never suspends");

    protected Value Pause(Context context, Value[] scope, int step = 0, Value[]? saved = null) =>
        Suspend.With3(context, &Continue, step, new Value(this), new Value(scope), new Value(saved ?? []));

    private static Value Continue(Context context, Frame frame, Value result)
    {
        var slots = (Frame3)frame;
        return ((Node)slots.V0.Ref!).Resume(
            context, (Value[])slots.V1.Ref!, frame.Label, (Value[])slots.V2.Ref!, result);
    }
}

internal sealed class ConstantNode(Value value) : Node
{
    public override Value Run(Context context, Value[] scope) => value;
}

/// <summary>A variable of a library, which is read only once unless it is assigned.</summary>
internal sealed class GlobalNode(Func<Value> read, bool isAssigned) : Node
{
    private Value? known;

    public override Value Run(Context context, Value[] scope) => isAssigned ? read() : known ??= read();
}

/// <summary>A local variable. One that holds the unwind signal has no value yet.</summary>
internal sealed class LocalNode(int distance, int index, string name) : Node
{
    public override Value Run(Context context, Value[] scope) => Location(scope);

    public ref Value Location(Value[] scope)
    {
        for (var i = 0; i < distance; i++)
        {
            scope = Unsafe.As<Value[]>(scope[0].Ref!);
        }

        ref var location = ref scope[index];
        if (location.IsUnwind)
        {
            Checks.Initialized(0, Symbol.Intern(name));
        }

        return ref location;
    }
}

internal sealed class AssignNode(LocalNode variable, Node value) : Node
{
    public override Value Run(Context context, Value[] scope) =>
        value.Run(context, scope) is { IsUnwind: false } result
            ? Resume(context, scope, 0, [], result)
            : Pause(context, scope);

    protected override Value Resume(Context context, Value[] scope, int step, Value[] saved, Value result)
    {
        variable.Location(scope) = result;
        return Value.Void;
    }
}

internal sealed class IfNode(Node test, Node consequent, Node alternative) : Node
{
    public override Value Run(Context context, Value[] scope) => test.Run(context, scope) is { IsUnwind: false } result
        ? (result.IsTrue ? consequent : alternative).Run(context, scope)
        : Pause(context, scope);

    protected override Value Resume(Context context, Value[] scope, int step, Value[] saved, Value result) =>
        (result.IsTrue ? consequent : alternative).Run(context, scope);
}

internal sealed class SequenceNode(Node[] effects, Node last) : Node
{
    public override Value Run(Context context, Value[] scope) => Resume(context, scope, -1, [], default);

    protected override Value Resume(Context context, Value[] scope, int step, Value[] saved, Value result)
    {
        while (++step < effects.Length)
        {
            if (effects[step].Run(context, scope).IsUnwind)
            {
                return Pause(context, scope, step);
            }
        }

        return last.Run(context, scope);
    }
}

/// <summary>A <see cref="Let"/> or a <see cref="Letrec"/>. The inits run inside the new scope.</summary>
internal sealed class ScopeNode(Node[] inits, Node body, bool isRecursive) : Node
{
    public override Value Run(Context context, Value[] scope)
    {
        var inner = new Value[inits.Length + 1];
        for (var i = 1; isRecursive && i < inner.Length; i++)
        {
            inner[i] = Value.Unwind;
        }

        inner[0] = new Value(scope);
        return Initialize(context, inner, 0);
    }

    // Each return from the init of a let makes fresh variables.
    protected override Value Resume(Context context, Value[] scope, int step, Value[] saved, Value result)
    {
        var inner = isRecursive ? scope : (Value[])scope.Clone();
        inner[step + 1] = result;
        return Initialize(context, inner, step + 1);
    }

    private Value Initialize(Context context, Value[] inner, int step)
    {
        for (; step < inits.Length; step++)
        {
            var value = inits[step].Run(context, inner);
            if (value.IsUnwind)
            {
                return Pause(context, inner, step);
            }

            inner[step + 1] = value;
        }

        return body.Run(context, inner);
    }
}

/// <param name="parts">The callee, and then the arguments.</param>
internal sealed class CallNode(Node[] parts) : Node
{
    private const int FewParts = 4;

    public override Value Run(Context context, Value[] scope)
    {
        var few = default(Few);
        var values = parts.Length <= FewParts ? ((Span<Value>)few)[..parts.Length] : new Value[parts.Length];
        return Finish(context, scope, values, 0);
    }

    protected override Value Resume(Context context, Value[] scope, int step, Value[] saved, Value result)
    {
        var values = (Value[])saved.Clone();
        values[step] = result;
        return Finish(context, scope, values, step + 1);
    }

    private Value Finish(Context context, Value[] scope, Span<Value> values, int step)
    {
        for (; step < parts.Length; step++)
        {
            var value = parts[step].Run(context, scope);
            if (value.IsUnwind)
            {
                return Pause(context, scope, step, values.ToArray());
            }

            values[step] = value;
        }

        return (values[0].Ref as Procedure ?? throw Checks.NotAProcedure(values[0])).Apply(context, values[1..]);
    }

    [InlineArray(FewParts)]
    private struct Few
    {
        private Value first;
    }
}

/// <summary>The check of the stack and of interrupts that a compiled procedure makes on entry.</summary>
internal sealed unsafe class CheckedNode(Node body) : Node
{
    public override Value Run(Context context, Value[] scope)
    {
        var here = 0;
        if ((nuint)(&here) < context.Limit)
        {
            if (!context.HasPass)
            {
                return Pause(context, scope);
            }

            context.HasPass = false;
        }

        return body.Run(context, scope);
    }

    protected override Value Resume(Context context, Value[] scope, int step, Value[] saved, Value result) =>
        Run(context, scope);
}
