using Mono.Cecil;
using Sickle.Compiler.Emit.Il;

namespace Sickle.Compiler.Emit;

/// <summary>
/// The members of a unit's class. Their names follow from the globals alone, so code can refer to a unit in another
/// assembly without reading it. For a unit of this module, asking for a member declares it.
/// </summary>
internal sealed class UnitSymbols(TypeReference type, Imports imports)
{
    private const char Suffix = CompiledNames.Suffix;

    public static readonly string EnsureName = $"{Suffix}ensure";

    private readonly Dictionary<string, MethodReference> methods = [];
    private readonly Dictionary<string, FieldReference> fields = [];
    private readonly Dictionary<string, FieldReference> singletons = [];

    public TypeReference Type { get; } = type;

    /// <summary>Runs a program or an expression, after the libraries that it needs.</summary>
    public MethodReference Start => Method(CompiledNames.StartMethod, typeof(Value), [typeof(Context)]);

    /// <summary>Runs a library's body, unless that has been done.</summary>
    public MethodReference Ensure => Method(EnsureName, typeof(void), []);

    public static string ClauseName(string name, int index) => index == 0 ? Safe(name) : $"{Safe(name)}{Suffix}{index}";

    public static string BitsName(Global global) => $"{Safe(global.Key)}{Suffix}bits";

    public static string SingletonClassName(string name) => $"{Safe(name)}{Suffix}procedure";

    /// <summary>Escapes what metadata cannot hold, or .NET would misread, in the name of a member or type.</summary>
    public static string Safe(string name) => name.Length is 0 or > 200 || name.AsSpan().ContainsAny('\0', '.')
        ? $"{name[..Math.Min(name.Length, 200)].Replace('\0', '_').Replace('.', '_')}"
            + $"{Suffix}{(uint)Symbol.Intern(name).Hash:x}"
        : name;

    public MethodReference Clause(Global global, int index)
    {
        var arity = global.Known.Clauses[index].Arity;
        return Method(
            ClauseName(global.Key, index),
            typeof(Value),
            [typeof(Context), .. Enumerable.Repeat(typeof(Value), arity < 0 ? ~arity + 1 : arity)]);
    }

    public GlobalOperand Variable(Global global) =>
        new(Field(Safe(global.Key), typeof(object)), Field(BitsName(global), typeof(long)));

    /// <summary>
    /// The field that holds a static procedure as a value. Its class is loaded only if that is ever needed.
    /// </summary>
    public FieldReference Singleton(string name)
    {
        if (!singletons.TryGetValue(name, out var field))
        {
            var className = SingletonClassName(name);
            field = Type is TypeDefinition
                ? ClosureClass.DeclareSingleton(Nested(className, imports[typeof(Procedure)]), imports)
                : new FieldReference(
                    ClosureClass.SingletonName,
                    imports[typeof(Procedure)],
                    new TypeReference("", className, imports.Module, Type.Scope) { DeclaringType = Type });
            singletons[name] = field;
        }

        return field;
    }

    public TypeDefinition Nested(string name, TypeReference baseType)
    {
        const TypeAttributes Flags =
            TypeAttributes.NestedAssembly | TypeAttributes.Sealed | TypeAttributes.BeforeFieldInit;
        var nested = new TypeDefinition("", name, Flags, baseType);
        ((TypeDefinition)Type).NestedTypes.Add(nested);
        return nested;
    }

    public MethodReference Method(string name, Type returnType, IEnumerable<Type> parameters)
    {
        if (!methods.TryGetValue(name, out var method))
        {
            if (Type is TypeDefinition own)
            {
                own.Methods.Add(
                    new MethodDefinition(
                        name, MethodAttributes.Assembly | MethodAttributes.Static, imports[returnType]));
            }

            methods[name] = method =
                (Type as TypeDefinition)?.Methods[^1] ?? new MethodReference(name, imports[returnType], Type);
            imports.AddParameters(method, parameters);
        }

        return method;
    }

    public FieldReference Field(string name, Type fieldType)
    {
        if (!fields.TryGetValue(name, out var field))
        {
            (Type as TypeDefinition)?.Fields.Add(
                new FieldDefinition(name, FieldAttributes.Assembly | FieldAttributes.Static, imports[fieldType]));
            fields[name] = field =
                (Type as TypeDefinition)?.Fields[^1] ?? new FieldReference(name, imports[fieldType], Type);
        }

        return field;
    }
}
