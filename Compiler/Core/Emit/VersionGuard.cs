using Mono.Cecil;
using Mono.Cecil.Cil;
using Sickle.Compiler.Emit.Il;
using Sickle.Compiler.Libraries;
using Sickle.Compiler.Libraries.Format;
using Code = Sickle.Compiler.Emit.Il.Code;

namespace Sickle.Compiler.Emit;

/// <summary>
/// Makes an assembly refuse to run with libraries other than those it was built against, whose macros and inlined
/// bodies it holds. Each assembly has a method that says whether it has a library with a given fingerprint.
/// </summary>
internal static class VersionGuard
{
    private const string ClassName = "'versions";

    public static void Add(ModuleEmitter module, IEnumerable<ulong> own, IReadOnlyList<Dependency> dependencies)
    {
        var imports = module.Imports;
        var symbols = new UnitSymbols(module.AddClass(ClassName), imports);
        EmitHas((MethodDefinition)Has(symbols), own);
        if (dependencies.Count == 0)
        {
            return;
        }

        var check = (MethodDefinition)symbols.Method("check", typeof(void), []);
        EmitCheck(check, imports, dependencies);

        // A program reports the failure as its own error. A library has no single entry, so its module checks.
        var entry = module.Module.EntryPoint is null
            ? NewModuleInitializer(imports)
            : (MethodDefinition)module.SymbolsOf(UnitId.Program).Start;
        entry.Body.Instructions.Insert(0, Instruction.Create(OpCodes.Call, check));
    }

    private static MethodReference Has(UnitSymbols symbols) => symbols.Method("has", typeof(bool), [typeof(long)]);

    private static void EmitHas(MethodDefinition method, IEnumerable<ulong> fingerprints)
    {
        var il = method.Body.GetILProcessor();
        il.Emit(OpCodes.Ldc_I4_0);
        foreach (var fingerprint in fingerprints)
        {
            il.Emit(OpCodes.Ldarg_0);
            il.Emit(OpCodes.Ldc_I8, (long)fingerprint);
            il.Emit(OpCodes.Ceq);
            il.Emit(OpCodes.Or);
        }

        il.Emit(OpCodes.Ret);

        // Inlined, the answer would be fixed when the caller is precompiled.
        method.NoInlining = true;
    }

    private static void EmitCheck(MethodDefinition method, Imports imports, IEnumerable<Dependency> dependencies)
    {
        var code = new Code(imports);
        foreach (var group in dependencies.GroupBy(dependency => dependency.Assembly))
        {
            var assembly = imports.Assembly(group.Key, imports.Module.Assembly.Name.Version);
            var type = new TypeReference(CompiledNames.Namespace, ClassName, imports.Module, assembly);
            var has = Has(new UnitSymbols(type, imports));
            code.Int(1);
            foreach (var dependency in group)
            {
                code.Long((long)dependency.Fingerprint).Emit(OpCodes.Call, has).Emit(OpCodes.And);
            }

            code.Emit(OpCodes.Ldstr, imports.Module.Assembly.Name.Name).Emit(OpCodes.Ldstr, group.Key)
                .Call(typeof(Units), nameof(Units.RequireUnchanged));
        }

        code.Emit(OpCodes.Ret).WriteTo(method);
    }

    private static MethodDefinition NewModuleInitializer(Imports imports)
    {
        const MethodAttributes Flags = MethodAttributes.Private | MethodAttributes.Static
            | MethodAttributes.SpecialName | MethodAttributes.RTSpecialName;
        var initializer = new MethodDefinition(".cctor", Flags, imports[typeof(void)]);
        initializer.Body.GetILProcessor().Emit(OpCodes.Ret);
        imports.Module.GetType("<Module>").Methods.Add(initializer);
        return initializer;
    }
}
