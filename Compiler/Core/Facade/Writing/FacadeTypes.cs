using Mono.Cecil;
using Sickle.Compiler.Emit.Il;

namespace Sickle.Compiler.Facade.Writing;

/// <summary>
/// Refers to the types in public signatures. The C# compiler reads these against reference assemblies, so each must
/// name the assembly that C# finds it in, and not only one that the runtime would.
/// </summary>
internal sealed class FacadeTypes(Imports imports)
{
    private readonly Dictionary<FacadeClass, TypeDefinition> own = [];

    private ModuleDefinition Module => imports.Module;

    public TypeDefinition this[FacadeClass type]
    {
        get => own[type];
        set => own[type] = value;
    }

    public TypeReference this[HostType type] =>
        type.Record is { } record ? Reference(record, record.Assembly)
        : type.IsArray ? new ArrayType(this[type.Arguments[0]])
        : type.Arguments.IsEmpty ? Plain(type.Definition)
        : Instance(type);

    /// <summary>An instance of a generic static method that has one type parameter.</summary>
    public MethodReference Generic(Type owner, string name, HostType argument)
    {
        var method = owner.GetMethod(name)!;
        var open = new MethodReference(name, imports[typeof(void)], imports[owner]);
        open.GenericParameters.Add(new GenericParameter(open));
        open.ReturnType = Import(method.ReturnType);
        foreach (var parameter in method.GetParameters())
        {
            open.Parameters.Add(new ParameterDefinition(Import(parameter.ParameterType)));
        }

        return new GenericInstanceMethod(open) { GenericArguments = { this[argument] } };

        TypeReference Import(Type type) =>
            type.IsGenericMethodParameter ? open.GenericParameters[0]
            : type.IsArray ? new ArrayType(Import(type.GetElementType()!))
            : type.IsConstructedGenericType
                ? new GenericInstanceType(Plain(type.GetGenericTypeDefinition()))
                {
                    GenericArguments = { Import(type.GenericTypeArguments[0]) }
                }
            : Plain(type);
    }

    private TypeReference Reference(FacadeClass type, string? assembly) => assembly is null
        ? own[type]
        : new TypeReference(type.Namespace, type.Name, Module, imports.Assembly(assembly, Module.Assembly.Name.Version))
        {
            DeclaringType = type.Outer is { } outer ? Reference(outer, assembly) : null,
        };

    private GenericInstanceType Instance(HostType type)
    {
        var instance = new GenericInstanceType(Plain(type.Definition));
        foreach (var argument in type.Arguments)
        {
            instance.GenericArguments.Add(this[argument]);
        }

        return instance;
    }

    private TypeReference Plain(Type type) => Type.GetTypeCode(type) switch
    {
        TypeCode.Char => Module.TypeSystem.Char,
        TypeCode.SByte => Module.TypeSystem.SByte,
        TypeCode.Int16 => Module.TypeSystem.Int16,
        TypeCode.UInt16 => Module.TypeSystem.UInt16,
        TypeCode.UInt32 => Module.TypeSystem.UInt32,
        TypeCode.UInt64 => Module.TypeSystem.UInt64,
        TypeCode.Single => Module.TypeSystem.Single,
        _ when type == typeof(List<>) || type == typeof(Dictionary<,>) => InFramework("System.Collections", type),
        _ when type.Namespace == "System.Numerics" => InFramework("System.Runtime.Numerics", type),
        _ when type.IsGenericTypeDefinition => InFramework("System.Runtime", type),
        _ => imports[type],
    };

    private TypeReference InFramework(string assembly, Type type)
    {
        var framework = Imports.SystemRuntime();
        var scope = imports.Assembly(assembly, framework.Version);
        scope.PublicKeyToken = framework.PublicKeyToken;
        return new TypeReference(type.Namespace, type.Name, Module, scope, type.IsValueType);
    }
}
