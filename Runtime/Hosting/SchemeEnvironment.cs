namespace Sickle.Hosting;

/// <summary>What <c>eval</c> takes as its second argument. The compiler holds the bindings.</summary>
[Expected("an environment")]
internal abstract class SchemeEnvironment(bool isMutable)
{
    public bool IsMutable { get; } = isMutable;

    [Primitive("environment?", Traits.Removable)]
    public static bool IsEnvironment(Value value) => value.Ref is SchemeEnvironment;

    [Primitive("environment-mutable?")]
    public static bool AcceptsDefinitions(SchemeEnvironment environment) => environment.IsMutable;

    public override string ToString() => "#<environment>";
}

/// <summary>
/// Stands for the evaluator's own top level, which starts with all of (chezscheme). A program can hold it without
/// loading the compiler.
/// </summary>
internal sealed class DefaultEnvironment() : SchemeEnvironment(isMutable: true);
