using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sickle.Foreign;

/// <summary>
/// Words that stand for Scheme objects. A bytevector's or flvector's is the address of its contents. Any other is a
/// number that no memory has, which C can only hand back. None keeps its object alive.
/// </summary>
internal static unsafe class ReferenceAddresses
{
    private const int PayloadBits = 60;
    private const long FixnumTag = 6;
    private const long HandleTag = 7;

    private static readonly Lock Gate = new();
    private static readonly ConditionalWeakTable<object, StrongBox<long>> Handles = [];
    private static readonly Dictionary<(object?, long), Immediate> Immediates = [];
    private static readonly Dictionary<long, WeakReference> Objects = [];
    private static long lastHandle = HandleTag << PayloadBits;
    private static int sweepAt = 64;

    /// <summary>The array that holds a value's contents, if C may see them.</summary>
    public static Array? ContentsOf(Value value) => value.AsBytevector ?? (Array?)(value.Ref as double[]);

    [Primitive("object->reference-address")]
    public static long AddressOf(Value value)
    {
        if (value.IsFalse)
        {
            return 0;
        }

        if (value.IsFixnum && ForeignValues.Signed(value.Bits, PayloadBits) == value.Bits)
        {
            return ForeignValues.InsertBits(value.Bits, FixnumTag, PayloadBits, 64 - PayloadBits);
        }

        lock (Gate)
        {
            var target = value.Ref is not (null or Tag[]) ? value.Ref : Intern(value);
            var address = ContentsOf(value) is { } contents
                ? (long)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(contents))
                : Handles.GetValue(target, static _ => new(++lastHandle)).Value;
            Remember(address, target);
            return address;
        }
    }

    [Primitive("reference-address->object")]
    public static Value ObjectAt(Who who, Value address) => Find(ForeignValues.Address(who, address))
        ?? throw Violation.WrongType(who, address, "the reference address of a live object");

    [Primitive("reference*-address->object")]
    public static Value ObjectOrAddress(Who who, Value address) => Find(ForeignValues.Address(who, address)) ?? address;

    private static Value? Find(long address)
    {
        if (address == 0 || address >> PayloadBits == FixnumTag)
        {
            return address == 0 ? Value.False : Value.Fixnum(ForeignValues.Signed(address, PayloadBits));
        }

        lock (Gate)
        {
            return Objects.GetValueOrDefault(address)?.Target switch
            {
                null => default(Value?),
                Immediate immediate => immediate.Value,
                var found => new Value(found),
            };
        }
    }

    private static Immediate Intern(Value value) =>
        CollectionsMarshal.GetValueRefOrAddDefault(Immediates, (value.Ref, value.Bits), out _) ??= new Immediate(value);

    private static void Remember(long address, object target)
    {
        if (Objects.Count >= sweepAt)
        {
            foreach (var (dead, _) in Objects.Where(entry => !entry.Value.IsAlive))
            {
                Objects.Remove(dead);
            }

            sweepAt = 64 + (2 * Objects.Count);
        }

        (CollectionsMarshal.GetValueRefOrAddDefault(Objects, address, out _) ??= new(null)).Target = target;
    }

    private sealed class Immediate(Value value)
    {
        public Value Value { get; } = value;
    }
}
