using System.Reflection;
using Sickle.Compiler.Hosting;

namespace Sickle.Compiler.Libraries;

/// <summary>The libraries of Sickle.Ssh. They lie beside the tool, which reads them when one is imported.</summary>
internal static class SshLibraries
{
    public const string AssemblyName = "Sickle.Ssh.Scheme";

    /// <summary>Null where this program does not include them.</summary>
    public static string? Location =>
        Path.Join(AppContext.BaseDirectory, $"{AssemblyName}.dll") is var path && File.Exists(path) ? path : null;

    public static bool Include(LibraryName name) =>
        name.Parts is ["ssh", "session" or "auth" or "channel" or "popen" or "shell" or "sftp"] or ["sickle", "ssh"];

    /// <summary>Under <c>eval</c> the running program may be using them already, so that copy is the one.</summary>
    public static void AddTo(References references, bool isForEval)
    {
        if (Location is not { } path)
        {
            return;
        }

        if (isForEval)
        {
            references.AddLoaded(Assembly.Load(AssemblyName));
        }
        else
        {
            references.AddFiles([path]);
        }
    }
}
