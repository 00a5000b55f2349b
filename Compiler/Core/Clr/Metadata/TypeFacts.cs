using System.Reflection;

namespace Sickle.Compiler.Clr.Metadata;

/// <summary>Questions about the types of a <see cref="TypeCatalog"/>.</summary>
internal static class TypeFacts
{
    /// <summary>Whether it is the known type, or an instance of that generic definition.</summary>
    public static bool Is(this Type type, Type known) =>
        !type.IsGenericParameter && type.Name == known.Name && type.Namespace == known.Namespace;

    public static Type WithoutNullable(this Type type) =>
        type.Is(typeof(Nullable<>)) ? type.GenericTypeArguments[0] : type;

    public static Type WithoutByRef(this Type type) => type.IsByRef ? type.GetElementType()! : type;

    public static bool AllowsNull(this Type type) => !type.IsValueType || type.Is(typeof(Nullable<>));

    /// <summary>Whether a Scheme value can hold one.</summary>
    public static bool IsStorable(this Type type) =>
        !type.IsPointer && !type.IsFunctionPointer && !type.IsByRefLike && !type.Is(typeof(void));

    /// <summary>The type, its base classes and its interfaces, nearest first.</summary>
    public static IEnumerable<Type> Supertypes(this Type type) => type.Classes().Concat(type.GetInterfaces());

    public static IEnumerable<Type> Classes(this Type type)
    {
        for (var next = type; next is not null; next = next.BaseType)
        {
            yield return next;
        }
    }

    /// <summary>The Invoke method, if it is a delegate type.</summary>
    public static MethodInfo? Signature(this Type type) =>
        type.BaseType?.Is(typeof(MulticastDelegate)) == true ? type.GetMethod("Invoke") : null;

    /// <summary>The signature, if it is a delegate type that a procedure can implement.</summary>
    public static MethodInfo? CallbackSignature(this Type type) => type.Signature() is { } invoke
        && invoke.GetParameters().Select(parameter => parameter.ParameterType).Append(invoke.ReturnType)
            .All(part => !part.IsByRef && (part.IsStorable() || part.Is(typeof(void))))
        ? invoke
        : null;

    /// <summary>The item type, if this is an array type or one that an array has.</summary>
    public static Type? ArrayItem(this Type type, TypeCatalog catalog)
    {
        var item = type.IsSZArray ? type.GetElementType()!
            : type.GenericTypeArguments is [var only] ? only
            : catalog[typeof(object)];
        return !type.Is(typeof(object)) && item.IsStorable() && type.IsAssignableFrom(item.MakeArrayType())
            ? item
            : null;
    }

    public static bool Has(this IEnumerable<CustomAttributeData> attributes, Type known) =>
        attributes.Any(attribute => attribute.AttributeType.Is(known));

    public static bool IsOutput(this ParameterInfo parameter) =>
        parameter is { ParameterType.IsByRef: true, IsOut: true, IsIn: false };

    public static bool IsParams(this ParameterInfo parameter) =>
        parameter.ParameterType.IsSZArray && parameter.CustomAttributes.Has(typeof(ParamArrayAttribute));
}
