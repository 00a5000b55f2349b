using Mono.Cecil;
using Mono.Cecil.Cil;
using Sickle.Compiler.Emit.Il;
using Sickle.Foreign;

namespace Sickle.Compiler.Native;

/// <summary>Holds a module's calls to and from C, and the types and conversions that they share.</summary>
internal sealed class NativeStubClass
{
    private readonly TypeDefinition owner;
    private readonly Dictionary<string, MethodDefinition> stubs = [];
    private readonly Dictionary<StructInMemory, TypeDefinition> structs = new(ReferenceEqualityComparer.Instance);

    public NativeStubClass(Imports imports)
    {
        const TypeAttributes Static = TypeAttributes.Abstract | TypeAttributes.Sealed;
        Imports = imports;
        owner = DeclareType("native", Static, typeof(object));
    }

    public Imports Imports { get; }

    /// <summary>A static method from one <see cref="Value"/> for each operand to a <see cref="Value"/>.</summary>
    public MethodReference Add(NativeStub stub, int operands)
    {
        if (!stubs.TryGetValue(stub.Member, out var method))
        {
            var value = Imports[typeof(Value)];
            stubs[stub.Member] = method = DeclareMethod(value, Enumerable.Repeat(value, operands));
            if (stub.IsCallable)
            {
                CallableEmitter.Emit(this, stub, method);
            }
            else
            {
                NativeCallEmitter.Emit(this, stub, method);
            }
        }

        return method;
    }

    public MethodDefinition DeclareMethod(TypeReference result, IEnumerable<TypeReference> parameters)
    {
        const MethodAttributes Static = MethodAttributes.Assembly | MethodAttributes.Static;
        var method = new MethodDefinition($"native{CompiledNames.Suffix}{owner.Methods.Count}", Static, result);
        AddParameters(method, parameters);
        method.Body.InitLocals = true;
        owner.Methods.Add(method);
        return method;
    }

    public TypeDefinition DeclareType(string kind, TypeAttributes attributes, Type parent)
    {
        var types = Imports.Module.Types;
        var name = $"{CompiledNames.Suffix}{kind}{types.Count}";
        types.Add(new TypeDefinition(CompiledNames.Namespace, name, attributes, Imports[parent]));
        return types[^1];
    }

    public static void AddParameters(IMethodSignature signature, IEnumerable<TypeReference> types)
    {
        foreach (var type in types)
        {
            signature.Parameters.Add(new ParameterDefinition(type));
        }
    }

    public static VariableDefinition Local(MethodDefinition method, TypeReference type)
    {
        method.Body.Variables.Add(new VariableDefinition(type));
        return method.Body.Variables[^1];
    }

    /// <summary>The type in a native signature. None needs marshalling.</summary>
    public TypeReference TypeOf(NativeType? type) => type switch
    {
        null => Imports[typeof(void)],
        NativeNumber number => Number(number.Type),
        NumberInMemory number => Number(number.Type),
        StructInMemory layout => structs.TryGetValue(layout, out var known) ? known : structs[layout] = Declare(layout),
        _ => Imports[typeof(long)],
    };

    /// <summary>Turns the <see cref="Value"/> on the stack into a number.</summary>
    public void Unwrap(ILProcessor il, Type number)
    {
        if (number == typeof(double) || number == typeof(float))
        {
            Call(il, typeof(NativeCalls), nameof(NativeCalls.Flonum));
        }
        else
        {
            il.Emit(OpCodes.Ldfld, Imports.Field(typeof(Value), nameof(Value.Bits)));
        }

        il.Emit(Type.GetTypeCode(number) switch
        {
            TypeCode.SByte => OpCodes.Conv_I1,
            TypeCode.Byte => OpCodes.Conv_U1,
            TypeCode.Int16 => OpCodes.Conv_I2,
            TypeCode.UInt16 => OpCodes.Conv_U2,
            TypeCode.Int32 => OpCodes.Conv_I4,
            TypeCode.Int64 => OpCodes.Conv_I8,
            TypeCode.Single => OpCodes.Conv_R4,
            _ => OpCodes.Conv_R8,
        });
    }

    /// <summary>Turns the number on the stack into a <see cref="Value"/>.</summary>
    public void Wrap(ILProcessor il, Type number)
    {
        var isFloating = number == typeof(double) || number == typeof(float);
        il.Emit(isFloating ? OpCodes.Conv_R8 : OpCodes.Conv_I8);
        Call(il, typeof(Value), isFloating ? nameof(Value.Flonum) : nameof(Value.Fixnum));
    }

    public void Call(ILProcessor il, Type type, string method) => il.Emit(OpCodes.Call, Imports.Method(type, method));

    private TypeReference Number(Type type) => Type.GetTypeCode(type) switch
    {
        TypeCode.SByte => Imports.Module.TypeSystem.SByte,
        TypeCode.Int16 => Imports.Module.TypeSystem.Int16,
        TypeCode.UInt16 => Imports.Module.TypeSystem.UInt16,
        TypeCode.Single => Imports.Module.TypeSystem.Single,
        _ => Imports[type],
    };

    // .NET then passes it as each system's C compiler would.
    private TypeDefinition Declare(StructInMemory layout)
    {
        var type = DeclareType("struct", TypeAttributes.Sealed | TypeAttributes.ExplicitLayout, typeof(ValueType));
        (type.ClassSize, type.PackingSize) = (layout.Size, (short)Math.Min(8, layout.Size & -layout.Size));
        foreach (var (offset, number) in layout.Fields)
        {
            var name = $"field{type.Fields.Count}";
            type.Fields.Add(new FieldDefinition(name, FieldAttributes.Public, Number(number)) { Offset = offset });
        }

        return type;
    }
}
