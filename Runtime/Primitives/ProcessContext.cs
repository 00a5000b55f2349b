using System.Collections;
using System.Diagnostics;
using Sickle.Control;

namespace Sickle.Primitives;

/// <summary>The command line, the environment, clocks and the way out.</summary>
internal static class ProcessContext
{
    /// <summary>The program's name, then its arguments. The process's own, unless the host sets it.</summary>
    public static string[] CommandLine
    {
        get => field ??= Environment.GetCommandLineArgs();
        set;
    }

    [Primitive("command-line", Traits.Removable)]
    public static Value Arguments() => Pair.List(Array.ConvertAll(CommandLine, argument => SchemeString.Of(argument)));

    [Primitive("exit", Traits.Unwinds)]
    public static Value Exit(Context context) => Exit(context, Value.True);

    [Primitive("exit", Traits.Unwinds)]
    public static Value Exit(Context context, Value outcome) =>
        Continuation.Depart(context, new ExitException(Status(outcome)));

    [Primitive("emergency-exit", Traits.Unwinds)]
    public static Value EmergencyExit(Context context) => EmergencyExit(context, Value.True);

    [Primitive("emergency-exit", Traits.Unwinds)]
    public static Value EmergencyExit(Context context, Value outcome)
    {
        context.Winders = null;
        return Exit(context, outcome);
    }

    [Primitive("get-environment-variable")]
    public static Value Variable(SchemeString name) =>
        Environment.GetEnvironmentVariable(name.ToString()) is { } text ? SchemeString.Of(text) : Value.False;

    [Primitive("get-environment-variables", Traits.Removable)]
    public static Value Variables()
    {
        var variables = Value.Nil;
        foreach (DictionaryEntry entry in Environment.GetEnvironmentVariables())
        {
            var variable = Pair.Cons(SchemeString.Of((string)entry.Key), SchemeString.Of((string?)entry.Value));
            variables = Pair.Cons(variable, variables);
        }

        return variables;
    }

    /// <summary>POSIX time, which R7RS accepts in place of TAI.</summary>
    [Primitive("current-second")]
    public static double CurrentSecond() => (DateTime.UtcNow - DateTime.UnixEpoch).TotalSeconds;

    [Primitive("current-jiffy")]
    public static long CurrentJiffy() => Stopwatch.GetTimestamp();

    [Primitive("jiffies-per-second", Traits.Removable)]
    public static long JiffiesPerSecond() => Stopwatch.Frequency;

    /// <summary>Anything but #t, no value or a small integer is a failure.</summary>
    private static int Status(Value outcome) =>
        outcome.IsFixnum && outcome.Bits == (int)outcome.Bits ? (int)outcome.Bits
        : outcome.Is(Value.True) || outcome.IsVoid ? 0
        : 1;
}
