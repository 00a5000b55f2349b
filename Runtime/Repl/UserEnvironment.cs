using Sickle.Hosting;

namespace Sickle.Repl;

/// <summary>Stands for the REPL's top level. A program can hold it without loading the compiler.</summary>
internal sealed class UserEnvironment() : SchemeEnvironment(isMutable: true)
{
    [Primitive("$user-environment")]
    public static Value Get() => new(Instance);

    private static UserEnvironment Instance { get; } = new();
}
