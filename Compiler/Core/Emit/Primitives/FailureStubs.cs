using Mono.Cecil;
using Mono.Cecil.Cil;
using Sickle.Compiler.Emit.Il;
using Code = Sickle.Compiler.Emit.Il.Code;

namespace Sickle.Compiler.Emit.Primitives;

/// <summary>
/// The methods that a module's failed checks call. Each failure is a single call on the halves of its values: with any
/// more, the JIT would keep those values on the stack on the way to it, and every check would pay.
/// </summary>
internal sealed class FailureStubs(ModuleEmitter module)
{
    private readonly Dictionary<string, MethodDefinition> stubs = [];
    private TypeDefinition? type;

    public void WrongType(Code code, string who, Type expected, Operand argument) =>
        Throw(code, $"{who} wants {expected.Name}", [argument], (stub, values) =>
        {
            values[0].PushValue(stub);
            stub.Emit(OpCodes.Ldstr, who).Emit(OpCodes.Ldtoken, expected)
                .Call(typeof(Checks), nameof(Checks.WrongType)).Emit(OpCodes.Ret);
        });

    /// <summary>Leaves it to a primitive's method to say what is wrong with the arguments.</summary>
    public void Rejected(Code code, PrimitiveMethod method, Operand[] arguments) =>
        Throw(code, $"{method.Name} rejects", arguments, (stub, values) =>
        {
            var never = new Anchor();
            new MethodCall(module, stub, method, values).Emit(new Discard(never));
            stub.Place(never).Unreachable();
        });

    private void Throw(Code code, string name, Operand[] arguments, Action<Code, Operand[]> emitBody)
    {
        foreach (var argument in arguments)
        {
            argument.PushRef(code);
            argument.PushBits(code);
        }

        code.Emit(OpCodes.Call, stubs.GetValueOrDefault(name) ?? Define(name, arguments.Length, emitBody))
            .Emit(OpCodes.Throw);
    }

    private MethodDefinition Define(string name, int count, Action<Code, Operand[]> emitBody)
    {
        const MethodAttributes Flags = MethodAttributes.Assembly | MethodAttributes.Static;
        var imports = module.Imports;
        type ??= module.AddClass($"{CompiledNames.Suffix}failures");
        var method = new MethodDefinition(UnitSymbols.Safe(name), Flags, imports[typeof(SchemeException)]);
        method.NoInlining = true;
        type.Methods.Add(stubs[name] = method);

        var code = new Code(imports);
        var values = new Operand[count];
        for (var i = 0; i < count; i++)
        {
            imports.AddParameters(method, [typeof(object), typeof(long)]);
            var slot = code.Local(typeof(Value));
            code.Load(code.Parameter(typeof(object), 2 * i)).Load(code.Parameter(typeof(long), (2 * i) + 1))
                .New(typeof(Value), 2).Store(slot);
            values[i] = new SlotOperand(slot);
        }

        emitBody(code, values);
        code.WriteTo(method);
        return method;
    }
}
