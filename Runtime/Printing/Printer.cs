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
    private readonly List<(object Container, int Index)> open = [];
    private readonly PrintStyle style;

    /// <summary>The containers that need a label, each with its number once it has been printed.</summary>
    private Dictionary<object, int?>? labels;

    private int labelCount;

    private Printer(PrintStyle style) => this.style = style;

    /// <summary>What <c>write</c> prints.</summary>
    public static string ToString(Value value) => ToString(value, PrintStyle.Write);

    public static string ToString(Value value, PrintStyle style)
    {
        if (!Containers.IsContainer(value.Ref))
        {
            return AtomPrinter.ToString(value, style);
        }

        var printer = new Printer(style);
        var labelsShared = style.HasFlag(PrintStyle.Shared);
        if (labelsShared || !printer.TryPrint(value, BlindSteps))
        {
            printer.labels = Containers.FindRepeated(value.Ref, onlyCycles: !labelsShared);
            if (style.HasFlag(PrintStyle.Simple) && printer.labels.Count > 0)
            {
                throw Violation.Assertion("write-simple", "cannot print a cycle without labels", value);
            }

            printer.TryPrint(value, long.MaxValue);
        }

        return printer.text.ToString();
    }

    private bool TryPrint(Value root, long steps)
    {
        text.Clear();
        open.Clear();
        Begin(root);
        for (; open.Count > 0 && steps > 0; steps--)
        {
            ref var innermost = ref CollectionsMarshal.AsSpan(open)[^1];
            var next = innermost.Container is Pair pair
                ? NextInList(pair, ref innermost)
                : NextPart(innermost.Container, innermost.Index++);
            if (next is { } part)
            {
                Begin(part);
            }
            else
            {
                text.Append(innermost.Container switch { Pair or Value[] or StencilVector => ")", Box => "", _ => ">" });
                open.RemoveAt(open.Count - 1);
            }
        }

        return open.Count == 0;
    }

    /// <summary>Prints an atom or a reference to a label, or opens a container.</summary>
    private void Begin(Value value)
    {
        var container = value.Ref;
        if (!Containers.IsContainer(container))
        {
            text.Append(AtomPrinter.ToString(value, style));
            return;
        }

        if (labels is not null && labels.TryGetValue(container, out var label))
        {
            text.Append('#').Append(label ?? labelCount).Append(label is null ? '=' : '#');
            if (label is not null)
            {
                return;
            }

            labels[container] = labelCount++;
        }

        text.Append(container switch
        {
            Pair => "(",
            Value[] => "#(",
            Box => "#&",
            StencilVector stencil => $"#{stencil.Mask}vs(",
            Record record => $"#<{record.Type.Name}",
            CompoundCondition => "#<condition",
            _ => "#<values",
        });
        open.Add((container, 0));
    }

    /// <summary>The cursor's index counts the halves of its pair that are done.</summary>
    private Value? NextInList(Pair pair, ref (object Container, int Index) cursor)
    {
        if (cursor.Index++ == 0)
        {
            return pair.Car;
        }

        if (cursor.Index > 2 || pair.Cdr.IsNil)
        {
            return null;
        }

        if (pair.Cdr.Ref is Pair next && labels?.ContainsKey(next) != true)
        {
            cursor = (next, 1);
            text.Append(' ');
            return next.Car;
        }

        text.Append(" . ");
        return pair.Cdr;
    }

    private Value? NextPart(object container, int index)
    {
        var part = Containers.Part(container, index);
        if (part is not null && (index > 0 || container is not (Value[] or Box or StencilVector)))
        {
            text.Append(' ');
            if (container is Record record)
            {
                text.Append(FieldName(record.Type, index)).Append(": ");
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
}
