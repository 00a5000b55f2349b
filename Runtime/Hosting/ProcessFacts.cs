using System.Runtime.InteropServices;
using Sickle.Primitives;

namespace Sickle.Hosting;

/// <summary>What (chezscheme) tells of the process and the machine.</summary>
internal static class ProcessFacts
{
    [Primitive("get-process-id")]
    public static long ProcessId() => Environment.ProcessId;

    [Primitive("interactive?")]
    public static bool IsInteractive() => !Console.IsInputRedirected && !Console.IsOutputRedirected;

    /// <summary>Spelled as Chez Scheme does, because programs choose their shared objects by it.</summary>
    [Primitive("machine-type")]
    public static Value MachineType()
    {
        var processor = RuntimeInformation.ProcessArchitecture switch
        {
            Architecture.X64 => "a6",
            Architecture.X86 => "i3",
            Architecture.Arm64 => "arm64",
            Architecture.Arm or Architecture.Armv6 => "arm32",
            Architecture.RiscV64 => "rv64",
            Architecture.LoongArch64 => "la64",
            _ => "pb",
        };
        var system = OperatingSystem.IsWindows() ? "nt"
            : OperatingSystem.IsMacOS() ? "osx"
            : OperatingSystem.IsFreeBSD() ? "fb"
            : "le";
        return Symbol.Named($"t{processor}{system}");
    }

    [Primitive("$sickle-version")]
    public static Value Version() => SchemeString.Of(typeof(Value).Assembly.GetName().Version!.ToString(3));

    [Primitive("getenv")]
    public static Value GetVariable(SchemeString name) => ProcessContext.Variable(name);

    [Primitive("putenv")]
    public static void SetVariable(Who who, SchemeString name, SchemeString value)
    {
        var (key, text) = (name.ToString(), value.ToString());
        if (key.Length == 0 || key.AsSpan().ContainsAny('=', '\0') || text.Contains('\0', StringComparison.Ordinal))
        {
            throw Violation.Assertion(who, "not a valid name and value", new Value(name), new Value(value));
        }

        Environment.SetEnvironmentVariable(key, text);
    }

    [Primitive("$set-command-line!")]
    public static void SetCommandLine(Value words) =>
        ProcessContext.CommandLine = Array.ConvertAll(Pair.ToArray("command-line", words), word => (string)word);
}
