using System.Runtime.Versioning;
using System.Security;
using Microsoft.Win32;

namespace Sickle.Hosting;

/// <summary>The registry. A path is a hive, its keys and a value's name, with backslashes between them.</summary>
internal static class WindowsRegistry
{
    [Primitive("get-registry")]
    public static Value Get(Who who, SchemeString path) =>
        OperatingSystem.IsWindows() ? Attempt(who, path, null, Read) : throw NotWindows(who);

    [Primitive("put-registry!")]
    public static Value Put(Who who, SchemeString path, SchemeString text) =>
        OperatingSystem.IsWindows() ? Attempt(who, path, text.ToString(), Write) : throw NotWindows(who);

    [Primitive("remove-registry!")]
    public static Value Remove(Who who, SchemeString path) =>
        OperatingSystem.IsWindows() ? Attempt(who, path, null, Delete) : throw NotWindows(who);

    private static SchemeException NotWindows(Who who) => Violation.Restriction(who, "only Windows has a registry");

    [SupportedOSPlatform("windows")]
    private static Value Read(RegistryKey hive, string folder, string name, string? unused)
    {
        using var key = hive.OpenSubKey(folder);
        return key?.GetValue(name) is string text ? SchemeString.Of(text) : Value.False;
    }

    [SupportedOSPlatform("windows")]
    private static Value Write(RegistryKey hive, string folder, string name, string? text)
    {
        using var key = hive.CreateSubKey(folder);
        key.SetValue(name, text!);
        return Value.Void;
    }

    [SupportedOSPlatform("windows")]
    private static Value Delete(RegistryKey hive, string folder, string name, string? unused)
    {
        using var key = hive.OpenSubKey(folder, writable: true) ?? throw new IOException("there is no such key");
        if (key.GetValue(name) is null)
        {
            key.DeleteSubKey(name);
        }
        else
        {
            key.DeleteValue(name);
        }

        return Value.Void;
    }

    [SupportedOSPlatform("windows")]
    private static Value Attempt(
        Who who, SchemeString path, string? text, Func<RegistryKey, string, string, string?, Value> operation)
    {
        var parts = path.ToString().Split('\\');
        RegistryKey[] hives =
            [Registry.ClassesRoot, Registry.CurrentConfig, Registry.CurrentUser, Registry.LocalMachine, Registry.Users];
        var hive = Array.Find(hives, known => known.Name.Equals(parts[0], StringComparison.OrdinalIgnoreCase));
        try
        {
            return hive is not null && parts.Length > 1
                ? operation(hive, string.Join('\\', parts[1..^1]), parts[^1], text)
                : throw Violation.WrongType(who, new Value(path), "a registry path");
        }
        catch (Exception refusal) when (refusal is IOException or SecurityException or UnauthorizedAccessException
            or ArgumentException or InvalidOperationException)
        {
            throw Violation.Assertion(who, refusal.Message, new Value(path));
        }
    }
}
