using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using Sickle.Compiler.Hosting;
using Sickle.Compiler.Passes;
using Sickle.Control;
using Sickle.Hosting;

namespace Sickle.Tests.Support;

/// <summary>Compiles Scheme with the verifier on, and runs it in the test's own process.</summary>
internal static class InProcess
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic
        | BindingFlags.Static | BindingFlags.Instance;

    private static int assemblies;

    public static Assembly Compile(string path, CompilerOptions options = null)
    {
        Pipeline.Verifies = true;
        var compilation = new Compilation(options ?? new CompilerOptions());
        compilation.AddFiles([path]);
        var name = $"Compiled{Interlocked.Increment(ref assemblies)}";
        var compiled = compilation.Emit(name);
        Assert.That(compiled, Is.Not.Null, string.Join('\n', compilation.Diagnostics.Items));
        return new AssemblyLoadContext(name).LoadFromStream(new MemoryStream(compiled.Image));
    }

    public static Assembly CompileText(string source, CompilerOptions options = null)
    {
        using var folder = new ScratchFolder();
        return Compile(folder.Write("test.sps", source), options);
    }

    /// <summary>The value of the program's last form.</summary>
    public static Value Evaluate(string source, CompilerOptions options = null) =>
        Program(CompileText(source, options)).Call();

    public static Procedure Program(Assembly assembly) => new UnitProcedure(assembly.GetType("Sickle.Compiled.program"));

    /// <summary>The JIT rejects invalid IL, so this checks even the methods that no run reaches.</summary>
    public static int JitEveryMethod(Assembly assembly)
    {
        var methods = assembly.GetTypes()
            .SelectMany(type => type.GetMethods(Declared).Concat<MethodBase>(type.GetConstructors(Declared)))
            .Where(method => !method.MethodImplementationFlags.HasFlag(MethodImplAttributes.Runtime)).ToList();
        methods.ForEach(method => RuntimeHelpers.PrepareMethod(method.MethodHandle));
        return methods.Count;
    }

    /// <summary>Changes the console and the stress switch, so the caller must not run in parallel.</summary>
    public static (int Status, string Output) Run(Assembly assembly, bool stress = false)
    {
        var (console, wasStressed) = (Console.Out, StackWindow.Stress);
        using var output = new StringWriter();
        Console.SetOut(output);
        StackWindow.Stress |= stress;
        try
        {
            Program(assembly).Call();
            return (0, output.ToString());
        }
        catch (ExitException exit)
        {
            return (exit.Status, output.ToString());
        }
        finally
        {
            StackWindow.Stress = wasStressed;
            Console.SetOut(console);
        }
    }
}
