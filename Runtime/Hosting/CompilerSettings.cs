using Sickle.Control;

namespace Sickle.Hosting;

/// <summary>The parameters of (chezscheme) that the compiler reads.</summary>
internal static class CompilerSettings
{
    public static readonly Parameter InteractionEnvironment = CheckedParameter.Make(
        "interaction-environment",
        new Value(new DefaultEnvironment()),
        "an environment",
        SchemeEnvironment.IsEnvironment);

    public static readonly Parameter OptimizeLevel = CheckedParameter.Make(
        "optimize-level", 0, "0, 1, 2 or 3", level => level is { IsFixnum: true, Bits: >= 0 and <= 3 });

    public static readonly Parameter SourceDirectories = CheckedParameter.Make(
        "source-directories",
        Pair.List(SchemeString.Of(".")),
        "a list of strings",
        folders => folders.IsList && Array.TrueForAll(Pair.ToArray(default, folders), folder => folder.IsString));

    public static readonly Parameter SelfEvaluatingVectors = CheckedParameter.Flag("self-evaluating-vectors", false);

    public static bool IsUnchecked => OptimizeLevel.Get(Context.Current).Bits == 3;

    [Primitive("$interaction-environment-parameter", Traits.Removable)]
    public static Parameter InteractionEnvironmentParameter() => InteractionEnvironment;

    [Primitive("$optimize-level-parameter", Traits.Removable)]
    public static Parameter OptimizeLevelParameter() => OptimizeLevel;

    [Primitive("$source-directories-parameter", Traits.Removable)]
    public static Parameter SourceDirectoriesParameter() => SourceDirectories;

    [Primitive("$self-evaluating-vectors-parameter", Traits.Removable)]
    public static Parameter SelfEvaluatingVectorsParameter() => SelfEvaluatingVectors;
}
