using System.Reflection;
using Mono.Cecil;
using Sickle.Compiler.Clr.Metadata;
using Sickle.Compiler.Emit.Il;

namespace Sickle.Compiler.Clr.Stubs;

/// <summary>References from one module to the types and members of a catalog.</summary>
internal sealed class ForeignImports(Imports imports, TypeCatalog catalog)
{
    private readonly Dictionary<Type, TypeReference> types = [];

    private ModuleDefinition Module => imports.Module;

    public TypeReference this[Type type] => types.TryGetValue(type, out var known) ? known : types[type] = Import(type);

    public MethodReference Method(MethodBase method)
    {
        var open = Definition(method);
        var result = open is MethodInfo { ReturnParameter: var returned }
            ? Parameter(returned)
            : Module.TypeSystem.Void;
        var reference = new MethodReference(method.Name, result, this[method.DeclaringType!])
        {
            HasThis = !method.IsStatic
        };
        foreach (var parameter in open.GetParameters())
        {
            reference.Parameters.Add(new ParameterDefinition(Parameter(parameter)));
        }

        return method.IsGenericMethod ? Instantiate(reference, method.GetGenericArguments()) : reference;
    }

    public FieldReference Field(FieldInfo field)
    {
        var open = Definition(field);
        var type = Modified(this[open.FieldType], open.GetRequiredCustomModifiers(), open.GetOptionalCustomModifiers());
        return new FieldReference(field.Name, type, this[field.DeclaringType!]);
    }

    /// <summary>An instance of a generic method of the runtime.</summary>
    public MethodReference Helper(Type owner, string name, params Type[] arguments)
    {
        var method = owner.GetMethod(name)!;
        var reference = new MethodReference(name, OfHelper(method.ReturnType), imports[owner]);
        foreach (var parameter in method.GetParameters())
        {
            reference.Parameters.Add(new ParameterDefinition(OfHelper(parameter.ParameterType)));
        }

        return Instantiate(reference, arguments);
    }

    /// <summary>A signature is written as its generic type or method declares it.</summary>
    private static T Definition<T>(T member)
        where T : MemberInfo
    {
        var owner = member.DeclaringType is { IsGenericType: true } generic
            ? generic.GetGenericTypeDefinition()
            : member.DeclaringType!;
        return (T)owner.GetMember(member.Name, Resolution.Members.Declared)
            .First(other => other.MetadataToken == member.MetadataToken);
    }

    private TypeReference OfHelper(Type type) => type switch
    {
        { IsGenericParameter: true } => Placeholder(type),
        { IsArray: true } => new ArrayType(OfHelper(type.GetElementType()!)),
        { IsConstructedGenericType: true } =>
            Construct(imports[type.GetGenericTypeDefinition()], type.GenericTypeArguments.Select(OfHelper)),
        _ => imports[type],
    };

    private GenericInstanceMethod Instantiate(MethodReference method, Type[] arguments)
    {
        var instance = new GenericInstanceMethod(method);
        foreach (var argument in arguments)
        {
            method.GenericParameters.Add(new GenericParameter(method));
            instance.GenericArguments.Add(this[argument]);
        }

        return instance;
    }

    private TypeReference Parameter(ParameterInfo parameter) => Modified(
        this[parameter.ParameterType], parameter.GetRequiredCustomModifiers(), parameter.GetOptionalCustomModifiers());

    private TypeReference Modified(TypeReference type, Type[] required, Type[] optional) => optional.Aggregate(
        required.Aggregate(type, (inner, modifier) => new RequiredModifierType(this[modifier], inner)),
        (inner, modifier) => new OptionalModifierType(this[modifier], inner));

    private TypeReference Import(Type type) => type switch
    {
        { IsGenericParameter: true } => Placeholder(type),
        { IsByRef: true } => new ByReferenceType(this[type.GetElementType()!]),
        { IsPointer: true } => new PointerType(this[type.GetElementType()!]),
        { IsSZArray: true } => new ArrayType(this[type.GetElementType()!]),
        { IsArray: true } => Matrix(type),

        // Inside its own signatures, a generic definition stands for its instance over its own parameters.
        { IsGenericType: true } =>
            Construct(
                Named(type.GetGenericTypeDefinition()), type.GetGenericArguments().Select(argument => this[argument])),
        _ => BuiltIn(type) ?? Named(type),
    };

    private static GenericInstanceType Construct(TypeReference definition, IEnumerable<TypeReference> arguments)
    {
        var instance = new GenericInstanceType(definition);
        foreach (var argument in arguments)
        {
            instance.GenericArguments.Add(argument);
        }

        return instance;
    }

    private ArrayType Matrix(Type type)
    {
        var matrix = new ArrayType(this[type.GetElementType()!], type.GetArrayRank());
        for (var i = 0; i < matrix.Rank; i++)
        {
            matrix.Dimensions[i] = new ArrayDimension(0, null);
        }

        return matrix;
    }

    // A signature keeps only the position of a generic parameter, and whether a type or a method owns it.
    private GenericParameter Placeholder(Type parameter)
    {
        var type = new TypeReference("", "owner", Module, Module);
        IGenericParameterProvider owner = parameter.DeclaringMethod is null
            ? type
            : new MethodReference("owner", type, type);
        while (owner.GenericParameters.Count <= parameter.GenericParameterPosition)
        {
            owner.GenericParameters.Add(new GenericParameter(owner));
        }

        return owner.GenericParameters[^1];
    }

    private TypeReference Named(Type type)
    {
        if (type.DeclaringType is { } declaring)
        {
            var outer = Named(declaring);
            return new TypeReference("", type.Name, Module, outer.Scope, type.IsValueType) { DeclaringType = outer };
        }

        var contract = catalog.ContractOf(type);
        var scope = imports.Assembly(contract.Name!, contract.Version!);
        scope.PublicKeyToken = contract.GetPublicKeyToken();
        return new TypeReference(type.Namespace, type.Name, Module, scope, type.IsValueType);
    }

    private TypeReference? BuiltIn(Type type) => (type.Namespace == "System" ? type.Name : null) switch
    {
        "Void" => Module.TypeSystem.Void,
        "Object" => Module.TypeSystem.Object,
        "String" => Module.TypeSystem.String,
        "Boolean" => Module.TypeSystem.Boolean,
        "Char" => Module.TypeSystem.Char,
        "SByte" => Module.TypeSystem.SByte,
        "Byte" => Module.TypeSystem.Byte,
        "Int16" => Module.TypeSystem.Int16,
        "UInt16" => Module.TypeSystem.UInt16,
        "Int32" => Module.TypeSystem.Int32,
        "UInt32" => Module.TypeSystem.UInt32,
        "Int64" => Module.TypeSystem.Int64,
        "UInt64" => Module.TypeSystem.UInt64,
        "Single" => Module.TypeSystem.Single,
        "Double" => Module.TypeSystem.Double,
        "IntPtr" => Module.TypeSystem.IntPtr,
        "UIntPtr" => Module.TypeSystem.UIntPtr,
        _ => null,
    };
}
