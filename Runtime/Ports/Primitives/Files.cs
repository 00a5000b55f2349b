using Sickle.Ports.Devices;

namespace Sickle.Ports.Primitives;

/// <summary>Opening and deleting files.</summary>
internal static class Files
{
    [Primitive("file-exists?")]
    public static bool Exists(SchemeString path) => Path.Exists(path.ToString());

    [Primitive("delete-file")]
    public static void Delete(Who who, SchemeString file)
    {
        var path = file.ToString();
        if (!Path.Exists(path))
        {
            throw IOViolation.NoSuchFile(who, path);
        }

        try
        {
            File.Delete(path);
        }
        catch (Exception refusal) when (IOViolation.IsRefusal(refusal))
        {
            throw IOViolation.OnFile(who, path, refusal);
        }
    }

    /// <summary>Serves the three openers of (rnrs io ports). The options are a list of symbols.</summary>
    [Primitive("$open-file")]
    public static Port Open(
        Symbol caller, bool reads, bool writes, Value path, Value options, Value bufferMode, Value transcoder)
    {
        Who who = caller.Name;
        var name = path.Ref as SchemeString ?? throw Violation.WrongType(who, path, "a string");
        var direction = !writes ? Direction.Input : reads ? Direction.Both : Direction.Output;
        var creation = writes ? Creation(Pair.ToArray(who, options)) : FileMode.Open;
        var buffering = PortOptions.ToBufferMode(who, bufferMode);
        var transcoding = PortOptions.ToTranscoder(who, transcoder);
        return PortOptions.Transcode(Open(who, name, direction, creation, buffering), transcoding);
    }

    [Primitive("open-input-file")]
    public static TextualPort OpenText(Who who, SchemeString path) => OpenBytes(who, path).Transcode(Transcoder.Native);

    [Primitive("open-output-file")]
    public static TextualPort CreateText(Who who, SchemeString path) =>
        Open(who, path, Direction.Output, FileMode.CreateNew).Transcode(Transcoder.Native);

    /// <summary>R7RS leaves open what happens to an existing file, and its programs expect it to be replaced.</summary>
    [Primitive("r7rs:open-output-file")]
    public static TextualPort ReplaceText(Who who, SchemeString path) =>
        ReplaceBytes(who, path).Transcode(Transcoder.Native);

    [Primitive("open-binary-input-file")]
    public static BinaryPort OpenBytes(Who who, SchemeString path) => Open(who, path, Direction.Input, FileMode.Open);

    [Primitive("open-binary-output-file")]
    public static BinaryPort ReplaceBytes(Who who, SchemeString path) =>
        Open(who, path, Direction.Output, FileMode.Create);

    private static FileMode Creation(Value[] options)
    {
        bool Has(string name) => Array.Exists(options, Symbol.Named(name).Is);
        var truncates = !Has("no-truncate");
        return Has("no-create") ? (truncates ? FileMode.Truncate : FileMode.Open)
            : Has("no-fail") ? (truncates ? FileMode.Create : FileMode.OpenOrCreate)
            : FileMode.CreateNew;
    }

    private static BinaryPort Open(
        Who who, SchemeString file, Direction direction, FileMode creation, BufferMode buffering = BufferMode.Block)
    {
        var path = file.ToString();
        var access = direction switch
        {
            Direction.Input => FileAccess.Read,
            Direction.Output => FileAccess.Write,
            _ => FileAccess.ReadWrite,
        };
        try
        {
            var stream = new FileStream(path, creation, access, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            return new BinaryPort(path, direction, new FileDevice(stream), buffering);
        }
        catch (Exception refusal) when (IOViolation.IsRefusal(refusal))
        {
            throw creation == FileMode.CreateNew && Path.Exists(path)
                ? IOViolation.OnFile(who, path, ConditionTypes.IOFileAlreadyExists, "the file already exists")
                : IOViolation.OnFile(who, path, refusal);
        }
    }
}
