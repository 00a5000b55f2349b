using Sickle.Measurement;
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

    [Primitive("file-access-time")]
    public static SchemeTime Accessed(Who who, Value file) => Accessed(who, file, true);

    [Primitive("file-access-time")]
    public static SchemeTime Accessed(Who who, Value file, bool followsLinks) =>
        ToTime(StatusOf(who, file, followsLinks).Accessed);

    [Primitive("file-change-time")]
    public static SchemeTime Changed(Who who, Value file) => Changed(who, file, true);

    [Primitive("file-change-time")]
    public static SchemeTime Changed(Who who, Value file, bool followsLinks) =>
        ToTime(StatusOf(who, file, followsLinks).Changed);

    [Primitive("file-modification-time")]
    public static SchemeTime Modified(Who who, Value file) => Modified(who, file, true);

    [Primitive("file-modification-time")]
    public static SchemeTime Modified(Who who, Value file, bool followsLinks) =>
        ToTime(StatusOf(who, file, followsLinks).Modified);

    private static SchemeTime ToTime(FileTime time) =>
        new(TimeType.Utc, ((Int128)time.Seconds * SchemeTime.NanosecondsPerSecond) + time.Nanoseconds);

    private static FileStatus StatusOf(Who who, Value file, bool followsLinks) => file.Ref switch
    {
        SchemeString path => Require(who, path, followsLinks),
        Port { IsOpen: true, Medium.Descriptor: { } descriptor } port => FileStatus.Of(descriptor)
            ?? throw IOViolation.OnPort(who, port, ConditionTypes.IORead, "the file has no times"),
        _ => throw Violation.WrongType(who, file, "a string or an open file port"),
    };

    private static FileStatus Require(Who who, SchemeString path, bool followsLinks) =>
        Find(path, followsLinks) ?? throw IOViolation.NoSuchFile(who, path.ToString());

    private static FileStatus? Find(SchemeString path, bool followsLinks) =>
        FileStatus.Of(FileNames.Expand(path.ToString()), followsLinks);
}
