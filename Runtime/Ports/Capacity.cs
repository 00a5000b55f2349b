namespace Sickle.Ports;

internal static class Capacity
{
    /// <summary>The next size for an array that doubles.</summary>
    public static int Grow(Who who, int current, long needed) => needed <= Array.MaxLength
        ? (int)Math.Clamp(2L * current, needed, Array.MaxLength)
        : throw Violation.Restriction(who, "too much data for one string or bytevector", Value.Fixnum(needed));
}
