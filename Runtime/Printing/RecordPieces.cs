using Sickle.Control;
using Sickle.Ports;
using Sickle.Ports.Primitives;
using Sickle.Records;

namespace Sickle.Printing;

/// <summary>Text among the pieces of a record, which is printed as it is.</summary>
internal sealed class Verbatim(string text)
{
    public override string ToString() => text;
}

/// <summary>
/// Splits each record that has a notation of its own into text and values. This is also the procedure that a record
/// writer prints its parts with: it only notes them, so the printer finds cycles and needs no stack for depth.
/// </summary>
internal sealed class RecordPieces(PrintStyle style, PrintOptions options) : Procedure
{
    private readonly Dictionary<Record, Value[]> known = [];
    private TextualPort? port;

    /// <summary>While a writer runs, what it has printed and the parameter bindings that it started with.</summary>
    private (List<Value> Pieces, ParameterBinding? Bindings)? running;

    internal override int[] Arities => [2];

    /// <summary>Null for a record that prints in the usual way. A writer is called once for each record.</summary>
    public Value[]? Of(Record record)
    {
        if (!known.TryGetValue(record, out var pieces) && (pieces = Split(record)) is not null)
        {
            known[record] = pieces;
        }

        return pieces;
    }

    internal override Value Invoke2(Context context, Value a, Value b)
    {
        var target = b.Ref as TextualPort ?? throw Violation.WrongType("write", b, "a textual port");
        if (target == port && running is var (pieces, bindings) && bindings == context.Parameters)
        {
            pieces.AddRange(TakeText(), a);
        }
        else
        {
            target.WriteText("write", Printer.ToString(a, style, PrintOptions.Current(context)));
        }

        return Value.Void;
    }

    private static Value Text(string text) => new(new Verbatim(text));

    private Value[]? Split(Record record)
    {
        var (type, context) = (record.Type, Context.Current);
        if (RecordNotation.PrintRecord.Get(context).IsFalse)
        {
            return [Text($"#<record of type {type.Name}>")];
        }

        if (RecordNotation.WriterOf(type) is { } writer)
        {
            port ??= MemoryPorts.OpenStringOutput();
            List<Value> pieces = [];
            running = (pieces, context.Parameters);
            writer.Call(new Value(record), new Value(port), this);
            running = null;
            return [.. pieces, TakeText()];
        }

        // Only a program written for Chez Scheme can meet one of these tests, and it expects Chez Scheme's notation.
        var isReadable = RecordNotation.Reader(null, new(type)).IsTrue || options.Gensyms != GensymStyle.Full
            || (type.Uid is { IsGensym: true } uid && !RecordTypes.IsSiteUid(uid));
        if (!isReadable || type.IsOpaque)
        {
            return null;
        }

        var name = AtomPrinter.ToString(new(RecordNotation.PrintedName(type)), PrintStyle.Write, options);
        var fields = Enumerable.Range(0, type.Size).SelectMany(index => new[] { Text(" "), record[index] });
        return [Text("#[" + name), .. fields, Text("]")];
    }

    private Value TakeText() => Text(MemoryPorts.TakeString("write", port!).ToString());
}
