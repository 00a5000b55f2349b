using Sickle.Hashtables;
using Sickle.Primitives;
using Sickle.Records;
using Sickle.Storage;

namespace Sickle.Fasl;

/// <summary>Writes one payload: the objects, each after what it is made from, then the containers' contents.</summary>
/// <param name="who">For errors.</param>
/// <param name="flavors">For each of <see cref="FaslFormat.TableFlavors"/>, its hash and equivalence in a pair.</param>
/// <param name="omitsTypes">Whether a record type is written as its uid alone.</param>
internal sealed class FaslWriter(Who who, Value[] flavors, bool omitsTypes)
{
    private const long LargestInlineFixnum = long.MaxValue >> FaslFormat.ReferenceBits;

    private readonly FaslOutput objects = new();
    private readonly FaslOutput contents = new();
    private readonly Dictionary<object, int> numbers = new(ReferenceEqualityComparer.Instance);
    private readonly bool hasWeakPairs = WeakPairs.Exist();

    /// <summary>Pairs stand for themselves, and other containers for the array of their contents.</summary>
    private readonly Queue<object> unfilled = [];

    private int count;

    /// <summary>The objects that a datum refers to directly.</summary>
    public static Value[] PartsOf(object? whole) => whole switch
    {
        Pair pair => [pair.Car, pair.Cdr],
        Record record => [new(record.Type), .. ContentsOf(record)!],
        EnumSet set => Pair.ToArray(default, EnumSet.ToList(set)),
        _ => ContentsOf(whole) ?? FaslComposites.Split(whole, omitsTypes: true)?.Parts ?? [],
    };

    public byte[] Write(Value root, Value[] externals)
    {
        Array.ForEach(externals, external => numbers[external.Ref!] = count++);
        contents.Number(Refer(root));
        while (unfilled.TryDequeue(out var container))
        {
            var parts = container is Pair pair ? [pair.Car, pair.Cdr] : (ReadOnlySpan<Value>)(Value[])container;
            foreach (var part in parts)
            {
                contents.Number(Refer(part));
            }
        }

        var counts = new FaslOutput();
        counts.Count(externals.Length);
        counts.Count(count - externals.Length);
        return [.. counts.Written, .. objects.Written, .. contents.Written];
    }

    private static Value[]? ContentsOf(object? container) => container switch
    {
        Value[] vector => vector,
        Box box => [box.Content],
        StencilVector stencil => stencil.Items,
        Record record => [.. Enumerable.Range(0, record.Type.Size).Select(index => record[index])],
        Hashtable table when MultipleValues.ToArray(HashtableContents.Entries(table))
            is [{ Ref: Value[] keys }, { Ref: Value[] values }] => [.. keys, .. values],
        _ => null,
    };

    private static ulong Encode(ReferenceKind kind, ulong number) => (number << FaslFormat.ReferenceBits) | (ulong)kind;

    /// <summary>The reference to a value, which is written first if it is a new object.</summary>
    private ulong Refer(Value value)
    {
        if (value is { IsFixnum: true, Bits: >= -LargestInlineFixnum and <= LargestInlineFixnum })
        {
            return Encode(ReferenceKind.Fixnum, FaslFormat.Fold(value.Bits));
        }

        if (value.IsChar)
        {
            return Encode(ReferenceKind.Character, (ulong)value.Bits);
        }

        if (value.IsFixnum || value.IsFlonum)
        {
            FaslAtoms.TryWrite(objects, value);
            return Encode(ReferenceKind.Object, (ulong)count++);
        }

        if (value.Ref is Tag[] or BrokenPointer)
        {
            return Encode(ReferenceKind.Constant, (ulong)Array.FindIndex(FaslFormat.Constants, value.Is));
        }

        if (!numbers.TryGetValue(value.Ref!, out var number))
        {
            number = TryWriteContainer(value) || FaslAtoms.TryWrite(objects, value)
                ? numbers[value.Ref!] = count++
                : WriteComposite(value.Ref!);
        }

        return Encode(ReferenceKind.Object, (ulong)number);
    }

    private bool TryWriteContainer(Value value)
    {
        if (value.Ref is Pair pair)
        {
            var kind = hasWeakPairs && WeakPairs.IsWeak(value) ? FaslKind.WeakPair
                : hasWeakPairs && WeakPairs.IsEphemeron(value) ? FaslKind.Ephemeron
                : FaslKind.Pair;
            FaslAtoms.WriteKind(objects, kind);
            unfilled.Enqueue(pair);
            return true;
        }

        if (ContentsOf(value.Ref) is not { } parts)
        {
            return false;
        }

        switch (value.Ref)
        {
            case Value[] vector:
                WriteShape(FaslKind.Vector, Immutability.IsSealed(vector), (ulong)vector.Length);
                break;
            case Box box:
                WriteShape(FaslKind.Box, box.IsImmutable);
                break;
            case StencilVector stencil:
                WriteShape(FaslKind.StencilVector, false, (ulong)stencil.Mask);
                break;
            case Record record:
                WriteShape(FaslKind.Record, false, Refer(new(record.Type)));
                break;
            case Hashtable table:
                var strength = (ulong)Math.Max(Array.IndexOf(FaslFormat.TableStrengths, table.Holding), 0);
                WriteShape(FaslKind.Hashtable, !table.IsMutable, FlavorOf(table), strength, (ulong)parts.Length / 2);
                break;
        }

        unfilled.Enqueue(parts);
        return true;
    }

    private void WriteShape(FaslKind kind, bool isImmutable, params ReadOnlySpan<ulong> shape)
    {
        FaslAtoms.WriteKind(objects, kind, isImmutable);
        foreach (var number in shape)
        {
            objects.Number(number);
        }
    }

    private ulong FlavorOf(Hashtable table)
    {
        var exact = Array.FindIndex(
            flavors, flavor => flavor.Car.Is(table.HashFunction) && flavor.Cdr.Is(table.EquivalenceFunction));
        var flavor = exact >= 0 ? exact : Array.IndexOf(FaslFormat.TableFlavors, table.Kind);
        return flavor >= 0
            ? (ulong)flavor
            : throw Violation.Assertion(who, "a hashtable with its own procedures cannot be written", new Value(table));
    }

    /// <summary>Writes the composites among the parts first, with a stack of its own.</summary>
    private int WriteComposite(object whole)
    {
        HashSet<object> begun = new(ReferenceEqualityComparer.Instance);
        Stack<(object Whole, FaslKind Kind, Value[] Parts, int Next)> pending = [];
        if (!TryBegin(whole))
        {
            throw Violation.Assertion(who, "the object has no fasl representation", new Value(whole));
        }

        while (pending.TryPop(out var top))
        {
            if (top.Next < top.Parts.Length)
            {
                pending.Push(top with { Next = top.Next + 1 });
                TryBegin(top.Parts[top.Next].Ref);
            }
            else
            {
                WriteShape(top.Kind, false, [(ulong)top.Parts.Length, .. Array.ConvertAll(top.Parts, Refer)]);
                numbers[top.Whole] = count++;
            }
        }

        return numbers[whole];

        bool TryBegin(object? part)
        {
            if (part is null || numbers.ContainsKey(part) || FaslComposites.Split(part, omitsTypes) is not { } split)
            {
                return false;
            }

            pending.Push(begun.Add(part)
                ? (part, split.Kind, split.Parts, 0)
                : throw Violation.Assertion(who, "the object is a part of itself", new Value(part)));
            return true;
        }
    }
}
