namespace Sickle.Records;

/// <summary>The type of any object, as something that <c>eq?</c> can compare.</summary>
internal static class ObjectClasses
{
    /// <summary>A record's type, even an opaque one, or else the .NET class.</summary>
    [Primitive("$class-of")]
    public static Value Of(Value value) =>
        value.Ref is Record record ? new(record.Type) : new(value.Ref?.GetType() ?? typeof(long));

    [Primitive("$class-name")]
    public static Symbol Name(Value type) =>
        type.Ref is RecordType recordType ? recordType.Name : Symbol.Intern(((Type)type.Ref!).Name);
}
