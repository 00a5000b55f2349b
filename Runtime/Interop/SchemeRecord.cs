using Sickle.Records;

namespace Sickle;

/// <summary>The base of the classes that stand for a library's record types.</summary>
/// <remarks>
/// An instance is a view of a Scheme record: it holds no fields of its own, and changes show on both sides.
/// </remarks>
public abstract class SchemeRecord
{
    internal SchemeRecord(Record record) => Record = record;

    internal Record Record { get; }

    /// <summary>Whether both are views of the same record.</summary>
    public static bool operator ==(SchemeRecord? left, SchemeRecord? right) => left?.Record == right?.Record;

    /// <summary>Whether they are views of different records.</summary>
    public static bool operator !=(SchemeRecord? left, SchemeRecord? right) => left?.Record != right?.Record;

    /// <summary>The record itself.</summary>
    public static implicit operator Value(SchemeRecord record) =>
        new((record ?? throw new ArgumentNullException(nameof(record), "Scheme has no value for null.")).Record);

    /// <summary>Whether the other object is a view of the same record.</summary>
    public sealed override bool Equals(object? obj) => obj is SchemeRecord other && Record == other.Record;

    /// <inheritdoc/>
    public sealed override int GetHashCode() => Record.GetHashCode();

    /// <summary>The text that Scheme's <c>write</c> prints.</summary>
    public override string ToString() => new Value(Record).ToString();
}
