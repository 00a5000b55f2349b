using System.Numerics;
using Sickle.Control;

namespace Sickle.Numerics;

/// <summary>
/// <c>random</c>: a linear congruential generator whose whole state is <c>random-seed</c>. It has Chez Scheme's
/// constants, so that a seeded program draws the same fixnums and flonums.
/// </summary>
internal static class RandomNumbers
{
    private const uint Multiplier = 72931;
    private const uint Increment = 90763387;

    private static readonly Parameter Seed = CheckedParameter.Make(
        "random-seed",
        Value.Fixnum(uint.MaxValue),
        "an integer from 1 to 2^32-1",
        seed => seed is { IsFixnum: true, Bits: > 0 and <= uint.MaxValue });

    [Primitive("$random-seed")]
    public static Parameter SeedParameter() => Seed;

    [Primitive("random")]
    public static Value Below(Context context, Who who, Value limit)
    {
        var state = (uint)Seed.Get(context).Bits;
        var result = limit switch
        {
            { IsFixnum: true, Bits: > 0 } => Value.Fixnum(FixnumBelow(ref state, (ulong)limit.Bits)),
            { IsFlonum: true, AsFlonum: > 0 } => Value.Flonum(Fraction(ref state) * limit.AsFlonum),
            { Ref: BigInteger { Sign: > 0 } } => BignumBelow(ref state, limit),
            _ => throw Violation.WrongType(who, limit, "a positive exact integer or flonum"),
        };
        Seed.Set(context, Value.Fixnum(state));
        return result;
    }

    // The low bits of the state have short periods, so each step gives only the high half.
    private static ulong Next16(ref uint state) => (state = (state * Multiplier) + Increment) >> 16;

    private static long FixnumBelow(ref uint state, ulong limit)
    {
        var bits = Next16(ref state) | (Next16(ref state) << 16);
        if (limit > uint.MaxValue)
        {
            bits = (bits << 32) | (Next16(ref state) << 16) | Next16(ref state);
        }

        return (long)(bits % limit);
    }

    private static double Fraction(ref uint state)
    {
        var bits = Next16(ref state) & 0xF;
        for (var i = 0; i < 3; i++)
        {
            bits = (bits << 16) | Next16(ref state);
        }

        return bits / (double)(1L << 52);
    }

    private static Value BignumBelow(ref uint state, Value limit)
    {
        // Eight spare bytes make the bias of the remainder negligible.
        var bound = Number.ToBigInteger(limit);
        var bytes = new byte[bound.GetByteCount() + 8];
        foreach (ref var octet in bytes.AsSpan())
        {
            octet = (byte)(Next16(ref state) >> 8);
        }

        return Number.Integer(new BigInteger(bytes, isUnsigned: true) % bound);
    }
}
