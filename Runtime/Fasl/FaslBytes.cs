using System.Buffers;
using System.Buffers.Binary;
using System.Text;

namespace Sickle.Fasl;

/// <summary>Collects the numbers and text of a payload.</summary>
internal sealed class FaslOutput
{
    private const int LongestNumber = 10;

    private readonly ArrayBufferWriter<byte> bytes = new();

    public ReadOnlySpan<byte> Written => bytes.WrittenSpan;

    public void Octet(byte octet) => bytes.Write([octet]);

    public void Count(int count) => Number((ulong)count);

    /// <summary>Unsigned LEB128.</summary>
    public void Number(ulong number)
    {
        var target = bytes.GetSpan(LongestNumber);
        var length = 0;
        for (; number >= 0x80; number >>= 7)
        {
            target[length++] = (byte)(number | 0x80);
        }

        target[length] = (byte)number;
        bytes.Advance(length + 1);
    }

    public void Flonum(double number)
    {
        BinaryPrimitives.WriteDoubleLittleEndian(bytes.GetSpan(sizeof(double)), number);
        bytes.Advance(sizeof(double));
    }

    public void Block(ReadOnlySpan<byte> block)
    {
        Count(block.Length);
        bytes.Write(block);
    }

    public void Text(string text) => Block(Encoding.UTF8.GetBytes(text));
}

/// <summary>Reads what <see cref="FaslOutput"/> wrote. Damage is an <see cref="InvalidDataException"/>.</summary>
internal sealed class FaslInput(byte[] bytes)
{
    private int position;

    public int Remaining => bytes.Length - position;

    public byte Octet() => Take(1)[0];

    /// <summary>A count of things that each take some of the remaining bytes, so it cannot waste memory.</summary>
    public int Count(int leastSize = 1) =>
        Number() is var count && count <= (ulong)(Remaining / leastSize) ? (int)count : throw Overrun();

    public ulong Number()
    {
        ulong number = 0;
        for (var shift = 0; shift < 64; shift += 7)
        {
            var octet = Octet();
            number |= (ulong)(octet & 0x7F) << shift;
            if (octet < 0x80)
            {
                return number;
            }
        }

        throw new InvalidDataException("a number is too long");
    }

    public double Flonum() => BinaryPrimitives.ReadDoubleLittleEndian(Take(sizeof(double)));

    public ReadOnlySpan<byte> Block() => Take(Count());

    public string Text() => Encoding.UTF8.GetString(Block());

    private static InvalidDataException Overrun() => new("an object runs past the end");

    private ReadOnlySpan<byte> Take(int count)
    {
        position += count <= Remaining ? count : throw Overrun();
        return bytes.AsSpan(position - count, count);
    }
}
