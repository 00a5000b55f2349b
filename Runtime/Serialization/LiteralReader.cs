using System.Numerics;
using System.Text;

namespace Sickle.Serialization;

/// <summary>Reads a blob in <see cref="LiteralFormat"/>, in one pass and without recursion.</summary>
internal ref struct LiteralReader
{
    private readonly ReadOnlySpan<byte> blob;
    private int position;
    private Value[] table = [];
    private Value[] parts = [];

    /// <summary>Each record, and the vector that will hold its fields.</summary>
    private List<Pair>? records;

    private LiteralReader(ReadOnlySpan<byte> blob) => this.blob = blob;

    /// <summary>The values that were written. Strings come back immutable.</summary>
    public static Value[] Read(ReadOnlySpan<byte> blob) => new LiteralReader(blob).ReadAll();

    // Out of line, so that only a blob with a bignum loads System.Numerics.
    private static Value Bignum(ReadOnlySpan<byte> bytes) => new(new BigInteger(bytes));

    private static Value EmptyVector(long shape) =>
        new((shape & 1) == 0 ? new Value[shape >> 1] : Immutability.Seal(null, new Value[shape >> 1]));

    private Value[] ReadAll()
    {
        var firstPair = LiteralFormat.Constants.Length;
        var firstVector = firstPair + (int)ReadNumber();
        var firstOther = firstVector + (int)ReadNumber();
        table = new Value[firstOther + ReadNumber()];
        var roots = new Value[ReadNumber()];
        Array.Copy(LiteralFormat.Constants, table, firstPair);
        for (var i = firstPair; i < table.Length; i++)
        {
            table[i] = i < firstVector ? Pair.Cons(default, default)
                : i < firstOther ? EmptyVector(ReadNumber())
                : ReadObject();
        }

        for (var i = firstPair; i < firstVector; i++)
        {
            var pair = (Pair)table[i].Ref!;
            pair.Car = ReadReference();
            pair.Cdr = ReadReference();
        }

        for (var i = firstVector; i < firstOther; i++)
        {
            Fill((Value[])table[i].Ref!);
        }

        for (var i = firstOther; i < table.Length; i++)
        {
            (table[i].Ref as Box)?.Content = ReadReference();
        }

        for (var i = 0; i < records?.Count; i++)
        {
            RecordLiterals.Fill((Records.Record)records[i].Car.Ref!, (Value[])records[i].Cdr.Ref!);
        }

        Fill(roots);
        return roots;
    }

    private Value ReadObject()
    {
        var kind = (LiteralKind)blob[position++];
        var number = ReadNumber();
        return kind switch
        {
            LiteralKind.Fixnum => Value.Fixnum(number),
            LiteralKind.Flonum => Value.Flonum(BitConverter.Int64BitsToDouble(number)),
            LiteralKind.Character => Value.Char((CodePoint)number),
            LiteralKind.Bignum => Bignum(ReadBytes(number)),
            LiteralKind.Symbol => new Value(Symbol.FromKey(Encoding.UTF8.GetString(ReadBytes(number)))),
            LiteralKind.Keyword => new Value(Keyword.Intern(Encoding.UTF8.GetString(ReadBytes(number)))),
            LiteralKind.Text => new Value(Encoding.UTF8.GetString(ReadBytes(number))),
            LiteralKind.Bytevector => new Value(ReadBytes(number).ToArray()),
            LiteralKind.ImmutableBytevector => new Value(Immutability.Copy(ReadBytes(number))),
            LiteralKind.Fxvector => new Value(ReadNumbers(number)),
            LiteralKind.Flvector => new Value(Array.ConvertAll(ReadNumbers(number), BitConverter.Int64BitsToDouble)),
            LiteralKind.UniformVector => new Value(UniformVector.Restore(ReadBytes(number))!),
            LiteralKind.Box => new Value(new Box(default, isImmutable: number != 0)),
            LiteralKind.String => ReadString((int)number),
            _ => ReadCompound(kind, (int)number),
        };
    }

    private Value ReadString(int length)
    {
        var chars = new int[length];
        for (var i = 0; i < chars.Length; i++)
        {
            chars[i] = (int)ReadNumber();
        }

        return new Value(new SchemeString(chars, isImmutable: true));
    }

    private long[] ReadNumbers(long count)
    {
        var numbers = new long[count];
        foreach (ref var number in numbers.AsSpan())
        {
            number = ReadNumber();
        }

        return numbers;
    }

    private Value ReadCompound(LiteralKind kind, int count)
    {
        parts = parts.Length < count ? new Value[count * 2] : parts;
        Fill(parts.AsSpan(0, count));
        var whole = new Value(CompoundLiterals.Join(kind, parts.AsSpan(0, count)));
        if (kind == LiteralKind.Record)
        {
            (records ??= []).Add(new Pair(whole, parts[1]));
        }

        return whole;
    }

    private void Fill(Span<Value> values)
    {
        foreach (ref var value in values)
        {
            value = ReadReference();
        }
    }

    private ReadOnlySpan<byte> ReadBytes(long count)
    {
        position += (int)count;
        return blob[(position - (int)count)..position];
    }

    private Value ReadReference()
    {
        var reference = ReadNumber();
        return (reference & 1) == 0 ? table[reference >> 1] : Value.Fixnum(reference >> 1);
    }

    private long ReadNumber()
    {
        long number = 0;
        for (var shift = 0; ; shift += 7)
        {
            var octet = blob[position++];
            number |= (long)(octet & 0x7F) << shift;
            if (octet < 0x80)
            {
                return number;
            }
        }
    }
}
