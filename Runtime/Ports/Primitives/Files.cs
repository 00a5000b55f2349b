using Sickle.FileSystem;

namespace Sickle.Ports.Primitives;

/// <summary>Opening and deleting files, as R6RS and R7RS do it.</summary>
internal static class Files
{
    [Primitive("file-exists?")]
    public static bool Exists(SchemeString path) => Path.Exists(FileNames.Expand(path.ToString()));

    [Primitive("delete-file")]
    public static void Delete(Who who, SchemeString file)
    {
        var name = file.ToString();
        if (!Exists(file))
        {
            throw IOViolation.NoSuchFile(who, name);
        }

        try
        {
            File.Delete(FileNames.Expand(name));
        }
        catch (Exception refusal) when (IOViolation.IsRefusal(refusal))
        {
            throw IOViolation.OnFile(who, name, refusal);
        }
    }

    /// <summary>Serves the three openers of (rnrs io ports). The options are a list of symbols.</summary>
    [Primitive("$open-file")]
    public static Port Open(
        Context context, Symbol caller, bool reads, bool writes, Value path, Value options, Value bufferMode,
        Value transcoder)
    {
        Who who = caller.Name;
        var name = path.Ref as SchemeString ?? throw Violation.WrongType(who, path, "a string");
        var request = FileRequest.FromFileOptions(PortOptions.ToDirection(reads, writes), Pair.ToArray(who, options));
        request.Buffering = PortOptions.ToBufferMode(who, bufferMode);
        var transcoding = PortOptions.ToTranscoder(who, transcoder);
        return PortOptions.Transcode(request.Open(context, who, name), transcoding);
    }

    [Primitive("open-input-file")]
    public static TextualPort OpenText(Context context, Who who, SchemeString path) =>
        AsText(context, OpenBytes(context, who, path));

    [Primitive("open-output-file")]
    public static TextualPort CreateText(Context context, Who who, SchemeString path) =>
        AsText(context, new FileRequest(Direction.Output, FileMode.CreateNew).Open(context, who, path));

    /// <summary>R7RS leaves open what happens to an existing file, and its programs expect it to be replaced.</summary>
    [Primitive("r7rs:open-output-file")]
    public static TextualPort ReplaceText(Context context, Who who, SchemeString path) =>
        AsText(context, ReplaceBytes(context, who, path));

    [Primitive("open-binary-input-file")]
    public static BinaryPort OpenBytes(Context context, Who who, SchemeString path) =>
        new FileRequest(Direction.Input, FileMode.Open).Open(context, who, path);

    [Primitive("open-binary-output-file")]
    public static BinaryPort ReplaceBytes(Context context, Who who, SchemeString path) =>
        new FileRequest(Direction.Output, FileMode.Create).Open(context, who, path);

    public static TextualPort AsText(Context context, BinaryPort port) =>
        port.Transcode(PortSettings.TranscoderIn(context));
}
