using Mono.Cecil;
using Mono.Cecil.Cil;
using Sickle.Compiler.Emit.Il;
using Sickle.Compiler.Planning;
using Code = Sickle.Compiler.Emit.Il.Code;

namespace Sickle.Compiler.Emit;

/// <summary>
/// A unit's heap literals: read-only statics of a class of their own, which is initialised on first use.
/// </summary>
internal sealed class LiteralTable(UnitSymbols symbols, Imports imports)
{
    /// <summary>
    /// The field of the unit's class through which a loader hands over literals that are not encoded.
    /// </summary>
    public static readonly string LiveField = $"{CompiledNames.Suffix}live";

    private readonly Dictionary<object, StaticOperand> operands = new(ReferenceEqualityComparer.Instance);
    private TypeDefinition? type;

    public List<Value> Values { get; } = [];

    public Operand Operand(Value value)
    {
        if (value.Ref is null or Tag[])
        {
            return new ImmediateOperand(value);
        }

        if (!operands.TryGetValue(value.Ref, out var operand))
        {
            const FieldAttributes Flags = FieldAttributes.Assembly | FieldAttributes.Static | FieldAttributes.InitOnly;
            type ??= symbols.Nested($"{CompiledNames.Suffix}literals", imports[typeof(object)]);
            type.Fields.Add(new FieldDefinition($"L{Values.Count}", Flags, imports[typeof(object)]));
            operands[value.Ref] = operand = new StaticOperand(type.Fields[^1], Kinds.Of(value), value);
            Values.Add(value);
        }

        return operand;
    }

    /// <param name="encode">Null to keep the very objects, for code that runs in this process only.</param>
    public void Finish(Func<IReadOnlyList<Value>, byte[]>? encode)
    {
        if (type is null)
        {
            return;
        }

        var code = new Code(imports);
        if (encode is null)
        {
            code.Emit(OpCodes.Ldsfld, symbols.Field(LiveField, typeof(Value[])));
        }
        else
        {
            var bytes = encode(Values);
            code.Emit(OpCodes.Ldsflda, DataField(bytes)).Emit(OpCodes.Conv_I).Int(bytes.Length)
                .Call(typeof(Units), nameof(Units.ReadLiterals));
        }

        for (var i = 0; i < Values.Count; i++)
        {
            code.Emit(OpCodes.Dup).Int(i).Emit(OpCodes.Ldelema, typeof(Value))
                .Emit(OpCodes.Ldfld, typeof(Value), nameof(Value.Ref)).Emit(OpCodes.Stsfld, type.Fields[i]);
        }

        const MethodAttributes Flags = MethodAttributes.Private | MethodAttributes.Static
            | MethodAttributes.SpecialName | MethodAttributes.RTSpecialName;
        type.Methods.Add(new MethodDefinition(".cctor", Flags, imports[typeof(void)]));
        code.Emit(OpCodes.Pop).Emit(OpCodes.Ret).WriteTo(type.Methods[0]);
    }

    private FieldDefinition DataField(byte[] bytes)
    {
        var layout = symbols.Nested($"{CompiledNames.Suffix}data", imports[typeof(ValueType)]);
        (layout.IsExplicitLayout, layout.PackingSize, layout.ClassSize) = (true, 1, bytes.Length);
        type!.Fields.Add(
            new FieldDefinition("Data", FieldAttributes.Assembly | FieldAttributes.Static, layout)
            {
                InitialValue = bytes
            });
        return type.Fields[^1];
    }
}
