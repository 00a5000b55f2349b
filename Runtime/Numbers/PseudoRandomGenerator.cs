using System.Numerics;

namespace Sickle.Numerics;

/// <summary>L'Ecuyer's MRG32k3a, from "Good Parameters and Implementations for Combined Multiple Recursive Random
/// Number Generators". Its state is the last three terms of each of two recurrences, latest first.</summary>
[Expected("a pseudo-random generator")]
internal sealed class PseudoRandomGenerator
{
    private const long FirstModulus = 4294967087;
    private const long SecondModulus = 4294944443;

    private long[] state = new long[6];

    [Primitive("pseudo-random-generator?", Traits.Pure)]
    public static bool IsGenerator(Value value) => value.Ref is PseudoRandomGenerator;

    [Primitive("make-pseudo-random-generator")]
    public static PseudoRandomGenerator Make()
    {
        PseudoRandomGenerator generator = new();
        generator.Scatter((ulong)Random.Shared.NextInt64());
        return generator;
    }

    [Primitive("pseudo-random-generator-seed!")]
    public static void Seed(Who who, PseudoRandomGenerator generator, Value seed) =>
        generator.Scatter((ulong)(Number.ToBigInteger(Require.Natural(who, seed)) & ulong.MaxValue));

    [Primitive("pseudo-random-generator-next!")]
    public static double NextFraction(PseudoRandomGenerator generator) =>
        (generator.Step() is > 0 and var drawn ? drawn : FirstModulus) * (1.0 / (FirstModulus + 1));

    [Primitive("pseudo-random-generator-next!")]
    public static Value NextBelow(Who who, PseudoRandomGenerator generator, Value limit) => limit switch
    {
        { IsFixnum: true, Bits: > 0 and <= FirstModulus } => Value.Fixnum(generator.Below(limit.Bits)),
        { IsFixnum: true, Bits: > 0 } or { Ref: BigInteger { Sign: > 0 } } =>
            Number.Integer(generator.Below(Number.ToBigInteger(limit))),
        _ => throw Violation.WrongType(who, limit, "an exact positive integer"),
    };

    [Primitive("pseudo-random-generator->vector")]
    public static Value[] ToVector(PseudoRandomGenerator generator) => Array.ConvertAll(generator.state, Value.Fixnum);

    [Primitive("vector->pseudo-random-generator")]
    public static PseudoRandomGenerator FromVector(Who who, Value[] vector)
    {
        PseudoRandomGenerator generator = new();
        Restore(who, generator, vector);
        return generator;
    }

    [Primitive("vector->pseudo-random-generator!")]
    public static void Restore(Who who, PseudoRandomGenerator generator, Value[] vector) => generator.state =
        vector.Length == 6 && AreTerms(vector[..3], FirstModulus) && AreTerms(vector[3..], SecondModulus)
            ? Array.ConvertAll(vector, term => term.Bits)
            : throw Violation.WrongType(who, new(vector), "the state of a pseudo-random generator");

    public override string ToString() => "#<pseudo-random-generator>";

    // A recurrence whose terms are all zero would stay there.
    private static bool AreTerms(Value[] terms, long modulus) =>
        terms.All(term => term.IsFixnum && term.Bits >= 0 && term.Bits < modulus) && terms.Any(term => term.Bits != 0);

    /// <summary>Fills the state by SplitMix64, so that neighbouring seeds give unrelated sequences.</summary>
    private void Scatter(ulong seed)
    {
        foreach (ref var term in state.AsSpan())
        {
            var mixed = seed += 0x9E3779B97F4A7C15;
            mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
            mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
            term = 1 + (long)((mixed ^ (mixed >> 31)) % (SecondModulus - 1));
        }
    }

    /// <summary>A number below the first modulus.</summary>
    private long Step()
    {
        var terms = state;
        var first = Division.FloorRemainder((1403580 * terms[1]) - (810728 * terms[2]), FirstModulus);
        var second = Division.FloorRemainder((527612 * terms[3]) - (1370589 * terms[5]), SecondModulus);
        (terms[0], terms[1], terms[2]) = (first, terms[0], terms[1]);
        (terms[3], terms[4], terms[5]) = (second, terms[3], terms[4]);
        return Division.FloorRemainder(first - second, FirstModulus);
    }

    /// <summary>Draws again when a number falls in the uneven remainder of the range.</summary>
    private T Below<T>(T limit)
        where T : IBinaryInteger<T>
    {
        var radix = T.CreateChecked(FirstModulus);
        while (true)
        {
            var (drawn, range) = (T.CreateChecked(Step()), radix);
            for (; range < limit; range *= radix)
            {
                drawn = (drawn * radix) + T.CreateChecked(Step());
            }

            if (drawn / (range / limit) is var scaled && scaled < limit)
            {
                return scaled;
            }
        }
    }
}
