using System.Diagnostics.CodeAnalysis;

namespace Sickle.CompilerServices;

/// <summary>Marks the C# class of a record type, so that other assemblies can name it and derive from it.</summary>
/// <param name="self">
/// The class. Its conversion from <see cref="Value"/> is found by reflection: do not trim it.
/// </param>
/// <param name="library">The key of the library that defines the type.</param>
/// <param name="descriptor">The key of the variable that holds the record-type descriptor.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
internal sealed class RecordClassAttribute(
    [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicMethods)] Type self,
    string library,
    string descriptor)
    : Attribute
{
    [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicMethods)]
    public Type Self { get; } = self;

    public string Library { get; } = library;

    public string Descriptor { get; } = descriptor;
}
