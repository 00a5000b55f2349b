using System.Reflection;
using Sickle.Compiler.Clr.Metadata;

namespace Sickle.Compiler.Clr.Resolution;

/// <summary>
/// Infers the type arguments of a method, and checks constraints, which reading metadata alone does not.
/// </summary>
internal sealed class Generics(MethodInfo method, TypeCatalog catalog)
{
    private readonly Type?[] inferred = new Type?[method.GetGenericArguments().Length];
    private readonly bool[] isMentioned = new bool[method.GetGenericArguments().Length];

    /// <summary>The first parameter whose argument does not satisfy it, or null.</summary>
    public static Type? Violated(Type[] parameters, Type[] typeArguments, Type[] methodArguments) =>
        Array.Find(parameters, parameter =>
        {
            var (argument, demands) = (Substitute(parameter), parameter.GenericParameterAttributes);
            return !argument.IsStorable()
                || (demands.HasFlag(GenericParameterAttributes.ReferenceTypeConstraint) && argument.IsValueType)
                || (demands.HasFlag(GenericParameterAttributes.NotNullableValueTypeConstraint) && argument.AllowsNull())
                || (demands.HasFlag(GenericParameterAttributes.DefaultConstructorConstraint) && !argument.IsValueType
                    && (argument.IsAbstract || argument.GetConstructor([]) is null))
                || !parameter.GetGenericParameterConstraints()
                    .All(bound => Substitute(bound).IsAssignableFrom(argument));

            Type Substitute(Type type) => type switch
            {
                { IsGenericParameter: true } =>
                    (type.DeclaringMethod is null ? typeArguments : methodArguments)[type.GenericParameterPosition],
                { IsSZArray: true } => Substitute(type.GetElementType()!).MakeArrayType(),
                { IsGenericType: true } =>
                    type.GetGenericTypeDefinition()
                        .MakeGenericType(Array.ConvertAll(type.GetGenericArguments(), Substitute)),
                _ => type,
            };
        });

    /// <summary>Null if the arguments do not suit the method.</summary>
    public static MethodInfo? Instantiate(MethodInfo method, Type[] arguments) =>
        method.GetGenericArguments() is var parameters && parameters.Length == arguments.Length
        && Violated(parameters, method.DeclaringType!.GenericTypeArguments, arguments) is null
            ? method.MakeGenericMethod(arguments)
            : null;

    public void Learn(Type parameter, Argument argument)
    {
        Mention(parameter);
        if (argument.Type is { } type)
        {
            Unify(parameter, type);
        }
        else if (argument.Returns is { } returns && parameter.Signature() is { ReturnType: var result })
        {
            var isAwaited = result.Is(typeof(Task<>)) || result.Is(typeof(ValueTask<>));
            Unify(isAwaited && !returns.Is(result) ? result.GenericTypeArguments[0] : result, returns);
        }
    }

    /// <summary>A type argument that depends only on arguments of unknown type is <c>object</c>.</summary>
    public MethodInfo? Finish() => isMentioned.Contains(false)
        ? null
        : Instantiate(method, Array.ConvertAll(inferred, type => type ?? catalog[typeof(object)]));

    private void Mention(Type type)
    {
        if (type.IsGenericMethodParameter)
        {
            isMentioned[type.GenericParameterPosition] = true;
        }

        Array.ForEach(type.HasElementType ? [type.GetElementType()!] : type.GenericTypeArguments, Mention);
    }

    private void Unify(Type parameter, Type type)
    {
        if (parameter.IsGenericMethodParameter)
        {
            ref var known = ref inferred[parameter.GenericParameterPosition];
            known = known is null || (type.IsAssignableFrom(known) && !type.Is(typeof(object))) ? type : known;
        }
        else if (parameter.IsArray && type.IsArray)
        {
            Unify(parameter.GetElementType()!, type.GetElementType()!);
        }
        else if (parameter.IsConstructedGenericType
            && type.Supertypes().FirstOrDefault(other => other.Is(parameter)) is { } match)
        {
            foreach (var (part, argument) in parameter.GenericTypeArguments.Zip(match.GenericTypeArguments))
            {
                Unify(part, argument);
            }
        }
    }
}
