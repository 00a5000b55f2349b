using System.Reflection;
using Mono.Cecil;

namespace Sickle.Compiler.Emit.Il;

/// <summary>References from one module to the runtime and the framework, each made once.</summary>
internal sealed class Imports(ModuleDefinition module, bool isCollectible)
{
    private const BindingFlags Any =
        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance;

    private readonly Dictionary<Type, TypeReference> types = [];
    private readonly Dictionary<MethodBase, MethodReference> methods = [];
    private readonly Dictionary<(Type, string, int), MethodReference> methodsByName = [];
    private readonly Dictionary<(Type, string), FieldReference> fields = [];
    private readonly Dictionary<string, FieldReference> tags = [];

    public ModuleDefinition Module { get; } = module;

    /// <summary>Whether the module may be unloaded, as those of <c>eval</c> are.</summary>
    public bool IsCollectible { get; } = isCollectible;

    public TypeReference this[Type type] => types.TryGetValue(type, out var known) ? known : types[type] = Import(type);

    /// <summary>The framework as C# sees it, not the assembly that implements it.</summary>
    public static AssemblyNameReference SystemRuntime() =>
        new("System.Runtime", new(10, 0, 0, 0)) { PublicKeyToken = [0xb0, 0x3f, 0x5f, 0x7f, 0x11, 0xd5, 0x0a, 0x3a] };

    public AssemblyNameReference Assembly(string name, Version version)
    {
        var reference = Module.AssemblyReferences.FirstOrDefault(known => known.Name == name);
        if (reference is null)
        {
            Module.AssemblyReferences.Add(reference = new AssemblyNameReference(name, version));
        }

        return reference;
    }

    /// <summary>The method of that name, and of that many parameters if it has overloads.</summary>
    public MethodReference Method(Type type, string name, int parameters = -1)
    {
        if (!methodsByName.TryGetValue((type, name, parameters), out var reference))
        {
            var method = type.GetMember(name, Any | BindingFlags.DeclaredOnly).Cast<MethodBase>()
                .Single(overload => parameters < 0 || overload.GetParameters().Length == parameters);
            methodsByName[(type, name, parameters)] = reference = Method(method);
        }

        return reference;
    }

    public MethodReference Constructor(Type type, int parameters = -1) => Method(type, ".ctor", parameters);

    public MethodReference Method(MethodBase method)
    {
        if (!methods.TryGetValue(method, out var reference))
        {
            var returnType = this[(method as MethodInfo)?.ReturnType ?? typeof(void)];
            reference = new MethodReference(method.Name, returnType, this[method.DeclaringType!])
            {
                HasThis = !method.IsStatic
            };
            AddParameters(reference, method.GetParameters().Select(parameter => parameter.ParameterType));
            methods[method] = reference;
        }

        return reference;
    }

    public FieldReference Field(Type type, string name)
    {
        if (!fields.TryGetValue((type, name), out var reference))
        {
            var field = type.GetField(name, Any) ?? throw new UnreachableException($"no field {type.Name}.{name}");
            fields[(type, name)] = reference =
                new FieldReference(name, this[field.FieldType], this[field.DeclaringType!]);
        }

        return reference;
    }

    public FieldReference Tag(string name) => tags.TryGetValue(name, out var reference)
        ? reference
        : tags[name] = Field(typeof(Tags).GetNestedType($"{name}Holder", Any)!, nameof(Tags.NilHolder.Tag));

    public void AddParameters(IMethodSignature signature, IEnumerable<Type> parameters)
    {
        foreach (var type in parameters)
        {
            signature.Parameters.Add(new ParameterDefinition(this[type]));
        }
    }

    private TypeReference Import(Type type)
    {
        if (type.HasElementType)
        {
            var element = this[type.GetElementType()!];
            return type.IsArray ? new ArrayType(element)
                : type.IsByRef ? new ByReferenceType(element)
                : new PointerType(element);
        }

        if (type.IsConstructedGenericType)
        {
            var instance = new GenericInstanceType(this[type.GetGenericTypeDefinition()]);
            Array.ForEach(type.GenericTypeArguments, argument => instance.GenericArguments.Add(this[argument]));
            return instance;
        }

        if (type.IsFunctionPointer)
        {
            var pointer = new FunctionPointerType { ReturnType = this[type.GetFunctionPointerReturnType()] };
            AddParameters(pointer, type.GetFunctionPointerParameterTypes());
            return pointer;
        }

        if (BuiltIn(type) is { } builtIn)
        {
            return builtIn;
        }

        var home = type.Assembly.GetName();
        var scope = type.Assembly == typeof(object).Assembly
            ? Module.TypeSystem.CoreLibrary
            : Assembly(home.Name!, home.Version!);
        return type.DeclaringType is { } outer
            ? new TypeReference("", type.Name, Module, scope, type.IsValueType) { DeclaringType = this[outer] }
            : new TypeReference(type.Namespace, type.Name, Module, scope, type.IsValueType);
    }

    // Signatures spell these as element types, which only Cecil's own references produce.
    private TypeReference? BuiltIn(Type type) => type.FullName switch
    {
        "System.Void" => Module.TypeSystem.Void,
        "System.Object" => Module.TypeSystem.Object,
        "System.String" => Module.TypeSystem.String,
        "System.Boolean" => Module.TypeSystem.Boolean,
        "System.Byte" => Module.TypeSystem.Byte,
        "System.Int32" => Module.TypeSystem.Int32,
        "System.Int64" => Module.TypeSystem.Int64,
        "System.Double" => Module.TypeSystem.Double,
        "System.IntPtr" => Module.TypeSystem.IntPtr,
        "System.UIntPtr" => Module.TypeSystem.UIntPtr,
        _ => null,
    };
}
