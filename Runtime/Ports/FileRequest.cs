using Sickle.FileSystem;
using Sickle.Ports.Devices;
using Sickle.Ports.Primitives;

namespace Sickle.Ports;

/// <summary>How to open a file.</summary>
internal sealed class FileRequest(Direction direction, FileMode creation)
{
    private const UnixFileMode UsualPermissions = (UnixFileMode)0b110_110_110;

    /// <summary>The options that each flip one of the usual permissions, from the lowest bit up.</summary>
    private static ReadOnlySpan<string> PermissionOptions => new[]
    {
        "perm-other-execute", "perm-no-other-write", "perm-no-other-read",
        "perm-group-execute", "perm-no-group-write", "perm-no-group-read",
        "perm-user-execute", "perm-no-user-write", "perm-no-user-read",
        "perm-sticky", "perm-set-group-id", "perm-set-user-id",
    };

    public FileMode Creation { get; set; } = creation;

    public BufferMode Buffering { get; set; } = BufferMode.Block;

    public UnixFileMode Permissions { get; set; } = UsualPermissions;

    public bool Appends { get; set; }

    /// <summary>Whether an existing file is deleted first, so that other links to it keep their contents.</summary>
    public bool Replaces { get; set; }

    public bool IsExclusive { get; set; }

    public bool IsCompressed { get; set; }

    /// <summary>Takes the members of a <c>file-options</c> set.</summary>
    public static FileRequest FromFileOptions(Direction direction, Value[] options)
    {
        bool Has(string name) => Array.Exists(options, Symbol.Named(name).Is);
        if (direction == Direction.Input)
        {
            return new(direction, FileMode.Open) { IsCompressed = Has("compressed") };
        }

        var truncates = !Has("no-truncate");
        var creation = Has("no-create") ? (truncates ? FileMode.Truncate : FileMode.Open)
            : Has("no-fail") ? (truncates ? FileMode.Create : FileMode.OpenOrCreate)
            : FileMode.CreateNew;
        var request = new FileRequest(direction, creation)
        {
            Appends = Has("append"),
            Replaces = Has("replace") && !Has("no-create"),
            IsExclusive = Has("exclusive"),
            IsCompressed = Has("compressed"),
        };
        var flips = PermissionOptions;
        for (var bit = 0; bit < flips.Length; bit++)
        {
            request.Permissions ^= Has(flips[bit]) ? (UnixFileMode)(1 << bit) : 0;
        }

        return request;
    }

    public BinaryPort Open(Context context, Who who, SchemeString file)
    {
        var name = file.ToString();
        if (IsCompressed && direction == Direction.Both)
        {
            throw Violation.Assertion(who, "a compressed file cannot be both read and written", new Value(file));
        }

        var size = PortSettings.SizeIn(context, PortSettings.FileBufferSize);
        var port = new BinaryPort(name, direction, new FileDevice(OpenStream(who, name), size, Appends), Buffering);
        if (IsCompressed)
        {
            CompressedFiles.Compress(context, who, port);
        }

        return port;
    }

    private FileStream OpenStream(Who who, string name)
    {
        var path = FileNames.Expand(name);
        var options = new FileStreamOptions
        {
            Mode = Creation,
            Access = direction switch
            {
                Direction.Input => FileAccess.Read,
                Direction.Output => FileAccess.Write,
                _ => FileAccess.ReadWrite,
            },
            Share = IsExclusive ? FileShare.None : FileShare.ReadWrite | FileShare.Delete,
            BufferSize = 0,
        };
        if (!OperatingSystem.IsWindows() && Creation is not (FileMode.Open or FileMode.Truncate))
        {
            options.UnixCreateMode = Permissions;
        }

        try
        {
            // A device such as /dev/null is written to, never deleted.
            if (Replaces && FileStatus.Of(path, followsLinks: false) is { Kind: FileKind.Regular or FileKind.Link })
            {
                File.Delete(path);
            }

            var stream = new FileStream(path, options);
            if (Appends && stream.CanSeek)
            {
                stream.Seek(0, SeekOrigin.End);
            }

            return stream;
        }
        catch (Exception refusal) when (IOViolation.IsRefusal(refusal))
        {
            throw Creation == FileMode.CreateNew && Path.Exists(path)
                ? IOViolation.OnFile(who, name, ConditionTypes.IOFileAlreadyExists, "the file already exists")
                : IOViolation.OnFile(who, name, refusal);
        }
    }
}
