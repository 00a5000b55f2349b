using System.Reflection;
using Sickle.Compiler.Clr.Metadata;

namespace Sickle.Compiler.Clr.Stubs;

/// <summary>
/// What a <see cref="ForeignCall"/> does. Its results are the body's, then those of the out parameters.
/// </summary>
/// <param name="Member">The name that its errors give.</param>
/// <param name="Body">Its work, in terms of the call's operands.</param>
/// <param name="Catalog">The source of its types.</param>
internal sealed record Stub(string Member, Step Body, TypeCatalog Catalog) : CallStub(Member)
{
    public override Type? ResultType =>
        Body is Invoke call && call.Arguments.Any(argument => argument is Address { IsResult: true })
            ? null
            : Body.Type;
}

/// <summary>A typed .NET expression. Its type is null if it has no value.</summary>
internal abstract record Step(Type? Type);

/// <summary>The Scheme operand at an index, converted.</summary>
internal sealed record Converted(int Index, Type Target) : Step(Target)
{
    /// <summary>For a <c>params</c> array: whether the operand may also be its only item.</summary>
    public bool MayBeItem { get; init; }
}

/// <summary>A primitive, an enum's number or a string; null gives the type's default.</summary>
internal sealed record Constant(Type Target, object? Raw) : Step(Target);

internal sealed record Boxed(Step Item, Type Target) : Step(Target);

/// <summary>A temporary, passed by reference.</summary>
internal sealed record Address(Step Initial, Type Target, bool IsResult) : Step(Target);

/// <summary>A call of a method or constructor. The receiver's type is null if it is static.</summary>
internal sealed record Invoke(MethodBase Method, Type? Receiver, ImmutableArray<Step> Arguments)
    : Step(Method is not MethodInfo { ReturnType: var result } ? Method.DeclaringType
        : result.Is(typeof(void)) ? null
        : result.WithoutByRef());

/// <summary>Reads a field, or assigns it if there is a new value.</summary>
internal sealed record FieldAccess(FieldInfo Field, Type? Receiver, Step? NewValue)
    : Step(NewValue is null ? Field.FieldType : null);

internal sealed record ItemAccess(Type Array, Step Index, Step? NewValue)
    : Step(NewValue is null ? Array.GetElementType() : null);

/// <summary>An array of a length, that starts with these items.</summary>
internal sealed record NewArray(Type Array, Step Length, ImmutableArray<Step> Items) : Step(Array);

internal sealed record TypeTest(Type Tested, Type Boolean) : Step(Boolean);

internal sealed record TypeObject(Type Named, Type SystemType) : Step(SystemType);
