using System.Runtime.InteropServices;

namespace Sickle.Syntax;

/// <summary>A compiled template of <c>syntax-rules</c> or <c>syntax</c>.</summary>
/// <param name="root">What it builds.</param>
/// <param name="slotCount">
/// A slot for each pattern variable, and another for each ellipsis that steps through one.
/// </param>
/// <param name="inputs">Three numbers for each pattern variable: its slot, which match has it, and where.</param>
[Expected("a template")]
internal sealed class Template(TemplatePart root, int slotCount, int[] inputs)
{
    public TemplatePart Root { get; } = root;

    public int SlotCount { get; } = slotCount;

    public int[] Inputs { get; } = inputs;

    /// <param name="matches">The bindings of each match that it draws on.</param>
    /// <param name="introduced">
    /// The context to add to the template's own parts, if they are to be marked at once.
    /// </param>
    /// <param name="span">The span of the parts so marked.</param>
    public Value Build(ReadOnlySpan<Value> matches, Wrap? introduced, SourceSpan span)
    {
        var output = new TemplateOutput(SlotCount, introduced, span);
        for (var i = 0; i < Inputs.Length; i += 3)
        {
            output.Slots[Inputs[i]] = ((Value[])matches[Inputs[i + 1]].Ref!)[Inputs[i + 2]];
        }

        Root.Emit(output);
        return output.Stack[0];
    }
}

/// <summary>The state of one instantiation.</summary>
internal sealed class TemplateOutput(int slotCount, Wrap? introduced, SourceSpan span)
{
    // Neighbouring identifiers nearly always have the same context.
    private Wrap? lastContext;
    private Wrap? lastMarked;

    public Value[] Slots { get; } = new Value[slotCount];

    /// <summary>The finished elements of the lists that are being built.</summary>
    public List<Value> Stack { get; } = [];

    /// <summary>Whether the result goes straight to the expander, which does not need its lists unwrapped.</summary>
    public bool IsForExpander => introduced is not null;

    public Value Introduce(Value constant)
    {
        if (introduced is null || constant.Ref is not SyntaxObject syntax)
        {
            return constant;
        }

        if (lastMarked is null || syntax.Wrap != lastContext)
        {
            (lastContext, lastMarked) = (syntax.Wrap, Wrap.Join(introduced, syntax.Wrap));
        }

        return new Value(new SyntaxObject(syntax.Datum, span, syntax.IsPlain, lastMarked));
    }

    public Span<Value> From(int start) => CollectionsMarshal.AsSpan(Stack)[start..];

    public void Replace(int start, Value result)
    {
        CollectionsMarshal.SetCount(Stack, start);
        Stack.Add(result);
    }
}

internal abstract class TemplatePart
{
    /// <summary>Pushes what it builds: one value, or any number for a <see cref="RepeatedPart"/>.</summary>
    public void Emit(TemplateOutput output)
    {
        if (this is not (SlotPart or ConstantPart) && DeepSyntax.IsStackLow)
        {
            DeepSyntax.OnFreshStack((Part: this, output), static state =>
            {
                state.Part.Push(state.output);
                return true;
            });
            return;
        }

        Push(output);
    }

    protected abstract void Push(TemplateOutput output);
}

internal sealed class ConstantPart(Value syntax) : TemplatePart
{
    public Value Syntax { get; } = syntax;

    protected override void Push(TemplateOutput output) => output.Stack.Add(output.Introduce(Syntax));
}

internal sealed class SlotPart(int slot) : TemplatePart
{
    public int Slot { get; } = slot;

    protected override void Push(TemplateOutput output) => output.Stack.Add(output.Slots[Slot]);
}

/// <summary>
/// A part and its ellipsis: it steps through the sequences in some slots, putting their items in others.
/// </summary>
internal sealed class RepeatedPart(TemplatePart body, int[] sequences, int[] items) : TemplatePart
{
    public TemplatePart Body { get; } = body;

    public int[] Sequences { get; } = sequences;

    public int[] Items { get; } = items;

    protected override void Push(TemplateOutput output)
    {
        var columns = new Value[Sequences.Length][];
        for (var v = 0; v < columns.Length; v++)
        {
            var sequence = output.Slots[Sequences[v]].Ref!;
            columns[v] = sequence is ListRemainder remainder ? remainder.Items : (Value[])sequence;
            if (columns[v].Length != columns[0].Length)
            {
                throw SyntaxViolation.Of(
                    Value.False,
                    "pattern variables under one ellipsis matched different numbers of forms",
                    Pair.List(Pair.List(columns[0]), Pair.List(columns[v])));
            }
        }

        for (var i = 0; i < columns[0].Length; i++)
        {
            for (var v = 0; v < columns.Length; v++)
            {
                output.Slots[Items[v]] = columns[v][i];
            }

            Body.Emit(output);
        }
    }
}

/// <summary>A list, which is proper if there is no tail.</summary>
internal sealed class ListPart(TemplatePart[] elements, TemplatePart? tail) : TemplatePart
{
    public TemplatePart[] Elements { get; } = elements;

    public TemplatePart? Tail { get; } = tail;

    protected override void Push(TemplateOutput output)
    {
        var start = output.Stack.Count;
        var shared = output.IsForExpander && Tail is null && Elements is [_, .., RepeatedPart { Body: SlotPart } last]
            ? output.Slots[last.Sequences[0]].Ref as ListRemainder
            : null;
        foreach (var element in Elements.AsSpan(0, Elements.Length - (shared is null ? 0 : 1)))
        {
            element.Emit(output);
        }

        if (Tail is null)
        {
            output.Stack.Add(shared is null ? Value.Nil : new Value(shared.List));
        }
        else
        {
            Tail.Emit(output);
        }

        var parts = output.From(start);
        output.Replace(start, Pair.ListWithTail(parts[..^1], parts[^1]));
    }
}

internal sealed class VectorPart(TemplatePart[] elements) : TemplatePart
{
    public TemplatePart[] Elements { get; } = elements;

    protected override void Push(TemplateOutput output)
    {
        var start = output.Stack.Count;
        foreach (var element in Elements)
        {
            element.Emit(output);
        }

        output.Replace(start, new Value(output.From(start).ToArray()));
    }
}

internal sealed class BoxPart(TemplatePart content) : TemplatePart
{
    public TemplatePart Content { get; } = content;

    protected override void Push(TemplateOutput output)
    {
        Content.Emit(output);
        output.Stack[^1] = new Value(new Box(output.Stack[^1]));
    }
}
