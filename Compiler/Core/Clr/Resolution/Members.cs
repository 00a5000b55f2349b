using System.Reflection;
using System.Runtime.CompilerServices;
using Sickle.Compiler.Clr.Metadata;

namespace Sickle.Compiler.Clr.Resolution;

/// <summary>Looks up public members by name.</summary>
internal static class Members
{
    public const BindingFlags Declared =
        BindingFlags.Public | BindingFlags.Static | BindingFlags.Instance | BindingFlags.DeclaredOnly;

    /// <summary>The types whose members a type has, nearest first.</summary>
    public static Type[] Owners(Type type, TypeCatalog catalog) =>
        type.IsInterface ? [.. type.Supertypes(), catalog[typeof(object)]]
        : type.IsArray ? [.. type.Classes().Skip(1)]
        : [.. type.Classes()];

    public static IEnumerable<T> All<T>(IEnumerable<Type> owners, bool isStatic)
        where T : MemberInfo => owners
        .SelectMany(owner => owner.GetMembers(Declared & ~(isStatic ? BindingFlags.Instance : BindingFlags.Static)))
        .OfType<T>();

    public static IEnumerable<MethodInfo> Methods(IEnumerable<Type> owners, string name, bool isStatic) =>
        All<MethodInfo>(owners, isStatic).Where(method => method.Name == name);

    /// <summary>The properties that C# indexes with brackets.</summary>
    public static IEnumerable<PropertyInfo> Indexers(IEnumerable<Type> owners) =>
        All<PropertyInfo>(owners, isStatic: false).Where(property => property.GetIndexParameters().Length > 0);

    public static IEnumerable<MethodInfo> Extensions(IEnumerable<Type> classes, string name) =>
        Methods(classes, name, isStatic: true).Where(method => method.CustomAttributes.Has(typeof(ExtensionAttribute)));
}
