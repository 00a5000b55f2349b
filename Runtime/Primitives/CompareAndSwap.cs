namespace Sickle.Primitives;

/// <summary>Conditional updates of a place that holds a value.</summary>
/// <remarks>
/// .NET cannot exchange 16 bytes at once, so these take a lock. They are atomic with respect to each other, but not
/// to a plain store.
/// </remarks>
internal static class CompareAndSwap
{
    private static readonly Lock[] Locks = [.. Enumerable.Range(0, 64).Select(_ => new Lock())];

    /// <summary>Replaces the value in a place, which lies in <paramref name="owner"/>, if it is the expected.</summary>
    public static bool Try(object owner, ref Value place, Value expected, Value replacement)
    {
        lock (Locks[(uint)System.Runtime.CompilerServices.RuntimeHelpers.GetHashCode(owner) % Locks.Length])
        {
            if (!place.Is(expected))
            {
                return false;
            }

            place = replacement;
            return true;
        }
    }
}
