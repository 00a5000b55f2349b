using System.Reflection;

namespace Sickle.Tests.Support;

/// <summary>What other projects of the checkout built along with the tests.</summary>
internal static class BuildOutput
{
    public static string Configuration { get; } =
        typeof(BuildOutput).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>().Configuration;

    public static string Of(string projectFolder, string file) =>
        Repository.PathOf(projectFolder, "bin", Configuration, "net10.0", file);
}
