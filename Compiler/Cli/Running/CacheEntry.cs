using System.Buffers.Binary;
using System.Numerics;

namespace Sickle.Tool.Running;

/// <summary>One file of the cache: a program and all that it was compiled from, then a checksum.</summary>
/// <remarks>The key includes the tool's identity, so the layout needs no version of its own.</remarks>
internal sealed record CacheEntry(string Key, InputFile[] Inputs, RunnableProgram Program)
{
    private const int NoFile = -1;

    /// <summary>Null if the bytes are damaged, or were stored under another key.</summary>
    public static CacheEntry? Decode(byte[] bytes, string key)
    {
        var length = bytes.Length - sizeof(uint);
        if (length <= 0
            || Checksum(bytes.AsSpan(0, length)) != BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(length)))
        {
            return null;
        }

        using var reader = new BinaryReader(new MemoryStream(bytes, 0, length));
        if (reader.ReadString() != key)
        {
            return null;
        }

        var inputs = new InputFile[reader.ReadInt32()];
        for (var i = 0; i < inputs.Length; i++)
        {
            inputs[i] = new InputFile(reader.ReadString(), ReadBlock(reader));
        }

        var dependencies = new Dependency[reader.ReadInt32()];
        for (var i = 0; i < dependencies.Length; i++)
        {
            dependencies[i] = new Dependency(reader.ReadString(), reader.ReadString());
        }

        return new(key, inputs, new RunnableProgram(ReadBlock(reader)!, ReadBlock(reader)!, dependencies));
    }

    public byte[] Encode()
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(Key);
        writer.Write(Inputs.Length);
        foreach (var input in Inputs)
        {
            writer.Write(input.Path);
            WriteBlock(writer, input.Content);
        }

        writer.Write(Program.Dependencies.Length);
        foreach (var dependency in Program.Dependencies)
        {
            writer.Write(dependency.Name);
            writer.Write(dependency.Path);
        }

        WriteBlock(writer, Program.Image);
        WriteBlock(writer, Program.Pdb);
        writer.Write(Checksum(stream.GetBuffer().AsSpan(0, (int)stream.Length)));
        return stream.ToArray();
    }

    /// <summary>CRC-32C, which processors compute at several gigabytes a second.</summary>
    public static uint Checksum(ReadOnlySpan<byte> bytes)
    {
        var sum = uint.MaxValue;
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
        {
            sum = BitOperations.Crc32C(sum, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        }

        foreach (var rest in bytes)
        {
            sum = BitOperations.Crc32C(sum, rest);
        }

        return ~sum;
    }

    private static byte[]? ReadBlock(BinaryReader reader) =>
        reader.ReadInt32() is not NoFile and var length ? reader.ReadBytes(length) : null;

    private static void WriteBlock(BinaryWriter writer, byte[]? block)
    {
        writer.Write(block?.Length ?? NoFile);
        writer.Write(block ?? []);
    }
}
