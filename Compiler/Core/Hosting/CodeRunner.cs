using System.Reflection;
using Sickle.Compiler.Emit;
using Sickle.Compiler.Emit.Il;
using Sickle.Compiler.Interpreting;
using Sickle.Compiler.Libraries;
using Sickle.Compiler.Passes;
using Sickle.Hosting;

namespace Sickle.Compiler.Hosting;

/// <summary>
/// Runs code in the compiler's own process: macro transformers, <c>eval</c>, and the libraries that those use. A source
/// library becomes an assembly of its own the first time that running code refers to it.
/// </summary>
internal sealed class CodeRunner(LibrarySet libraries, bool isForEval)
{
    public static readonly UnitId ExpressionUnit = new("expression");

    private readonly Dictionary<string, Lazy<Assembly>> assemblies = [];
    private readonly Dictionary<UnitId, string> assemblyNames = [];
    private long expressions;

    public CodeLoader Loader => field ??= new CodeLoader(Resolve);

    private LibraryValues Values => field ??= new(ClassOf, id => libraries.ByKey(id.Key)!.NeedsStart);

    public Type ClassOf(UnitId library) => ClassOf(Resolve(AssemblyOf(library))!, library);

    /// <summary>A procedure of no arguments that evaluates the right side of a macro or meta definition.</summary>
    public Procedure LoadTransformer(Expr expression) =>
        Interpreter.CanRun(expression) ? Interpreter.Load(libraries.Examine(expression), Values) : Load(expression);

    /// <summary>A procedure of no arguments that evaluates the expression.</summary>
    /// <param name="expression">Closed, apart from globals.</param>
    /// <param name="isShared">Whether a cache will keep the code, so that it must not pin short-lived code.</param>
    public Procedure Load(Expr expression, bool isShared = false)
    {
        var runsOnce = isForEval && !expression.Contains(expr => expr is Lambda);
        var lifetime = !isForEval ? CodeLifetime.Lasting : isShared ? CodeLifetime.Shared : CodeLifetime.Passing;
        return Load([new TopForm(null, expression)], lifetime, runsOnce);
    }

    /// <summary>A procedure of no arguments that runs forms, with globals of <see cref="ExpressionUnit"/>.</summary>
    public Procedure Load(ImmutableArray<TopForm> forms, CodeLifetime lifetime, bool runsOnce = false)
    {
        var name = $"Sickle.Expression{++expressions}";
        var unit = libraries.Link(new Unit(ExpressionUnit, forms), isLibrary: false, []);
        return new UnitProcedure(ClassOf(Emit(name, unit, lifetime, runsOnce), ExpressionUnit));
    }

    /// <summary>A procedure of no arguments that runs a program.</summary>
    public Procedure Load(LinkedUnit program) => new UnitProcedure(
        ClassOf(Emit($"Sickle.Program{++expressions}", program, Loader.LibraryLifetime), program.Plan.Id));

    /// <summary>A procedure of no arguments that runs a unit of a compiled assembly.</summary>
    public Procedure Load(LibraryFile file, UnitId unit) => new UnitProcedure(ClassOf(Resolve(Register(file))!, unit));

    private static Type ClassOf(Assembly assembly, UnitId unit) =>
        assembly.GetType($"{CompiledNames.Namespace}.{ModuleEmitter.ClassName(unit)}", throwOnError: true)!;

    private Assembly Emit(string name, LinkedUnit unit, CodeLifetime lifetime, bool runsOnce = false)
    {
        // Macros must not make the compiler unsafe. Collectible code is not tiered: the JIT optimises it at once,
        // unless it is marked for debugging.
        var level = runsOnce ? OptimizationLevel.Debug
            : isForEval && unit.IsUnchecked ? OptimizationLevel.Unchecked
            : OptimizationLevel.Safe;
        var settings = new ModuleSettings(name, level, AssemblyOf) { IsCollectible = lifetime != CodeLifetime.Lasting };
        using var module = new ModuleEmitter(settings, [unit.Plan.Id]);
        var literals = module.Emit(unit, new SourceMap(module.Imports, path => path, _ => null), encode: null);
        CodeLimits.CheckEmitted(module, unit.Plan);
        var assembly = Loader.Load(module.Write(pdb: null), lifetime);
        ClassOf(assembly, unit.Plan.Id).GetField(LiteralTable.LiveField, BindingFlags.NonPublic | BindingFlags.Static)
            ?.SetValue(null, literals.ToArray());
        return assembly;
    }

    private string AssemblyOf(UnitId id)
    {
        if (libraries.ByKey(id.Key) is not SourceLibrary source)
        {
            return Register(libraries.References[id.Key]!.File);
        }

        if (!assemblyNames.TryGetValue(id, out var name))
        {
            assemblyNames[id] = name = $"Sickle.Library{assemblyNames.Count}";
            var assembly = StackGuard.IsLow ? StackGuard.OnFreshStack(name, EmitLibrary) : EmitLibrary(name);
            lock (assemblies)
            {
                assemblies[name] = new Lazy<Assembly>(assembly);
            }
        }

        return name;

        Assembly EmitLibrary(string assemblyName) => Emit(assemblyName, source.Code, Loader.LibraryLifetime);
    }

    private string Register(LibraryFile file)
    {
        lock (assemblies)
        {
            // All are registered, because this one's code may refer to any of the others.
            foreach (var known in assemblies.ContainsKey(file.AssemblyName) ? [] : libraries.References.Files)
            {
                var loader = Loader;
                assemblies.TryAdd(
                    known.AssemblyName,
                    new Lazy<Assembly>(() => known.Loaded ?? loader.Load(known.Image!, CodeLifetime.Lasting)));
            }
        }

        return file.AssemblyName;
    }

    // The JIT asks from whichever thread is running the code.
    private Assembly? Resolve(string name)
    {
        Lazy<Assembly>? assembly;
        lock (assemblies)
        {
            assembly = assemblies.GetValueOrDefault(name);
        }

        return assembly?.Value
            ?? (name == typeof(Value).Assembly.GetName().Name ? typeof(Value).Assembly : LoadForeign(name));
    }

    private Assembly? LoadForeign(string name) => libraries.References.Foreign.Count == 0
        ? null
        : Clr.Metadata.ForeignFiles.Load(name, libraries.References, Loader.Lasting);
}
