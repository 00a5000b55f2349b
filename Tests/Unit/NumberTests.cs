using System.Globalization;
using System.Numerics;
using CsCheck;
using Sickle.Numerics;

namespace Sickle.Tests.Unit;

public class NumberTests
{
    private static readonly Gen<BigInteger> Edges = Gen.Select(
        AnyOf(0, 1, 5, 31, 32, 53, 62, 63, 64, 127, 200, 1100), Gen.Int[-3, 3], Gen.Bool,
        (bits, offset, negative) => ((BigInteger.One << bits) * (negative ? -1 : 1)) + offset);

    private static readonly Gen<BigInteger> NonZero = Edges.Where(integer => !integer.IsZero);
    private static readonly Gen<double> Doubles =
        Gen.OneOf(Gen.Double, Gen.Long.Select(BitConverter.Int64BitsToDouble));
    private static readonly Gen<Value> Fractions = Gen.Select(Edges, NonZero, Number.Rational);
    private static readonly Gen<Value> Reals = Gen.OneOf(Fractions, Doubles.Select(Value.Flonum));

    [Test]
    public void PrintedNumbersReadBack() => Check(
        Gen.Select(Gen.OneOf(Reals, Gen.Select(Reals, Reals, Number.Complex)), AnyOf(2, 8, 10, 10, 16)),
        (number, radix) => NumberParser.TryParse(NumberPrinter.ToString(number, radix), radix, out var read)
            && Number.AreEqv(read, number) && Number.Hash(read) == Number.Hash(number));

    [Test]
    public void IntegerOperationsAgreeWithBigInteger() => Check(Gen.Select(Edges, Edges), (a, b) =>
    {
        var (x, y) = (Number.Integer(a), Number.Integer(b));
        return Is(Arithmetic.Add(x, y), a + b) && Is(Arithmetic.Subtract(x, y), a - b)
            && Is(Arithmetic.Multiply(x, y), a * b) && Is(Bitwise.And(null, x, y), a & b)
            && Is(Exactness.Gcd(null, x, y), BigInteger.GreatestCommonDivisor(a, b))
            && NumberOrder.IsLess(x, y) == a < b;
    });

    [Test]
    public void RatiosAgreeWithTheSchoolRules() => Check(
        Gen.Select(Gen.Select(Edges, NonZero), Gen.Select(NonZero, NonZero)),
        (left, right) =>
        {
            var ((a, b), (c, d)) = (left, right);
            var (x, y) = (Number.Rational(a, b), Number.Rational(c, d));
            return Number.AreEqv(Arithmetic.Add(x, y), Number.Rational((a * d) + (c * b), b * d))
                && Number.AreEqv(Arithmetic.Subtract(x, y), Number.Rational((a * d) - (c * b), b * d))
                && Number.AreEqv(Arithmetic.Multiply(x, y), Number.Rational(a * c, b * d))
                && Number.AreEqv(Arithmetic.Divide(x, y), Number.Rational(a * d, b * c));
        });

    [Test]
    public void RemaindersLieInTheirRanges() => Check(Gen.Select(Edges, NonZero), (a, b) =>
    {
        var size = BigInteger.Abs(b);
        return Holds(Division.Quotient, Division.Remainder, rest => rest == a % b)
            && Holds(Division.FloorQuotient, Division.Modulo, rest => rest * b.Sign >= 0 && rest * b.Sign < size)
            && Holds(Division.Div, Division.Mod, rest => rest >= 0 && rest < size)
            && Holds(Division.Div0, Division.Mod0, rest => 2 * rest >= -size && 2 * rest < size);

        bool Holds(Operation quotient, Operation remainder, Predicate<BigInteger> isInRange) =>
            Number.ToBigInteger(remainder(null, Number.Integer(a), Number.Integer(b))) is var rest && isInRange(rest)
            && (a - rest) % b == 0 && Is(quotient(null, Number.Integer(a), Number.Integer(b)), (a - rest) / b);
    });

    [Test]
    public void ExactNumbersRoundAsTheirDigitsDo() => Check(Gen.Select(NonZero, Gen.Int[-680, 330]), (digits, power) =>
    {
        var text = string.Create(CultureInfo.InvariantCulture, $"{digits}e{power}");
        return NumberParser.TryParse("#e" + text, 10, out var exact)
            && Number.ToDouble(exact) == double.Parse(text, CultureInfo.InvariantCulture);
    });

    [Test]
    public void IntegerSquareRootsAreFloors() => Check(Gen.Select(Edges, Edges), (a, b) =>
        BigInteger.Abs(a * b) is var square && Integers.SquareRoot(square) is var root
        && root * root <= square && (root + 1) * (root + 1) > square);

    private delegate Value Operation(CompilerServices.Who who, Value x, Value y);

    private static Gen<int> AnyOf(params int[] choices) => Gen.Int[0, choices.Length - 1].Select(i => choices[i]);

    private static bool Is(Value actual, BigInteger expected) => Number.AreEqv(actual, Number.Integer(expected));

    // CsCheck's own runner seeds only its first case.
    private static void Check<T1, T2>(Gen<(T1, T2)> cases, Func<T1, T2, bool> holds)
    {
        var random = new PCG(1, 2024);
        for (var i = 0; i < 3000; i++)
        {
            var (first, second) = cases.Generate(random, null, out _);
            Assert.That(holds(first, second), () => $"fails for {first} and {second}");
        }
    }
}
