using Sickle.Control;
using Sickle.Hosting;

namespace Sickle.Debugging;

/// <summary>The parameters that decide whether <c>eval</c> keeps inspector information.</summary>
internal static class DebugSettings
{
    private static readonly Parameter Generates = new("generate-inspector-information", Value.True, null);
    private static readonly Parameter Level = new("debug-level", Value.Fixnum(1), null);
    private static readonly Parameter OnException = new(null, Value.False, null);
    private static readonly Parameter AtPrompt = new(null, Value.False, null);

    /// <summary>At the default level, only where someone may be there to look.</summary>
    public static bool KeepsInformation(Context context) => Level.Get(context).Bits switch
    {
        0 => false,
        1 => AtPrompt.Get(context).IsTrue || OnException.Get(context).IsTrue,
        _ => true,
    } && Generates.Get(context).IsTrue && !CompilerSettings.IsUnchecked;

    [Primitive("$inspector-information-parameter", Traits.Removable)]
    public static Parameter GeneratesParameter() => Generates;

    [Primitive("$debug-level-parameter", Traits.Removable)]
    public static Parameter LevelParameter() => Level;

    [Primitive("$debug-on-exception-parameter", Traits.Removable)]
    public static Parameter OnExceptionParameter() => OnException;

    [Primitive("$at-prompt-parameter", Traits.Removable)]
    public static Parameter AtPromptParameter() => AtPrompt;
}
