using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sickle.Foreign;

/// <summary>
/// Bytevectors whose words refer to objects, such as an array of buffers for C. The collector cannot update the words,
/// so what each refers to is kept alive, and still, beside the bytevector.
/// </summary>
internal static class ReferenceBytevectors
{
    private static readonly ConditionalWeakTable<byte[], Dictionary<int, (Value Target, Pin? Pin)>> Referents = [];

    [Primitive("make-reference-bytevector")]
    public static byte[] Make(int length) => Register(new byte[length]);

    [Primitive("make-immobile-reference-bytevector")]
    public static byte[] MakeImmobile(int length) => Register(GC.AllocateArray<byte>(length, pinned: true));

    [Primitive("reference-bytevector?", Traits.Removable)]
    public static bool Is(Value value) => value.AsBytevector is { } bytes && Referents.TryGetValue(bytes, out _);

    [Primitive("bytevector-reference-set!")]
    public static void Set(Who who, byte[] bytes, int offset, Value target)
    {
        var word = Word(who, bytes, offset);
        var referents = Referents.GetOrCreateValue(bytes);
        var pin = ReferenceAddresses.ContentsOf(target) is { } contents ? new Pin(contents) : null;
        lock (referents)
        {
            MemoryMarshal.Write(word, ReferenceAddresses.AddressOf(target));
            referents.GetValueOrDefault(offset).Pin?.Dispose();
            referents[offset] = (target, pin);
        }
    }

    [Primitive("bytevector-reference-ref")]
    public static Value Ref(Who who, byte[] bytes, int offset) =>
        ReferenceAddresses.ObjectAt(who, Read(who, bytes, offset));

    [Primitive("bytevector-reference*-ref")]
    public static Value RefOrAddress(Who who, byte[] bytes, int offset) =>
        ReferenceAddresses.ObjectOrAddress(who, Read(who, bytes, offset));

    private static byte[] Register(byte[] bytes)
    {
        Referents.Add(bytes, []);
        return bytes;
    }

    private static Value Read(Who who, byte[] bytes, int offset) =>
        ForeignValues.UnsignedWord(MemoryMarshal.Read<long>(Word(who, bytes, offset)));

    private static Span<byte> Word(Who who, byte[] bytes, int offset) =>
        !Is(new Value(bytes)) ? throw Violation.WrongType(who, new Value(bytes), "a reference bytevector")
        : offset > bytes.Length - sizeof(long) ? throw Violation.BadIndex(who, new Value(bytes), offset)
        : bytes.AsSpan(offset, sizeof(long));
}
