using System.Buffers.Binary;
using System.Text;

namespace Sickle.Ssh.Transport;

/// <summary>Writes the data types of RFC 4251, section 5.</summary>
internal sealed class PacketWriter
{
    private byte[] buffer = new byte[256];
    private int length;

    public ArraySegment<byte> Written => new(buffer, 0, length);

    public PacketWriter Clear()
    {
        length = 0;
        return this;
    }

    public PacketWriter Byte(byte value)
    {
        Next(1)[0] = value;
        return this;
    }

    public PacketWriter Word(uint value)
    {
        BinaryPrimitives.WriteUInt32BigEndian(Next(sizeof(uint)), value);
        return this;
    }

    public PacketWriter Long(long value)
    {
        BinaryPrimitives.WriteInt64BigEndian(Next(sizeof(long)), value);
        return this;
    }

    public PacketWriter Bytes(ReadOnlySpan<byte> value)
    {
        value.CopyTo(Word((uint)value.Length).Next(value.Length));
        return this;
    }

    public PacketWriter Text(string value) => Bytes(Encoding.UTF8.GetBytes(value));

    private Span<byte> Next(int count)
    {
        if (length + count > buffer.Length)
        {
            Array.Resize(ref buffer, 2 * (length + count));
        }

        length += count;
        return buffer.AsSpan(length - count, count);
    }
}

/// <summary>Reads what <see cref="PacketWriter"/> writes.</summary>
internal sealed class PacketReader(ReadOnlyMemory<byte> rest)
{
    public bool IsAtEnd => rest.IsEmpty;

    public byte Byte() => Next(1).Span[0];

    public uint Word() => BinaryPrimitives.ReadUInt32BigEndian(Next(sizeof(uint)).Span);

    public long Long() => BinaryPrimitives.ReadInt64BigEndian(Next(sizeof(long)).Span);

    public ReadOnlyMemory<byte> Bytes() => Next(Word());

    public string Text() => Encoding.UTF8.GetString(Bytes().Span);

    private ReadOnlyMemory<byte> Next(uint count)
    {
        var next = count <= rest.Length ? rest[..(int)count] : throw new SshFailure("the server's reply is cut short");
        rest = rest[(int)count..];
        return next;
    }
}
