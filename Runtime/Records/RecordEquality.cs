using System.Runtime.CompilerServices;
using Sickle.Control;
using Sickle.Hashtables;
using Sickle.Interop;

namespace Sickle.Records;

/// <summary>The procedures that <c>equal?</c> and <c>equal-hash</c> call for records.</summary>
/// <remarks>
/// Those two are primitives that never unwind, so they enter Scheme afresh. Scheme code then does the rest of that
/// comparison, however deep. A hash stops after a few records instead.
/// </remarks>
internal static class RecordEquality
{
    private const int RecordsPerHash = 16;

    private static Support? support;

    /// <summary>One more than the records that the hash under way may still look at, or else zero.</summary>
    [ThreadStatic]
    private static int hashBudget;

    public static bool IsInUse => support is not null;

    /// <summary>Called before any procedure is set.</summary>
    [Primitive("$use-record-equality!")]
    public static void Use(Procedure compare, Parameter defaultEqual, Parameter defaultHash) =>
        support = new(compare, defaultEqual, defaultHash);

    [Primitive("$record-type-equal-procedure")]
    public static Value OwnEqual(RecordType type) => OrFalse(type.EqualProcedure);

    [Primitive("$record-type-equal-procedure")]
    public static void SetOwnEqual(RecordType type, Value procedure) =>
        type.EqualProcedure = procedure.Ref as Procedure;

    [Primitive("$record-type-hash-procedure")]
    public static Value OwnHash(RecordType type) => OrFalse(type.HashProcedure);

    [Primitive("$record-type-hash-procedure")]
    public static void SetOwnHash(RecordType type, Value procedure) => type.HashProcedure = procedure.Ref as Procedure;

    [Primitive("record-equal-procedure")]
    public static Value SharedEqual(Record left, Record right) =>
        OrFalse(EqualOwner(left) is { } owner && owner == EqualOwner(right) ? owner.EqualProcedure : null);

    [Primitive("record-hash-procedure")]
    public static Value InheritedHash(Record record)
    {
        var type = record.Type;
        while (type is { HashProcedure: null, Parent: { } parent })
        {
            type = parent;
        }

        return OrFalse(type.HashProcedure);
    }

    /// <summary>The procedure that compares two values, if they are records that have one; otherwise #f.</summary>
    [Primitive("$record-comparison")]
    public static Value Comparison(Context context, Value left, Value right) =>
        left.Ref is not Record first || right.Ref is not Record second ? Value.False
        : EqualOwner(first) is null && EqualOwner(second) is null ? support!.DefaultEqual.Get(context)
        : SharedEqual(first, second);

    public static bool AreEqual(Value left, Value right) => left.Ref is Record
        && Comparison(Context.Current, left, right).IsTrue && support!.Compare.Call(left, right).IsTrue;

    public static int Hash(Record record)
    {
        var context = Context.Current;
        if ((InheritedHash(record).Ref as Procedure ?? support!.DefaultHash.Get(context).Ref) is not Procedure hash)
        {
            // Records that a procedure finds equal must still hash alike.
            var self = new Value(record);
            return Comparison(context, self, self).IsTrue ? 0 : RuntimeHelpers.GetHashCode(record);
        }

        if (hashBudget == 1)
        {
            return 0;
        }

        var isOutermost = hashBudget == 0;
        hashBudget = isOutermost ? RecordsPerHash : hashBudget - 1;
        try
        {
            var result = hash.Call(new Value(record), support!.HashPart);
            return Hashing.OfUserHash(Symbol.Intern("equal-hash"), new Value(record), result);
        }
        finally
        {
            hashBudget = isOutermost ? 0 : hashBudget;
        }
    }

    private static Value OrFalse(Procedure? procedure) => procedure is null ? Value.False : new(procedure);

    private static RecordType? EqualOwner(Record record)
    {
        var type = record.Type;
        while (type is { EqualProcedure: null })
        {
            type = type.Parent;
        }

        return type;
    }

    private sealed record Support(Procedure Compare, Parameter DefaultEqual, Parameter DefaultHash)
    {
        public Procedure HashPart { get; } = new HostProcedure("equal-hash", 1, parts => Hashing.Equal(parts[0]));
    }
}
