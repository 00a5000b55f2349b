using Sickle.Ports;

namespace Sickle.FileSystem;

/// <summary>Asks about files without opening them.</summary>
internal static class FileQueries
{
    [Primitive("chez:file-exists?")]
    public static bool Exists(SchemeString path) => Exists(path, true);

    [Primitive("chez:file-exists?")]
    public static bool Exists(SchemeString path, bool followsLinks) => Find(path, followsLinks) is not null;

    [Primitive("file-regular?")]
    public static bool IsRegular(SchemeString path) => IsRegular(path, true);

    [Primitive("file-regular?")]
    public static bool IsRegular(SchemeString path, bool followsLinks) =>
        Find(path, followsLinks)?.Kind == FileKind.Regular;

    [Primitive("file-directory?")]
    public static bool IsDirectory(SchemeString path) => IsDirectory(path, true);

    [Primitive("file-directory?")]
    public static bool IsDirectory(SchemeString path, bool followsLinks) =>
        Find(path, followsLinks)?.Kind == FileKind.Directory;

    [Primitive("file-symbolic-link?")]
    public static bool IsLink(SchemeString path) => Find(path, followsLinks: false)?.Kind == FileKind.Link;

    [Primitive("get-mode")]
    public static long Permissions(Who who, SchemeString path) => Permissions(who, path, true);

    [Primitive("get-mode")]
    public static long Permissions(Who who, SchemeString path, bool followsLinks) =>
        Require(who, path, followsLinks).Permissions;

    /// <summary>The seconds and nanoseconds of the time that the caller is named after.</summary>
    [Primitive("$file-time")]
    public static Value Time(Symbol caller, Value file, bool followsLinks)
    {
        Who who = caller.Name;
        var status = file.Ref switch
        {
            SchemeString path => Require(who, path, followsLinks),
            Port { IsOpen: true, Medium.Descriptor: { } descriptor } port => FileStatus.Of(descriptor)
                ?? throw IOViolation.OnPort(who, port, ConditionTypes.IORead, "the file has no times"),
            _ => throw Violation.WrongType(who, file, "a string or an open file port"),
        };
        var time = caller.Name switch
        {
            "file-access-time" => status.Accessed,
            "file-change-time" => status.Changed,
            _ => status.Modified,
        };
        return MultipleValues.Of(Value.Fixnum(time.Seconds), Value.Fixnum(time.Nanoseconds));
    }

    private static FileStatus Require(Who who, SchemeString path, bool followsLinks) =>
        Find(path, followsLinks) ?? throw IOViolation.NoSuchFile(who, path.ToString());

    private static FileStatus? Find(SchemeString path, bool followsLinks) =>
        FileStatus.Of(FileNames.Expand(path.ToString()), followsLinks);
}
