using Sickle.Compiler.Diagnostics;

namespace Sickle.Compiler.Expansion;

/// <summary>
/// Where a template finds a pattern variable: which of its matches, and where in that one's bindings.
/// </summary>
internal sealed record TemplateInput(int Match, int Index, int Depth);

/// <summary>
/// Compiles one template. A variable matched under n ellipses is stepped through by the n innermost ones around its
/// use. Parts without variables become single constants, and lose their spans so that they take that of each macro use.
/// </summary>
internal sealed class TemplateCompiler(
    ExpansionState state, PatternKeywords keywords, Func<SyntaxObject, TemplateInput?> find)
{
    private static readonly ConstantPart Empty = new(Value.Nil);

    private readonly Dictionary<TemplateInput, int> inputSlots = [];
    private readonly List<int> inputs = [];
    private int slotCount;

    public Template Compile(SyntaxObject template)
    {
        var root = Compile(template, null, isEscaped: false);
        return new Template(root, slotCount, [.. inputs]);
    }

    private static ConstantPart Constant(Value datum, bool isPlain, Wrap? wrap) =>
        new(new Value(new SyntaxObject(datum, SourceSpan.None, isPlain, wrap)));

    private static Value[]? Constants(List<TemplatePart> parts)
    {
        if (!parts.TrueForAll(static part => part is ConstantPart))
        {
            return null;
        }

        var values = new Value[parts.Count];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = ((ConstantPart)parts[i]).Syntax;
        }

        return values;
    }

    private TemplatePart Compile(SyntaxObject template, Ellipsis? around, bool isEscaped) => template.Datum.Ref switch
    {
        Symbol => CompileName(template, around, isEscaped),
        Pair or Value[] or Box => state.Nested(
            template, (Self: this, template, around, isEscaped),
            static s => s.Self.CompileCompound(s.template, s.around, s.isEscaped), Empty),
        _ => template.Datum.IsNil ? Empty : Constant(state.Literal(template), isPlain: true, null),
    };

    private TemplatePart CompileName(SyntaxObject name, Ellipsis? around, bool isEscaped)
    {
        if (find(name) is not { } input)
        {
            if (!isEscaped && keywords.IsEllipsis(name))
            {
                state.Report(MacroErrors.MisplacedEllipsis(name));
            }

            return Constant(name.Datum, isPlain: true, name.Wrap);
        }

        if (!inputSlots.TryGetValue(input, out var slot))
        {
            inputSlots[input] = slot = slotCount++;
            inputs.AddRange([slot, input.Match, input.Index]);
        }

        Stack<Ellipsis> steppers = [];
        for (; steppers.Count < input.Depth && around is not null; around = around.Outer)
        {
            steppers.Push(around);
        }

        if (steppers.Count < input.Depth)
        {
            state.Report(MacroErrors.MissingEllipsis(name, input.Depth));
        }

        foreach (var ellipsis in steppers)
        {
            if (!ellipsis.Sequences.Contains(slot))
            {
                ellipsis.Sequences.Add(slot);
                ellipsis.Items.Add(slotCount++);
            }

            slot = ellipsis.Items[ellipsis.Sequences.IndexOf(slot)];
        }

        return new SlotPart(slot);
    }

    private TemplatePart CompileCompound(SyntaxObject template, Ellipsis? around, bool isEscaped)
    {
        if (template.VectorAsList() is { } elements)
        {
            var vector = CompileElements(elements.ToList()!, around, isEscaped);
            return Constants(vector) is { } fixedItems
                ? Constant(new Value(fixedItems), false, null)
                : new VectorPart([.. vector]);
        }

        if (template.Unbox() is { } content)
        {
            var part = Compile(content, around, isEscaped);
            return part is ConstantPart fixedPart
                ? Constant(new Value(new Box(fixedPart.Syntax)), false, null)
                : new BoxPart(part);
        }

        if (template.Split(out var end) is not { } items)
        {
            return Constant(state.Literal(template), isPlain: true, template.Wrap);
        }

        if (!isEscaped && end is null && items is [var first, var escaped] && keywords.IsEllipsis(first))
        {
            return Compile(escaped, around, isEscaped: true);
        }

        var parts = CompileElements(items, around, isEscaped);
        var tail = end is null ? null : Compile(end, around, isEscaped);
        return (tail ?? Empty) is ConstantPart last && Constants(parts) is { } constants
            ? Constant(Pair.ListWithTail(constants, last.Syntax), isPlain: false, null)
            : new ListPart([.. parts], tail);
    }

    private List<TemplatePart> CompileElements(SyntaxObject[] items, Ellipsis? around, bool isEscaped)
    {
        List<TemplatePart> parts = new(items.Length);
        for (var i = 0; i < items.Length; i++)
        {
            var (item, inner) = (items[i], around);
            for (; !isEscaped && i + 1 < items.Length && keywords.IsEllipsis(items[i + 1]); i++)
            {
                inner = new Ellipsis(inner);
            }

            var part = Compile(item, inner, isEscaped);
            for (; inner != around; inner = inner.Outer)
            {
                if (inner!.Sequences.Count == 0)
                {
                    state.Report(MacroErrors.NothingToRepeat(item));
                }

                part = new RepeatedPart(part, [.. inner.Sequences], [.. inner.Items]);
            }

            parts.Add(part);
        }

        return parts;
    }

    /// <summary>
    /// An ellipsis whose part is being compiled, with the slots that it steps through and those it fills.
    /// </summary>
    private sealed class Ellipsis(Ellipsis? outer)
    {
        public Ellipsis? Outer { get; } = outer;

        public List<int> Sequences { get; } = [];

        public List<int> Items { get; } = [];
    }
}
