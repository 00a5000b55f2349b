namespace Sickle.Compiler.Libraries.Format;

internal enum DefinitionKind : byte
{
    Variable,
    CoreForm,

    /// <summary>A macro whose transformer is a literal.</summary>
    MacroData,

    /// <summary>A macro whose transformer comes from running a stored expression or a unit of the assembly.</summary>
    MacroCode,

    /// <summary>A meta variable, whose first value comes about in the same way.</summary>
    MetaCode,
}

/// <summary>The pieces of the library resource, whose layout docs/library-format.md gives.</summary>
internal static class BinaryFormat
{
    public const string ResourceName = CompiledNames.ResourceName;

    public static void WriteList<T>(this BinaryWriter output, IEnumerable<T> items, Action<T> write)
    {
        var all = items.ToList();
        output.Write7BitEncodedInt(all.Count);
        all.ForEach(write);
    }

    public static ImmutableArray<T> ReadList<T>(this BinaryReader input, Func<T> read)
    {
        var items = new T[input.Read7BitEncodedInt()];
        for (var i = 0; i < items.Length; i++)
        {
            items[i] = read();
        }

        return System.Runtime.InteropServices.ImmutableCollectionsMarshal.AsImmutableArray(items);
    }

    public static byte[] Encode(Action<BinaryWriter> write)
    {
        using var buffer = new MemoryStream();
        using var output = new BinaryWriter(buffer);
        write(output);
        return buffer.ToArray();
    }

    /// <summary>A part that a reader can skip, and decode later.</summary>
    public static void WriteSection(this BinaryWriter output, byte[] bytes)
    {
        output.Write7BitEncodedInt(bytes.Length);
        output.Write(bytes);
    }

    public static void WriteSection(this BinaryWriter output, Action<BinaryWriter> write) =>
        output.WriteSection(Encode(write));

    public static ArraySegment<byte> ReadSection(this BinaryReader input)
    {
        var length = input.Read7BitEncodedInt();
        var stream = (MemoryStream)input.BaseStream;
        stream.TryGetBuffer(out var whole);
        var section = whole.Slice((int)stream.Position, length);
        stream.Position += length;
        return section;
    }

    public static BinaryReader Open(this ArraySegment<byte> section) =>
        new(new MemoryStream(section.Array!, section.Offset, section.Count, writable: false, publiclyVisible: true));

    public static void WriteName(this BinaryWriter output, LibraryName name) =>
        output.WriteList(name.Parts, output.Write);

    public static LibraryName ReadName(this BinaryReader input) => new(input.ReadList(input.ReadString));
}
