using System.Runtime.InteropServices;
using System.Text;
using Sickle.Records;

namespace Sickle.Printing;

/// <summary>Prints data of any depth or shape: open containers wait on a stack in the heap.</summary>
/// <remarks>Most data are small, so it prints blindly, and looks for cycles only if that takes too long.</remarks>
internal sealed class Printer
{
    private const int BlindSteps = 4096;

    private readonly StringBuilder text = new();
    private readonly List<Cursor> open = [];
    private readonly PrintStyle style;
    private readonly PrintOptions options;
    private readonly Containers containers;

    /// <summary>The objects that need a label, each with its number once it has been printed.</summary>
    private Dictionary<object, int?>? labels;

    /// <summary>When limits may hide the references to a label, the objects whose references were printed.</summary>
    private HashSet<object>? referenced;

    private int labelCount;

    private Printer(PrintStyle style, PrintOptions options) =>
        (this.style, this.options, containers) = (style, options, new(style, options));

    /// <summary>What <c>write</c> prints, whatever the program has done to the printer.</summary>
    public static string ToString(Value value) => ToString(value, PrintStyle.Write);

    public static string ToString(Value value, PrintStyle style) => ToString(value, style, PrintOptions.Fixed);

    public static string ToString(Value value, PrintStyle style, PrintOptions options)
    {
        options = (style & PrintStyle.Display) != 0 ? options.ForDisplay() : options;
        if (!Containers.IsContainer(value.Ref) && options.Level > 0)
        {
            return AtomPrinter.ToString(value, style, options);
        }

        var printer = new Printer(style, options);
        var labelsShared = (style.HasFlag(PrintStyle.Shared) || options.LabelsShared)
            && !style.HasFlag(PrintStyle.Simple) && Containers.IsContainer(value.Ref);
        if (labelsShared || !printer.TryPrint(value, BlindSteps))
        {
            printer.PrintWithLabels(value, onlyCycles: !labelsShared);
        }

        return printer.text.ToString();
    }

    private void PrintWithLabels(Value root, bool onlyCycles)
    {
        labels = containers.FindRepeated(root.Ref!, onlyCycles);
        if (style.HasFlag(PrintStyle.Simple) && labels.Count > 0)
        {
            throw Violation.Assertion("write-simple", "cannot print a cycle without labels", root);
        }

        if (labels.Count > 0 && Math.Min(options.Level, options.Length) < long.MaxValue)
        {
            referenced = new(ReferenceEqualityComparer.Instance);
            TryPrint(root, long.MaxValue);
            labels = referenced.ToDictionary<object, object, int?>(part => part, _ => null, referenced.Comparer);
        }

        TryPrint(root, long.MaxValue);
    }

    private bool TryPrint(Value root, long steps)
    {
        text.Clear();
        open.Clear();
        labelCount = 0;
        Begin(root);
        for (; open.Count > 0 && steps > 0; steps--)
        {
            ref var innermost = ref CollectionsMarshal.AsSpan(open)[^1];
            var next = innermost.Container is Pair pair ? NextInList(pair, ref innermost) : NextPart(ref innermost);
            if (next is { } part)
            {
                Begin(part);
            }
            else
            {
                text.Append(innermost.Closing);
                open.RemoveAt(open.Count - 1);
            }
        }

        return open.Count == 0;
    }

    /// <summary>Prints an atom or a reference to a label, or opens a container.</summary>
    private void Begin(Value value)
    {
        var container = value.Ref;
        if (labels is not null && container is not null && labels.TryGetValue(container, out var label))
        {
            text.Append('#').Append(label ?? labelCount).Append(label is null ? '=' : '#');
            if (label is not null)
            {
                referenced?.Add(container);
                return;
            }

            labels[container] = labelCount++;
        }

        var isTooDeep = open.Count >= options.Level;
        if (!Containers.IsContainer(container))
        {
            text.Append(AtomPrinter.ToString(value, style, isTooDeep ? options with { Length = 0 } : options));
            return;
        }

        var (opening, closing, end) = container switch
        {
            Pair => ("(", ")", int.MaxValue),
            Value[] vector => (
                options.ShowsVectorLength ? VectorSpelling.Opening("", vector.Length, options) : "#(",
                ")",
                VectorSpelling.Needed(vector, item => item, options)),
            Box => ("#&", "", 1),
            StencilVector stencil => ($"#{Value.Fixnum(stencil.Mask)}vs(", ")", stencil.Items.Length),
            Record when isTooDeep => ("#[", "]", 1),
            Record when containers.Pieces(container) is { } pieces => ("", "", pieces.Length),
            Record record => ($"#<{record.Type.Name}", ">", int.MaxValue),
            CompoundCondition => ("#<condition", ">", int.MaxValue),
            _ => ("#<values", ">", int.MaxValue),
        };
        text.Append(opening);
        if (end > 0 && (isTooDeep || (options.Length == 0 && closing is ")")))
        {
            text.Append("...").Append(closing);
        }
        else
        {
            open.Add(new(container, closing, end));
        }
    }

    private Value? NextInList(Pair pair, ref Cursor cursor)
    {
        if (cursor.Index++ == 0)
        {
            return pair.Car;
        }

        if (cursor.End == 0 || pair.Cdr.IsNil)
        {
            return null;
        }

        if (pair.Cdr.Ref is Pair && cursor.Index > options.Length)
        {
            text.Append(" ...");
            return null;
        }

        if (pair.Cdr.Ref is Pair next && labels?.ContainsKey(next) != true)
        {
            cursor.Container = next;
            text.Append(' ');
            return next.Car;
        }

        text.Append(" . ");
        cursor.End = 0;
        return pair.Cdr;
    }

    private Value? NextPart(ref Cursor cursor)
    {
        var index = cursor.Index++;
        var part = index < cursor.End ? containers.Part(cursor.Container, (int)index) : null;
        if (part is not null && cursor.Closing is ")" && index >= options.Length)
        {
            text.Append(" ...");
            return null;
        }

        if (part is not null && (cursor.Closing is ">" || (index > 0 && cursor.Closing is ")")))
        {
            text.Append(' ');
            if (cursor.Container is Record record)
            {
                text.Append(FieldName(record.Type, (int)index)).Append(": ");
            }
        }

        return part;
    }

    private static string FieldName(RecordType type, int index)
    {
        while (index < type.Offset)
        {
            type = type.Parent!;
        }

        return type.Fields[index - type.Offset].Name.Name;
    }

    /// <summary>An open container. For a list it moves from pair to pair.</summary>
    /// <param name="Container">What is being printed.</param>
    /// <param name="Closing">The text that ends it.</param>
    /// <param name="End">No part from this index on is printed.</param>
    private record struct Cursor(object Container, string Closing, int End)
    {
        public long Index { get; set; }
    }
}
