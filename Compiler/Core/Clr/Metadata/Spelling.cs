using System.Reflection;

namespace Sickle.Compiler.Clr.Metadata;

/// <summary>Writes types and members as Scheme source spells them.</summary>
internal static class Spelling
{
    public static ImmutableDictionary<string, Type> Keywords { get; } = new Dictionary<string, Type>
    {
        ["bool"] = typeof(bool),
        ["byte"] = typeof(byte),
        ["sbyte"] = typeof(sbyte),
        ["short"] = typeof(short),
        ["ushort"] = typeof(ushort),
        ["int"] = typeof(int),
        ["uint"] = typeof(uint),
        ["long"] = typeof(long),
        ["ulong"] = typeof(ulong),
        ["nint"] = typeof(nint),
        ["nuint"] = typeof(nuint),
        ["float"] = typeof(float),
        ["double"] = typeof(double),
        ["decimal"] = typeof(decimal),
        ["char"] = typeof(char),
        ["string"] = typeof(string),
        ["object"] = typeof(object),
    }.ToImmutableDictionary();

    public static string Of(Type type) => type switch
    {
        { IsByRef: true } => Of(type.GetElementType()!),
        { IsSZArray: true } => $"(array {Of(type.GetElementType()!)})",
        { IsGenericType: true } => $"({Name(type)} {string.Join(' ', type.GetGenericArguments().Select(Of))})",
        _ => Keywords.FirstOrDefault(keyword => type.Is(keyword.Value)).Key ?? Name(type),
    };

    public static string Of(MethodBase method)
    {
        var name = method.IsConstructor ? Name(method.DeclaringType!)
            : method.IsGenericMethod ? $"({method.Name} {string.Join(' ', method.GetGenericArguments().Select(Of))})"
            : method.Name;
        return $"({string.Join(' ', method.GetParameters().Select(Of).Prepend(name))})";
    }

    public static string Name(Type type) => type is { IsGenericParameter: false, DeclaringType: { } outer }
        ? $"{Name(outer)}.{WithoutArity(type.Name)}"
        : WithoutArity(type.Name);

    public static string WithoutArity(string name) => name.Split('`')[0];

    private static string Of(ParameterInfo parameter) => parameter switch
    {
        _ when parameter.IsOutput() => $"out:{Of(parameter.ParameterType)}",
        _ when parameter.IsParams() => $"{Of(parameter.ParameterType.GetElementType()!)} ...",
        { IsOptional: true } => $"[{Of(parameter.ParameterType)}]",
        _ => Of(parameter.ParameterType),
    };
}
