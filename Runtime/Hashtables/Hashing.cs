using System.Runtime.CompilerServices;
using Sickle.Numerics;
using Sickle.Records;
using Sickle.Text;

namespace Sickle.Hashtables;

/// <summary>A hash for each standard equivalence. Those that Scheme can call are never negative.</summary>
internal static class Hashing
{
    // How many elements equal-hash looks at. It bounds the recursion, and the work on cyclic data.
    private const int StructureBudget = 128;

    private const uint GoldenRatio = 0x9E3779B1;
    private const uint PairSeed = 0x2545F491;

    /// <summary>Consecutive fixnums get consecutive hashes, and so neighbouring buckets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Eq(Value key) => key.Ref switch
    {
        null => OfBits(key.Bits),
        Symbol symbol => symbol.Hash,
        Tag[] => OfBits(key.Bits),
        var heapObject => RuntimeHelpers.GetHashCode(heapObject),
    };

    public static int Eqv(Value key) => !key.IsFixnum && Number.IsNumber(key) ? Number.Hash(key) : Eq(key);

    [Primitive("symbol-hash")]
    public static int OfSymbol(Symbol symbol) => symbol.Hash;

    [Primitive("string-hash")]
    public static int OfString(SchemeString text) => OfSequence<int>(text.Chars);

    [Primitive("string-ci-hash")]
    public static int OfFoldedString(SchemeString text)
    {
        if (!CharProperties.IsAscii(text.Chars))
        {
            return OfSequence<int>(CaseMapping.Fold(text.Chars));
        }

        var hash = (uint)text.Chars.Length;
        foreach (var character in text.Chars)
        {
            hash = Mix(hash, (uint)CaseMapping.Fold(character));
        }

        return Finish(hash);
    }

    [Primitive("equal-hash")]
    public static int Equal(Value key)
    {
        if (key.Ref is not (Pair or Value[] or Box or StencilVector))
        {
            return OfLeaf(key) & int.MaxValue;
        }

        var budget = StructureBudget;
        return Finish(MixStructure(0, key, ref budget));
    }

    /// <summary>Shortens what a user's hash function returned for <paramref name="key"/>.</summary>
    [Primitive("$user-hash")]
    public static int OfUserHash(Symbol who, Value key, Value hash) =>
        Number.IsExactInteger(hash)
            ? Eqv(hash) & int.MaxValue
            : throw Violation.Assertion(who.Name, "the hash function did not return an exact integer", hash, key);

    private static int OfBits(long bits) => (int)((uint)bits + ((uint)(bits >> 32) * GoldenRatio));

    private static uint Mix(uint hash, uint item) => (uint.RotateLeft(hash, 5) ^ item) * GoldenRatio;

    private static int Finish(uint hash) => (int)(hash ^ (hash >> 16)) & int.MaxValue;

    private static int OfSequence<T>(ReadOnlySpan<T> items)
        where T : System.Numerics.IBinaryInteger<T>
    {
        var hash = (uint)items.Length;
        foreach (var item in items)
        {
            hash = Mix(hash, uint.CreateTruncating(item));
        }

        return Finish(hash);
    }

    private static int OfLeaf(Value key) => key.Ref switch
    {
        null or Symbol => Eq(key),
        SchemeString text => OfString(text),
        Tag[] when !key.IsFlonum => key.IsTrue ? OfBits(key.Bits) + 1 : 0,
        UniformVector vector => OfSequence<byte>(vector.Bytes),
        long[] fixnums => OfSequence<long>(fixnums),
        double[] flonums => OfSequence<int>(Array.ConvertAll(flonums, flonum => Number.Hash(Value.Flonum(flonum)))),
        _ when RecordEquality.IsInUse && key.Ref is Record record => RecordEquality.Hash(record),
        _ => key.AsBytevector is { } bytes ? OfSequence<byte>(bytes) : Eqv(key),
    };

    // It reads a prefix of the unfolded tree, which equal values share however their cycles are laid out.
    private static uint MixStructure(uint hash, Value key, ref int budget)
    {
        for (; key.Ref is Pair pair; key = pair.Cdr)
        {
            if (--budget < 0)
            {
                return hash;
            }

            hash = MixStructure(hash + PairSeed, pair.Car, ref budget);
        }

        if (key.Ref is Box box)
        {
            return --budget < 0 ? hash : MixStructure(Mix(hash, PairSeed), box.Content, ref budget);
        }

        if ((key.Ref is StencilVector stencil ? stencil.Items : key.Ref) is not Value[] vector)
        {
            return Mix(hash, (uint)OfLeaf(key));
        }

        hash = Mix(hash, (uint)vector.Length);
        for (var i = 0; i < vector.Length && --budget >= 0; i++)
        {
            hash = MixStructure(hash, vector[i], ref budget);
        }

        return hash;
    }
}
