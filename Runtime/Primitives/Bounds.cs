using System.Runtime.CompilerServices;
using Sickle.Control;

namespace Sickle.Primitives;

/// <summary>Checks on the sizes and ranges of vectors, strings and bytevectors.</summary>
internal static class Bounds
{
    private const int SmallLength = 1 << 12;
    private const int AlwaysPossibleLength = 1 << 20;

    /// <summary>The length that a user asked for, if an array of it can exist.</summary>
    public static int NewLength<T>(Who who, Value length) =>
        length.IsFixnum && (ulong)length.Bits <= SmallLength
            ? (int)length.Bits
            : LargeLength(who, length, Unsafe.SizeOf<T>());

    public static int NewLength<T>(Who who, long length) => NewLength<T>(who, Value.Fixnum(length));

    public static bool IsNatural(Value value) =>
        value.IsFixnum ? value.Bits >= 0 : value.Ref is System.Numerics.BigInteger { Sign: > 0 };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T Element<T>(Who who, T[] items, int index)
    {
        if ((uint)index >= (uint)items.Length)
        {
            throw Violation.BadIndex(who, new(items), index);
        }

        return ref items[index];
    }

    /// <summary>The elements from start up to end. An error shows <paramref name="owner"/>.</summary>
    public static Span<T> Slice<T>(Who who, object owner, T[] items, int start, int end) =>
        start <= end && end <= items.Length
            ? items.AsSpan(start, end - start)
            : throw BadRange(who, owner, start, end);

    /// <summary>The place for <paramref name="count"/> elements, from index <paramref name="at"/> on.</summary>
    public static Span<T> Room<T>(Who who, object owner, T[] items, int at, int count) =>
        count <= items.Length - at ? items.AsSpan(at, count) : throw BadRange(who, owner, at, (long)at + count);

    /// <summary>Joins the arrays that <paramref name="contents"/> finds in the parts.</summary>
    public static T[] Concatenate<T>(Who who, ReadOnlySpan<Value> parts, Func<Who, Value, T[]> contents)
    {
        var length = 0L;
        foreach (var part in parts)
        {
            length += contents(who, part).Length;
        }

        var joined = new T[NewLength<T>(who, length)];
        var rest = joined.AsSpan();
        foreach (var part in parts)
        {
            var items = contents(who, part);
            items.CopyTo(rest);
            rest = rest[items.Length..];
        }

        return joined;
    }

    private static int LargeLength(Who who, Value length, int elementSize)
    {
        if (!IsNatural(length))
        {
            throw Violation.WrongType(who, length, "a valid length");
        }

        var bytes = length.Bits * elementSize;
        if (!length.IsFixnum || length.Bits > Array.MaxLength
            || (length.Bits > AlwaysPossibleLength && bytes > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes))
        {
            throw Violation.Restriction(who, "length is too large to allocate", length);
        }

        HeapWatcher.NoteLargeObject(bytes);
        return (int)length.Bits;
    }

    private static SchemeException BadRange(Who who, object owner, long start, long end) =>
        Violation.Assertion(who, "invalid start and end", Value.Fixnum(start), Value.Fixnum(end), new Value(owner));
}
