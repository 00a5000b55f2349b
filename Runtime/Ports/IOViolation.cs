using Sickle.FileSystem;
using Sickle.Records;

namespace Sickle.Ports;

/// <summary>The exceptions that carry &amp;i/o conditions.</summary>
internal static class IOViolation
{
    // EROFS on Unix, and ERROR_WRITE_PROTECT on Windows.
    private const int ReadOnlyFileSystem = 30;
    private const int WriteProtected = unchecked((int)0x80070013);

    /// <summary>Whether .NET threw the exception because the operating system refused something.</summary>
    public static bool IsRefusal(Exception exception) =>
        exception is IOException or UnauthorizedAccessException or NotSupportedException or ArgumentException;

    public static SchemeException OnPort(Who who, Port port, RecordType type, string reason) =>
        OnPort(who, port, Condition.Simple(type), reason, new Value(port));

    public static SchemeException InvalidPosition(Who who, Port port, Value position) => OnPort(
        who,
        port,
        Condition.Simple(ConditionTypes.IOInvalidPosition, position),
        "position out of range",
        position,
        new(port));

    public static SchemeException Decoding(Who who, Port port, Codec codec) => Violation.Of(
        Condition.Simple(ConditionTypes.IODecoding, new Value(port)),
        who,
        $"the input is not valid {codec.Name}",
        new Value(port));

    public static SchemeException Encoding(Who who, Port port, Codec codec, Value character) => Violation.Of(
        Condition.Simple(ConditionTypes.IOEncoding, new(port), character),
        who,
        $"{codec.Name} cannot encode the character",
        character,
        new(port));

    public static SchemeException OnFile(Who who, string path, RecordType type, string reason)
    {
        var name = SchemeString.Of(path);
        return Violation.Of(Condition.Simple(type, name), who, reason, name);
    }

    public static SchemeException OnFile(Who who, string path, Exception refusal) => refusal switch
    {
        _ when Directory.Exists(FileNames.Expand(path)) =>
            OnFile(who, path, ConditionTypes.IOFilename, "a directory, not a file"),
        _ => Refused(who, path, refusal),
    };

    /// <summary>Describes why the system refused to act on a file or directory.</summary>
    public static SchemeException Refused(Who who, string path, Exception refusal) => refusal switch
    {
        FileNotFoundException or DirectoryNotFoundException => NoSuchFile(who, path),
        UnauthorizedAccessException => OnFile(who, path, ConditionTypes.IOFileProtection, "permission denied"),
        ArgumentException => OnFile(who, path, ConditionTypes.IOFilename, "not a valid file name"),
        IOException { HResult: ReadOnlyFileSystem or WriteProtected } =>
            OnFile(who, path, ConditionTypes.IOFileIsReadOnly, "the file system is read-only"),
        _ => OnFile(who, path, ConditionTypes.IOFilename, refusal.Message),
    };

    public static SchemeException NoSuchFile(Who who, string path) =>
        OnFile(who, path, ConditionTypes.IOFileDoesNotExist, "no such file or directory");

    private static SchemeException OnPort(
        Who who, Port port, Value kind, string reason, params ReadOnlySpan<Value> irritants)
    {
        var culprit = Condition.Simple(ConditionTypes.IOPort, new Value(port));
        return Violation.Of(Condition.Combine(who, kind, culprit), who, reason, irritants);
    }
}
