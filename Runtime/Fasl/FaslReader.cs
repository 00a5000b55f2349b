using System.Numerics;
using Sickle.Hashtables;
using Sickle.Records;
using Sickle.Storage;

namespace Sickle.Fasl;

/// <summary>Reads one payload, and trusts none of it. Damage is an <see cref="InvalidDataException"/>.</summary>
/// <param name="who">For errors.</param>
/// <param name="input">The payload.</param>
/// <param name="flavors">For each of <see cref="FaslFormat.TableFlavors"/>, its hash and equivalence in a pair.</param>
internal sealed class FaslReader(Who who, FaslInput input, Value[] flavors)
{
    private readonly List<Value> objects = [];
    private readonly List<object> unfilled = [];
    private readonly List<(Hashtable Table, Value[] Contents)> tables = [];

    /// <summary>How many references the containers so far need. Each takes a byte at least.</summary>
    private ulong reserved;

    public Value Read(Value[] externals)
    {
        if (input.Number() is var expected && expected != (ulong)externals.Length)
        {
            throw Violation.WrongType(who, new(externals), $"a vector of externals of length {expected}");
        }

        var count = input.Count();
        objects.EnsureCapacity(externals.Length + count);
        objects.AddRange(externals);
        for (var i = 0; i < count; i++)
        {
            objects.Add(ReadObject());
        }

        var root = ReadReference();
        unfilled.ForEach(Fill);
        if (input.Remaining > 0)
        {
            throw new InvalidDataException("bytes are left over");
        }

        // A key has its hash only once it is complete.
        foreach (var (table, contents) in tables)
        {
            for (int i = 0, size = contents.Length / 2; i < size; i++)
            {
                table.Store(contents[i], contents[size + i]);
            }
        }

        return root;
    }

    private Value ReadObject()
    {
        var octet = input.Octet();
        var kind = (FaslKind)(octet & ~FaslFormat.ImmutableFlag);
        var isImmutable = (octet & FaslFormat.ImmutableFlag) != 0;
        switch (kind)
        {
            case >= FaslKind.Pair and <= FaslKind.Hashtable:
                return new(ReadContainer(kind, isImmutable));
            case >= FaslKind.Ratio and <= FaslKind.Annotation:
                var parts = new Value[input.Count()];
                Fill(parts);
                return FaslComposites.Join(who, kind, parts);
            default:
                return FaslAtoms.Read(input, kind, isImmutable);
        }
    }

    private object ReadContainer(FaslKind kind, bool isImmutable)
    {
        switch (kind)
        {
            case FaslKind.Pair:
                return Later(new Pair(default, default));
            case FaslKind.WeakPair:
                return Later(WeakPairs.Weak(default, default));
            case FaslKind.Ephemeron:
                return Later(WeakPairs.Ephemeron(default, default));
            case FaslKind.Box:
                return Later(new Box(default, isImmutable));
            case FaslKind.Vector:
                var vector = new Value[Reserve(input.Count())];
                return Later(isImmutable ? Immutability.Seal(who, vector) : vector);
            case FaslKind.StencilVector when input.Number() is < 1UL << StencilVector.MaskWidth and var mask:
                return new StencilVector((long)mask, Later(new Value[Reserve(BitOperations.PopCount(mask))]));
            case FaslKind.Record when ReadReference().Ref is RecordType type:
                Reserve(type.Size);
                return Later(Record.Create(type));
            case FaslKind.Hashtable:
                return ReadTable(isImmutable);
            default:
                throw FaslComposites.Malformed();
        }
    }

    private Hashtable ReadTable(bool isImmutable)
    {
        var flavor = Below(FaslFormat.TableFlavors.Length, input.Number());
        var holding = FaslFormat.TableStrengths[Below(FaslFormat.TableStrengths.Length, input.Number())];
        var size = input.Count(leastSize: 2);
        var contents = Later(new Value[Reserve(2 * size)]);
        var table = new Hashtable(
            FaslFormat.TableFlavors[flavor], flavors[flavor].Car, flavors[flavor].Cdr, size, !isImmutable, holding);
        tables.Add((table, contents));
        return table;
    }

    private T Later<T>(T container)
        where T : class
    {
        unfilled.Add(container);
        return container;
    }

    private int Reserve(int references) => (reserved += (ulong)references) <= (ulong)input.Remaining
        ? references
        : throw new InvalidDataException("a container runs past the end");

    private void Fill(object container)
    {
        switch (container)
        {
            case Pair pair:
                (pair.Car, pair.Cdr) = (ReadReference(), ReadReference());
                break;
            case Box box:
                box.Content = ReadReference();
                break;
            case Record record:
                for (var i = 0; i < record.Type.Size; i++)
                {
                    record[i] = ReadReference();
                }

                break;
            case Value[] elements:
                for (var i = 0; i < elements.Length; i++)
                {
                    elements[i] = ReadReference();
                }

                break;
        }
    }

    private Value ReadReference()
    {
        var reference = input.Number();
        var number = reference >> FaslFormat.ReferenceBits;
        return (ReferenceKind)(reference & ((1 << FaslFormat.ReferenceBits) - 1)) switch
        {
            ReferenceKind.Object => objects[Below(objects.Count, number)],
            ReferenceKind.Fixnum => Value.Fixnum(FaslFormat.Unfold(number)),
            ReferenceKind.Character => Value.Char((CodePoint)FaslAtoms.ToScalar(number)),
            _ => FaslFormat.Constants[Below(FaslFormat.Constants.Length, number)],
        };
    }

    private static int Below(int limit, ulong index) =>
        index < (ulong)limit ? (int)index : throw new InvalidDataException("a reference leads nowhere");
}
