namespace Sickle.Primitives;

/// <summary><c>equal?</c> for data that is large, deep, shared or cyclic.</summary>
/// <remarks>
/// Two nodes under comparison are assumed equal from then on, and a union-find forest records that. Recording is slow,
/// so it alternates with long unrecorded stretches, an idea of Adams and Dybvig. A recorded stretch ends only after a
/// run of new unions, and there are fewer unions than nodes, so the comparison ends.
/// </remarks>
internal sealed class GraphComparison
{
    private const int UnrecordedSteps = 1000;
    private const int RecordedSteps = 20;

    private readonly Stack<(Value Left, Value Right)> pendingCdrs = new();
    private readonly Stack<(Value[] Left, Value[] Right, int Next)> pendingVectors = new();
    private readonly Dictionary<object, object> parents = new(ReferenceEqualityComparer.Instance);

    // Positive in an unrecorded stretch; in a recorded one, minus the number of unions in a row.
    private int credit = UnrecordedSteps;

    public bool AreEqual(Value left, Value right)
    {
        do
        {
            if (!Descend(left, right))
            {
                return false;
            }
        }
        while (TakePending(ref left, ref right));
        return true;
    }

    private bool Descend(Value left, Value right)
    {
        while (left.Ref is Pair pair)
        {
            if (right.Ref is not Pair other)
            {
                return false;
            }

            if (IsSettled(pair, other, cost: 1))
            {
                return true;
            }

            if (pair.Car.Is(other.Car))
            {
                (left, right) = (pair.Cdr, other.Cdr);
                continue;
            }

            if (!pair.Cdr.Is(other.Cdr))
            {
                pendingCdrs.Push((pair.Cdr, other.Cdr));
            }

            (left, right) = (pair.Car, other.Car);
        }

        if (left.Ref is Box box && right.Ref is Box otherBox)
        {
            if (!IsSettled(box, otherBox, cost: 1))
            {
                pendingCdrs.Push((box.Content, otherBox.Content));
            }

            return true;
        }

        if (left.Ref is StencilVector stencil && stencil.Matching(right) is { } otherStencil)
        {
            (left, right) = (new(stencil.Items), new(otherStencil.Items));
        }

        if (left.Ref is not Value[] vector)
        {
            return Equivalence.AreEqualLeaves(left, right);
        }

        if (right.Ref is not Value[] otherVector || vector.Length != otherVector.Length)
        {
            return false;
        }

        if (vector.Length > 0 && !IsSettled(vector, otherVector, vector.Length))
        {
            pendingVectors.Push((vector, otherVector, 0));
        }

        return true;
    }

    private bool TakePending(ref Value left, ref Value right)
    {
        if (pendingCdrs.TryPop(out var cdrs))
        {
            (left, right) = cdrs;
            return true;
        }

        while (pendingVectors.TryPop(out var vectors))
        {
            for (var i = vectors.Next; i < vectors.Left.Length; i++)
            {
                if (!vectors.Left[i].Is(vectors.Right[i]))
                {
                    (left, right) = (vectors.Left[i], vectors.Right[i]);
                    pendingVectors.Push(vectors with { Next = i + 1 });
                    return true;
                }
            }
        }

        return false;
    }

    private bool IsSettled(object left, object right, int cost)
    {
        if (left == right)
        {
            return true;
        }

        if (credit >= cost)
        {
            credit -= cost;
            return false;
        }

        var (leftRoot, rightRoot) = (Root(left), Root(right));
        if (leftRoot == rightRoot)
        {
            credit = 0;
            return true;
        }

        parents[leftRoot] = rightRoot;
        credit = credit == -RecordedSteps ? UnrecordedSteps : Math.Min(credit, 0) - 1;
        return false;
    }

    private object Root(object node)
    {
        while (parents.TryGetValue(node, out var parent))
        {
            if (!parents.TryGetValue(parent, out var grandparent))
            {
                return parent;
            }

            // Halving the path keeps later searches short.
            parents[node] = grandparent;
            node = grandparent;
        }

        return node;
    }
}
