namespace Sickle.Records;

/// <summary><c>#!base-rtd</c>. In Chez Scheme descriptors are its instances; here they are not records.</summary>
internal static class BaseType
{
    public const string Notation = "#!base-rtd";

    public static Value Value => new(RecordTypes.Intern(
        "read", new(Symbol.Intern("base-rtd"), null, Symbol.Intern(Notation), isSealed: false, isOpaque: false, [])));
}
