using System.Reflection;

namespace Sickle.Hosting;

/// <summary>
/// Checks that the libraries beside a built program are the ones that it was compiled against: it holds copies of their
/// macros' output and their small procedures. docs/library-format.md gives the layout that this skims.
/// </summary>
internal static class StaleAssemblies
{
    private const int SectionsPerLibrary = 4;

    /// <summary>What is wrong, or null.</summary>
    public static string? Find(Assembly program)
    {
        using var input = OpenAtDependencies(program);
        Dictionary<string, ulong[]?> fingerprints = [];
        for (var count = input?.Read7BitEncodedInt() ?? 0; count > 0; count--)
        {
            var (assembly, library, fingerprint) = (input!.ReadString(), input.ReadString(), input.ReadUInt64());
            if (!fingerprints.TryGetValue(assembly, out var present))
            {
                fingerprints[assembly] = present = FingerprintsIn(assembly);
            }

            if (present is null || Array.IndexOf(present, fingerprint) < 0)
            {
                var name = program.GetName().Name;
                return present is null
                    ? $"{name}.dll needs library {library} from {assembly}.dll, which is missing or damaged"
                    : $"{name}.dll is stale: library {library} in {assembly}.dll has changed; build it again";
            }
        }

        return null;
    }

    private static ulong[]? FingerprintsIn(string assembly)
    {
        try
        {
            using var input = OpenAtDependencies(Assembly.Load(new AssemblyName { Name = assembly }));
            return input is null ? [] : ReadFingerprints(input);
        }
        catch (Exception failure) when (failure is IOException or BadImageFormatException or FormatException)
        {
            return null;
        }
    }

    private static ulong[] ReadFingerprints(BinaryReader input)
    {
        for (var count = input.Read7BitEncodedInt(); count > 0; count--)
        {
            Skip(input, 2);
            input.ReadUInt64();
        }

        var fingerprints = new ulong[input.Read7BitEncodedInt()];
        for (var i = 0; i < fingerprints.Length; i++)
        {
            Skip(input, input.Read7BitEncodedInt());
            input.BaseStream.Seek(input.Read7BitEncodedInt() * sizeof(long), SeekOrigin.Current);
            fingerprints[i] = input.ReadUInt64();
            input.ReadBoolean();
            Skip(input, SectionsPerLibrary);
        }

        return fingerprints;
    }

    /// <summary>Null if the assembly has no libraries in this format.</summary>
    private static BinaryReader? OpenAtDependencies(Assembly assembly)
    {
        var input = new BinaryReader(assembly.GetManifestResourceStream(CompiledNames.ResourceName) ?? Stream.Null);
        if (input.BaseStream.Length == 0 || input.ReadInt32() != CompiledNames.FormatVersion)
        {
            input.Dispose();
            return null;
        }

        Skip(input, 1);
        return input;
    }

    /// <summary>Passes over strings or sections, which both start with their length in bytes.</summary>
    private static void Skip(BinaryReader input, int count)
    {
        for (; count > 0; count--)
        {
            input.BaseStream.Seek(input.Read7BitEncodedInt(), SeekOrigin.Current);
        }
    }
}
