namespace Sickle.Records;

/// <summary>A record type with the protocols that build its instances. Only Scheme code calls them.</summary>
[Expected("a record-constructor descriptor")]
internal sealed class ConstructorDescriptor(RecordType type, Value parent, Value protocol)
{
    private readonly RecordType type = type;
    private readonly Value parent = parent;
    private readonly Value protocol = protocol;

    [Primitive("make-record-constructor-descriptor")]
    public static ConstructorDescriptor Make(Who who, RecordType type, Value parent, Value protocol)
    {
        if (protocol.IsTrue && protocol.Ref is not Procedure)
        {
            throw Violation.WrongType(who, protocol, "a protocol procedure or #f");
        }

        if (parent.IsTrue)
        {
            var inherited = parent.Ref as ConstructorDescriptor
                ?? throw Violation.WrongType(who, parent, "a record-constructor descriptor or #f");
            if (inherited.type != type.Parent)
            {
                throw Violation.Assertion(who, "the descriptor is not for the type's parent", parent, new Value(type));
            }

            if (inherited.protocol.IsTrue && protocol.IsFalse)
            {
                throw Violation.Assertion(who, "a protocol is needed, because the parent has one", new Value(type));
            }
        }

        return new ConstructorDescriptor(type, parent, protocol);
    }

    [Primitive("$constructor-descriptor?", Traits.Pure)]
    public static bool IsDescriptor(Value value) => value.Ref is ConstructorDescriptor;

    [Primitive("$constructor-descriptor-type")]
    public static RecordType TypeOf(ConstructorDescriptor descriptor) => descriptor.type;

    /// <summary>The parent's descriptor, or #f for the default one.</summary>
    [Primitive("$constructor-descriptor-parent")]
    public static Value ParentOf(ConstructorDescriptor descriptor) => descriptor.parent;

    /// <summary>The protocol, or #f if neither this descriptor nor any above it has one.</summary>
    [Primitive("$constructor-descriptor-protocol")]
    public static Value ProtocolOf(ConstructorDescriptor descriptor) => descriptor.protocol;

    public override string ToString() => $"#<record constructor descriptor {type.Name}>";
}
