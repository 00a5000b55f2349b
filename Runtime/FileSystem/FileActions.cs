using System.Runtime.InteropServices;
using Sickle.Ports;
using Sickle.Ports.Primitives;

namespace Sickle.FileSystem;

/// <summary>Lists, makes, renames and deletes files and directories.</summary>
internal static partial class FileActions
{
    private const int AllPermissions = 0xFFF;
    private const int OpenToAll = 0b111_111_111;

    [Primitive("current-directory")]
    public static Value CurrentDirectory(Who who)
    {
        var directory = "";
        Attempt(who, SchemeString.From("."), _ => directory = Directory.GetCurrentDirectory());
        return SchemeString.Of(directory);
    }

    [Primitive("current-directory")]
    public static void ChangeDirectory(Who who, SchemeString path) =>
        Attempt(who, RequireDirectory(who, path), Directory.SetCurrentDirectory);

    [Primitive("directory-list")]
    public static Value List(Who who, SchemeString directory)
    {
        string[] entries = [];
        Attempt(who, RequireDirectory(who, directory), path => entries = Directory.GetFileSystemEntries(path));
        Array.Sort(entries, StringComparer.Ordinal);
        return Pair.List(Array.ConvertAll(entries, entry => SchemeString.Of(Path.GetFileName(entry))));
    }

    [Primitive("mkdir")]
    public static void MakeDirectory(Who who, SchemeString directory) => MakeDirectory(who, directory, OpenToAll);

    [Primitive("mkdir")]
    public static void MakeDirectory(Who who, SchemeString directory, long mode) => Attempt(who, directory, path =>
    {
        // .NET would accept an existing directory, and would make missing parents.
        if (Path.Exists(path))
        {
            throw IOViolation.OnFile(
                who, directory.ToString(), ConditionTypes.IOFileAlreadyExists, "the file already exists");
        }

        if (!Directory.Exists(Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)))))
        {
            throw new DirectoryNotFoundException();
        }

        _ = OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(path)
            : Directory.CreateDirectory(path, (UnixFileMode)(mode & AllPermissions));
    });

    [Primitive("chez:delete-file")]
    public static Value DeleteFile(Who who, SchemeString file) => DeleteFile(who, file, raises: false);

    [Primitive("chez:delete-file")]
    public static Value DeleteFile(Who who, SchemeString file, bool raises) =>
        Outcome(raises, () => Files.Delete(who, file));

    [Primitive("delete-directory")]
    public static Value DeleteDirectory(Who who, SchemeString path) => DeleteDirectory(who, path, raises: false);

    [Primitive("delete-directory")]
    public static Value DeleteDirectory(Who who, SchemeString path, bool raises) =>
        Outcome(raises, () => Attempt(who, RequireDirectory(who, path, followsLinks: false), Directory.Delete));

    [Primitive("rename-file")]
    public static void Rename(Who who, SchemeString old, SchemeString name) => Attempt(who, old, source =>
    {
        var target = FileNames.Expand(name.ToString());
        if (!Path.Exists(source) || target.Contains('\0'))
        {
            throw IOViolation.NoSuchFile(who, (Path.Exists(source) ? name : old).ToString());
        }

        if (!OperatingSystem.IsWindows())
        {
            if (RenameAtomically(source, target) != 0)
            {
                throw new IOException($"cannot rename to {new Value(name)}: {Marshal.GetLastPInvokeErrorMessage()}");
            }
        }
        else if (Directory.Exists(source))
        {
            Directory.Move(source, target);
        }
        else
        {
            File.Move(source, target, overwrite: true);
        }
    });

    [Primitive("chmod")]
    public static void SetPermissions(Who who, SchemeString file, long mode) => Attempt(who, file, path =>
    {
        var permissions = (UnixFileMode)(mode & AllPermissions);
        if (OperatingSystem.IsWindows())
        {
            new FileInfo(path).IsReadOnly = !permissions.HasFlag(UnixFileMode.UserWrite);
        }
        else
        {
            File.SetUnixFileMode(path, permissions);
        }
    });

    private static SchemeString RequireDirectory(Who who, SchemeString path, bool followsLinks = true) =>
        FileQueries.IsDirectory(path, followsLinks) ? path
        : FileQueries.Exists(path, followsLinks)
            ? throw IOViolation.OnFile(who, path.ToString(), ConditionTypes.IOFilename, "not a directory")
            : throw IOViolation.NoSuchFile(who, path.ToString());

    private static void Attempt(Who who, SchemeString file, Action<string> action)
    {
        var name = file.ToString();
        try
        {
            action(FileNames.Expand(name));
        }
        catch (Exception refusal) when (IOViolation.IsRefusal(refusal))
        {
            throw IOViolation.Refused(who, name, refusal);
        }
    }

    /// <summary>Whether the action worked, unless its failure is to be raised.</summary>
    private static Value Outcome(bool raises, Action action)
    {
        try
        {
            action();
            return raises ? Value.Void : Value.True;
        }
        catch (SchemeException) when (!raises)
        {
            return Value.False;
        }
    }

    [LibraryImport("libc", EntryPoint = "rename", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int RenameAtomically(string source, string target);
}
