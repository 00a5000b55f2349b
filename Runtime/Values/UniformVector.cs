using System.Buffers.Binary;
using System.Numerics;
using Sickle.Numerics;

namespace Sickle.Values;

/// <summary>
/// A SRFI 4 vector: numbers of one type, packed in little-endian order. A u8vector is a bytevector instead.
/// </summary>
internal sealed class UniformVector(ElementType type, byte[] bytes)
{
    public ElementType Type { get; } = type;

    public byte[] Bytes { get; } = bytes;

    /// <summary>Null if the bytes are not ones that <see cref="Store"/> gives.</summary>
    public static UniformVector? Restore(ReadOnlySpan<byte> stored) =>
        stored is [var code, .. var bytes] && ElementType.WithCode(code) is { IsOctet: false } type
        && bytes.Length % type.Size == 0
            ? new(type, bytes.ToArray())
            : null;

    public byte[] Store() => [Type.Code, .. Bytes];

    public bool HasSameContents(object? other) =>
        other is UniformVector vector && vector.Type == Type && Bytes.AsSpan().SequenceEqual(vector.Bytes);
}

/// <summary>What a SRFI 4 vector holds.</summary>
internal sealed class ElementType
{
    // A type's code is its index here, and is stored in files.
    private static readonly ElementType[] All = [..
        "u8 s8 u16 s16 u32 s32 u64 s64 f32 f64".Split(' ').Select((tag, code) => new ElementType(tag, (byte)code))];

    private readonly bool isFloat;
    private readonly Int128 least, greatest;

    private ElementType(string tag, byte code)
    {
        (Tag, Code, isFloat) = (Symbol.Intern(tag), code, tag[0] == 'f');
        var bits = int.Parse(tag.AsSpan(1), System.Globalization.CultureInfo.InvariantCulture);
        Size = bits / 8;
        least = tag[0] == 's' ? -(Int128.One << (bits - 1)) : 0;
        greatest = least + (Int128.One << bits) - 1;
    }

    public Symbol Tag { get; }

    public byte Code { get; }

    public int Size { get; }

    public bool IsOctet => Code == 0;

    public string Description =>
        isFloat ? "a real number" : $"an integer from {Number.Integer128(least)} to {Number.Integer128(greatest)}";

    public static ElementType? Named(string tag)
    {
        foreach (var type in All)
        {
            if (type.Tag.Name == tag)
            {
                return type;
            }
        }

        return null;
    }

    public static ElementType? WithCode(byte code) => All.ElementAtOrDefault(code);

    public bool Admits(Value item) => isFloat ? Number.IsReal(item)
        : item.IsFixnum ? item.Bits >= least && item.Bits <= greatest
        : item.Ref is BigInteger big && big >= least && big <= greatest;

    public Value Get(byte[] bytes, int index)
    {
        var place = bytes.AsSpan(index * Size);
        var isSigned = Int128.IsNegative(least);
        return Size switch
        {
            4 when isFloat => Value.Flonum(BinaryPrimitives.ReadSingleLittleEndian(place)),
            8 when isFloat => Value.Flonum(BinaryPrimitives.ReadDoubleLittleEndian(place)),
            1 => Value.Fixnum(isSigned ? (sbyte)place[0] : place[0]),
            2 when isSigned => Value.Fixnum(BinaryPrimitives.ReadInt16LittleEndian(place)),
            2 => Value.Fixnum(BinaryPrimitives.ReadUInt16LittleEndian(place)),
            4 when isSigned => Value.Fixnum(BinaryPrimitives.ReadInt32LittleEndian(place)),
            4 => Value.Fixnum(BinaryPrimitives.ReadUInt32LittleEndian(place)),
            _ when isSigned => Value.Fixnum(BinaryPrimitives.ReadInt64LittleEndian(place)),
            _ => Number.Integer128(BinaryPrimitives.ReadUInt64LittleEndian(place)),
        };
    }

    /// <summary>The type must admit the item.</summary>
    public void Set(byte[] bytes, int index, Value item)
    {
        var bits = !isFloat ? (item.IsFixnum ? item.Bits : (long)(ulong)Number.ToBigInteger(item))
            : Size == 4 ? BitConverter.SingleToInt32Bits((float)Number.ToDouble(item))
            : BitConverter.DoubleToInt64Bits(Number.ToDouble(item));
        var place = bytes.AsSpan(index * Size, Size);
        for (var i = 0; i < place.Length; i++, bits >>= 8)
        {
            place[i] = (byte)bits;
        }
    }

    public Value Wrap(byte[] bytes) => IsOctet ? new(bytes) : new(new UniformVector(this, bytes));

    /// <summary>Items that it does not admit become zero.</summary>
    public Value Pack(Value[] items)
    {
        var bytes = new byte[items.Length * Size];
        for (var i = 0; i < items.Length; i++)
        {
            Set(bytes, i, Admits(items[i]) ? items[i] : Number.Zero);
        }

        return Wrap(bytes);
    }

    public Value[] Unpack(byte[] bytes) => [.. Enumerable.Range(0, bytes.Length / Size).Select(i => Get(bytes, i))];
}
