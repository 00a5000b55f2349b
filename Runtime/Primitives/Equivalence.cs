using System.Runtime.CompilerServices;
using Sickle.Numerics;
using Sickle.Records;

namespace Sickle.Primitives;

/// <summary><c>eqv?</c> and <c>equal?</c>.</summary>
internal static class Equivalence
{
    // What the allocation-free comparison may spend before it hands over to GraphComparison.
    private const int QuickSteps = 4096;
    private const int QuickDepth = 24;

    private const int Differs = -1;
    private const int GaveUp = -2;

    [Primitive("eqv?", Traits.Pure)]
    public static bool AreEqv(Value left, Value right) =>
        left.Is(right) || (!IsEqvByIdentity(left) && Number.AreEqv(left, right));

    [Primitive("equal?", Traits.Pure)]
    public static bool AreEqual(Value left, Value right) =>
        left.Is(right) || (!IsEqualByIdentity(left) && HaveSameContents(left, right));

    /// <summary>True if whatever is <c>eqv?</c> to this is also <c>eq?</c> to it. It may err towards false.</summary>
    public static bool IsEqvByIdentity(Value value) => IsEqualByIdentity(value) || value.Ref is Pair;

    /// <summary>The same for <c>equal?</c>. Flonums are left out because NaNs differ in their bits.</summary>
    public static bool IsEqualByIdentity(Value value) =>
        value.Ref is null or Symbol || (value.Ref is Tag[] && !value.IsFlonum);

    /// <summary><c>equal?</c>, when the left value holds no others.</summary>
    public static bool AreEqualLeaves(Value left, Value right)
    {
        if (left.Is(right) || IsEqualByIdentity(left))
        {
            return left.Is(right);
        }

        if (left.Ref is SchemeString text)
        {
            return right.Ref is SchemeString otherText && Strings.AreEqual(text, otherText);
        }

        return left.AsBytevector is { } bytes
            ? right.AsBytevector is { } otherBytes && bytes.AsSpan().SequenceEqual(otherBytes)
            : left.Ref is long[] or double[]? NumberVectors.AreEqual(left.Ref, right.Ref)
            : left.Ref is UniformVector uniform ? uniform.HasSameContents(right.Ref)
            : Number.AreEqv(left, right) || (RecordEquality.IsInUse && RecordEquality.AreEqual(left, right));
    }

    private static bool HaveSameContents(Value left, Value right)
    {
        var outcome = CompareQuickly(left, right, QuickSteps, QuickDepth);
        return outcome == GaveUp ? new GraphComparison().AreEqual(left, right) : outcome != Differs;
    }

    /// <summary>The steps left over if the values are equal; otherwise Differs or GaveUp.</summary>
    private static int CompareQuickly(Value left, Value right, int steps, int depth)
    {
        for (; left.Ref is Pair pair; left = pair.Cdr)
        {
            if (right.Ref is not Pair other)
            {
                return Differs;
            }

            if (pair == other)
            {
                return steps;
            }

            if ((steps = CompareElements(pair.Car, other.Car, steps, depth)) < 0)
            {
                return steps;
            }

            right = other.Cdr;
        }

        if (left.Is(right))
        {
            return steps;
        }

        if (left.Ref is not Value[] vector)
        {
            return left.Ref is Box box && right.Ref is Box otherBox
                ? CompareElements(box.Content, otherBox.Content, steps, depth)
                : left.Ref is StencilVector stencil && stencil.Matching(right) is { } otherStencil
                ? CompareElements(new(stencil.Items), new(otherStencil.Items), steps, depth)
                : AreEqualLeaves(left, right) ? steps : Differs;
        }

        if (right.Ref is not Value[] otherVector || vector.Length != otherVector.Length)
        {
            return Differs;
        }

        for (var i = 0; i < vector.Length && steps >= 0; i++)
        {
            steps = CompareElements(vector[i], otherVector[i], steps, depth);
        }

        return steps;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CompareElements(Value left, Value right, int steps, int depth) =>
        steps == 0 || depth == 0 ? GaveUp
        : left.Is(right) ? steps - 1
        : CompareQuickly(left, right, steps - 1, depth - 1);
}
