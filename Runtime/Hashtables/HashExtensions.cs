using System.Runtime.CompilerServices;
using Sickle.Numerics;
using Sickle.Primitives;

namespace Sickle.Hashtables;

/// <summary>What the SRFIs add to the hash functions: a bound, a range of a string, and identity.</summary>
internal static class HashExtensions
{
    [Primitive("string-hash")]
    public static long OfString(Who who, SchemeString text, Value bound) => OfString(who, text, bound, 0);

    [Primitive("string-hash")]
    public static long OfString(Who who, SchemeString text, Value bound, int start) =>
        OfString(who, text, bound, start, text.Chars.Length);

    [Primitive("string-hash")]
    public static long OfString(Who who, SchemeString text, Value bound, int start, int end) =>
        Below(who, Hashing.OfString(Strings.Copy(who, text, start, end)), bound);

    [Primitive("string-ci-hash")]
    public static long OfFolded(Who who, SchemeString text, Value bound) => OfFolded(who, text, bound, 0);

    [Primitive("string-ci-hash")]
    public static long OfFolded(Who who, SchemeString text, Value bound, int start) =>
        OfFolded(who, text, bound, start, text.Chars.Length);

    [Primitive("string-ci-hash")]
    public static long OfFolded(Who who, SchemeString text, Value bound, int start, int end) =>
        Below(who, Hashing.OfFoldedString(Strings.Copy(who, text, start, end)), bound);

    [Primitive("$hash-by-identity")]
    public static int ByIdentity(Value key) => Hashing.Eqv(key) & int.MaxValue;

    [Primitive("$hash-below")]
    public static long Bounded(Symbol who, long hash, Value bound) => Below(who.Name, hash, bound);

    /// <summary>A number that orders objects which have no order of their own. It lasts as long as they do.</summary>
    [Primitive("$identity-rank")]
    public static long Rank(Value value) =>
        Equivalence.IsEqualByIdentity(value) ? ~(long)ByIdentity(value) : Ranks.Of(value.Ref!);

    // A bound of zero stands for none.
    private static long Below(Who who, long hash, Value bound) =>
        !Bounds.IsNatural(bound) ? throw Violation.WrongType(who, bound, "a valid bound")
        : bound.IsFixnum && !Number.IsExactZero(bound) ? hash % bound.Bits
        : hash;

    private static class Ranks
    {
        private static readonly ConditionalWeakTable<object, object> Given = [];
        private static long last;

        public static long Of(object target) => (long)Given.GetValue(target, _ => Interlocked.Increment(ref last));
    }
}
