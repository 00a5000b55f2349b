using System.Runtime.InteropServices;

namespace Sickle.Foreign;

/// <summary>The native libraries that a process has loaded, and their entries. None is ever unloaded.</summary>
internal static class SharedObjects
{
    private static readonly Lock Gate = new();

    /// <summary>Newest first, which is the order of search.</summary>
    private static readonly List<nint> Loaded = [];

    private static readonly Dictionary<long, string> Names = [];

    [Primitive("load-shared-object")]
    public static void Load(Who who, Value path)
    {
        var library = path.IsFalse ? NativeLibrary.GetMainProgramHandle()
            : path.Ref is SchemeString name && IsName(name) ? Open(who, name)
            : throw Violation.WrongType(who, path, "a file name or #f");
        lock (Gate)
        {
            Loaded.Remove(library);
            Loaded.Insert(0, library);
        }
    }

    [Primitive("foreign-entry?")]
    public static bool HasEntry(SchemeString name) => Find(name) != 0;

    [Primitive("foreign-entry")]
    public static long Entry(Who who, SchemeString name) => Find(name) is not 0 and var address
        ? address
        : throw Violation.Assertion(who, "no loaded shared object has this entry", new Value(name));

    [Primitive("foreign-address-name")]
    public static Value NameOf(Who who, Value address) =>
        NameOf(ForeignValues.Address(who, address)) is { } name ? SchemeString.Of(name) : Value.False;

    /// <summary>As in Chez, an entry of a shared object stays; and here there are no others.</summary>
    [Primitive("remove-foreign-entry")]
    public static void Remove(Who who, SchemeString name)
    {
        Entry(who, name);
        throw Violation.Assertion(who, "cannot remove an entry of a shared object", new Value(name));
    }

    /// <summary>The address that a name or an integer stands for.</summary>
    [Primitive("$foreign-resolve")]
    public static long Resolve(Value entry, Symbol who) => entry.Ref is SchemeString name ? Entry(who.Name, name)
        : Numerics.Number.IsExactInteger(entry) ? ForeignValues.Address(who.Name, entry)
        : throw Violation.WrongType(who.Name, entry, "the name or address of an entry");

    /// <summary>A handle for a library whose entries are not to be visible to the program, or #f.</summary>
    [Primitive("$open-native-library")]
    public static Value TryOpen(SchemeString name) =>
        TryOpen(name.ToString(), out var library) ? Value.Fixnum(library) : Value.False;

    [Primitive("$native-library-entry")]
    public static Value TryExport(long library, SchemeString name) =>
        NativeLibrary.TryGetExport((nint)library, name.ToString(), out var entry) ? Value.Fixnum(entry) : Value.False;

    /// <summary>A function of the C library of a Unix process.</summary>
    public static nint OfProcess(string name) => NativeLibrary.GetExport(NativeLibrary.GetMainProgramHandle(), name);

    public static string? NameOf(long address)
    {
        lock (Gate)
        {
            return Names.GetValueOrDefault(address);
        }
    }

    private static bool IsName(SchemeString name) => name.Chars.Length > 0 && !name.Chars.Contains(0);

    private static nint Open(Who who, SchemeString name)
    {
        if (!Environment.Is64BitProcess || !BitConverter.IsLittleEndian)
        {
            throw Violation.Restriction(who, "the C interface needs a 64-bit, little-endian process");
        }

        try
        {
            return TryOpen(name.ToString(), out var library) ? library : NativeLibrary.Load(name.ToString());
        }
        catch (Exception failure) when (failure is DllNotFoundException or BadImageFormatException)
        {
            // On Unix the loader's own words are the last line, after .NET's general advice.
            var cause = failure.Message.TrimEnd().Split('\n')[^1];
            throw Violation.Assertion(who, $"cannot load the shared object ({cause})", new Value(name));
        }
    }

    // The second search is .NET's, which finds what lies beside the program or came in a NuGet package.
    private static bool TryOpen(string name, out nint library) => NativeLibrary.TryLoad(name, out library)
        || (Path.GetFileName(name) == name
            && NativeLibrary.TryLoad(name, typeof(SharedObjects).Assembly, null, out library));

    private static long Find(SchemeString entry)
    {
        var name = entry.ToString();
        lock (Gate)
        {
            foreach (var library in Loaded)
            {
                if (IsName(entry) && NativeLibrary.TryGetExport(library, name, out var address))
                {
                    Names[address] = name;
                    return address;
                }
            }
        }

        return 0;
    }
}
