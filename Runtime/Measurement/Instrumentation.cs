using Sickle.Control;

namespace Sickle.Measurement;

/// <summary>The parameters that ask the compiler for counting code.</summary>
internal static class Instrumentation
{
    private static readonly Parameter Profiles = new("compile-profile", Value.False, null);
    private static readonly Parameter ProfileForms = new("generate-profile-forms", Value.True, null);
    private static readonly Parameter Instructions = new("generate-instruction-counts", Value.False, null);

    public static bool IsOn => IsProfiling || CountsInstructions;

    public static bool IsProfiling => Profiles.Get(Context.Current).IsTrue;

    public static bool ProfilesEveryForm => IsProfiling && ProfileForms.Get(Context.Current).IsTrue;

    public static bool CountsInstructions => Instructions.Get(Context.Current).IsTrue;

    [Primitive("$compile-profile-parameter", Traits.Removable)]
    public static Parameter ProfilesParameter() => Profiles;

    [Primitive("$profile-forms-parameter", Traits.Removable)]
    public static Parameter ProfileFormsParameter() => ProfileForms;

    [Primitive("$instruction-counts-parameter", Traits.Removable)]
    public static Parameter InstructionsParameter() => Instructions;
}
