using Mono.Cecil;
using Mono.Cecil.Cil;
using Sickle.Compiler.Emit.Il;
using Sickle.Compiler.Libraries;
using Sickle.Compiler.Passes;
using Sickle.Hosting;
using Code = Sickle.Compiler.Emit.Il.Code;

namespace Sickle.Compiler.Emit;

/// <param name="Name">Of the assembly.</param>
/// <param name="Level">Whether the JIT optimises, and whether types are checked.</param>
/// <param name="AssemblyOf">The assembly of each unit that is not in this module.</param>
internal sealed record ModuleSettings(string Name, OptimizationLevel Level, Func<UnitId, string> AssemblyOf)
{
    public bool IsCollectible { get; init; }
}

/// <summary>Builds one assembly from units.</summary>
internal sealed class ModuleEmitter : IDisposable
{
    private static readonly Version AssemblyVersion = new(1, 0, 0, 0);

    private readonly ModuleSettings settings;
    private readonly Dictionary<UnitId, UnitSymbols> symbols = [];
    private Clr.Stubs.StubClass? stubs;
    private Native.NativeStubClass? nativeStubs;

    /// <param name="settings">The assembly as a whole.</param>
    /// <param name="units">Those that will be emitted into it.</param>
    public ModuleEmitter(ModuleSettings settings, IEnumerable<UnitId> units)
    {
        this.settings = settings;
        var name = new AssemblyNameDefinition(settings.Name, AssemblyVersion);
        Module = AssemblyDefinition.CreateAssembly(name, $"{settings.Name}.dll", ModuleKind.Dll).MainModule;
        Module.AssemblyReferences.Add(Imports.SystemRuntime());
        Imports = new Imports(Module, settings.IsCollectible);
        foreach (var id in units)
        {
            symbols[id] = new UnitSymbols(AddClass(ClassName(id)), Imports);
        }
    }

    public ModuleDefinition Module { get; }

    public Imports Imports { get; }

    public Primitives.FailureStubs Failures => field ??= new(this);

    public bool IsDebug => settings.Level == OptimizationLevel.Debug;

    public bool IsUnchecked => settings.Level == OptimizationLevel.Unchecked;

    /// <summary>A name that reflection's type-name syntax reads back unchanged.</summary>
    public static string ClassName(UnitId id) => UnitSymbols.Safe(string.Concat(
        id.Key.Select(c => ",+&*[]\\/".Contains(c, StringComparison.Ordinal) ? $".{(int)c:x}" : $"{c}")));

    public TypeDefinition AddClass(string name)
    {
        const TypeAttributes Static = TypeAttributes.Abstract | TypeAttributes.Sealed | TypeAttributes.BeforeFieldInit;
        Module.Types.Add(new TypeDefinition(CompiledNames.Namespace, name, Static, Imports[typeof(object)]));
        return Module.Types[^1];
    }

    public UnitSymbols SymbolsOf(UnitId id)
    {
        if (!symbols.TryGetValue(id, out var unit))
        {
            var assembly = Imports.Assembly(settings.AssemblyOf(id), AssemblyVersion);
            symbols[id] = unit = new UnitSymbols(
                new TypeReference(CompiledNames.Namespace, ClassName(id), Module, assembly), Imports);
        }

        return unit;
    }

    public MethodReference StubFor(ForeignCall call) => call.Stub is Clr.Stubs.Stub stub
        ? (stubs ??= new(Imports, stub.Catalog)).Add(stub, call.Arguments.Length)
        : (nativeStubs ??= new(Imports)).Add((Native.NativeStub)call.Stub, call.Arguments.Length);

    public MethodReference MethodOf(Global global, int clause) => SymbolsOf(global.Home).Clause(global, clause);

    /// <summary>A global as a value. A known procedure of this module must be given its entries by its unit.</summary>
    public Operand Read(Global global) => global.Known.IsProcedure
        ? new StaticOperand(SymbolsOf(global.Home).Singleton(global.Key), typeof(Procedure))
        : SymbolsOf(global.Home).Variable(global);

    /// <param name="unit">One of those given to the constructor.</param>
    /// <param name="sources">Null to leave the unit out of backtraces.</param>
    /// <param name="encode">Null to keep its literals as objects.</param>
    /// <returns>Its literals.</returns>
    public List<Value> Emit(LinkedUnit unit, SourceMap? sources, Func<IReadOnlyList<Value>, byte[]>? encode)
    {
        var emitter = new UnitEmitter(this, unit.Plan, sources);
        emitter.Emit(unit.Required, encode);
        return emitter.Literals.Values;
    }

    public void AddEntryPoint()
    {
        var program = SymbolsOf(UnitId.Program);
        var main = (MethodDefinition)program.Method($"{CompiledNames.Suffix}main", typeof(int), []);
        new Code(Imports).Emit(OpCodes.Ldftn, program.Start)
            .Call(typeof(ProgramHost), nameof(ProgramHost.Start)).Emit(OpCodes.Ret).WriteTo(main);
        (Module.Kind, Module.EntryPoint) = (ModuleKind.Console, main);
    }

    /// <param name="pdb">
    /// Null for an assembly that runs only in this process, which need not be reproducible either.
    /// </param>
    public byte[] Write(Stream? pdb)
    {
        AddAssemblyAttributes();
        using var image = new MemoryStream();
        Module.Write(image, pdb is null ? new WriterParameters() : new WriterParameters
        {
            DeterministicMvid = true,
            Timestamp = 0,
            SymbolStream = pdb,
            SymbolWriterProvider = new PortablePdbWriterProvider(),
        });
        return image.ToArray();
    }

    public void Dispose() => Module.Dispose();

    private void AddAssemblyAttributes()
    {
        var attributes = Module.Assembly.CustomAttributes;
        var modes = DebuggableAttribute.DebuggingModes.IgnoreSymbolStoreSequencePoints
            | (settings.Level == OptimizationLevel.Debug
                ? DebuggableAttribute.DebuggingModes.Default | DebuggableAttribute.DebuggingModes.DisableOptimizations
                : 0);
        attributes.Add(Attributes.Create(Imports.Constructor(typeof(DebuggableAttribute), 1), (int)modes));

        // What compiled code uses is internal, here and in the runtime, which keeps it out of the API that C# sees.
        var grant = Imports.Constructor(typeof(System.Runtime.CompilerServices.IgnoresAccessChecksToAttribute));
        foreach (var reference in Module.AssemblyReferences.Skip(1))
        {
            attributes.Add(Attributes.Create(grant, reference.Name));
        }
    }
}
