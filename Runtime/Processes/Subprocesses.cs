using System.ComponentModel;
using Sickle.Ports;
using Sickle.Ports.Devices;

namespace Sickle.Processes;

/// <summary>A running command, and the pipes to its standard streams. Its errors need not have one.</summary>
internal sealed record Child(int Id, Device<byte> Input, Device<byte> Output, Device<byte>? Errors);

/// <summary>Runs commands in the system's shell.</summary>
internal static class Subprocesses
{
    /// <summary>The exit status, or the negated number of the signal that ended the command.</summary>
    [Primitive("system")]
    public static long Run(Who who, SchemeString command) =>
        Launch(who, command, text => OperatingSystem.IsWindows() ? WindowsShell.Run(text) : UnixShell.Run(text));

    [Primitive("process")]
    public static Value StartTextual(Context context, Who who, SchemeString command)
    {
        var child = Start(context, who, command, pipesErrors: false);
        var transcoder = PortSettings.TranscoderIn(context);
        return Pair.List(
            Connect(child, "stdout", child.Output, BufferMode.Block, transcoder),
            Connect(child, "stdin", child.Input, BufferMode.Line, transcoder),
            Value.Fixnum(child.Id));
    }

    [Primitive("open-process-ports")]
    public static Value OpenPorts(Context context, Who who, SchemeString command) =>
        OpenPorts(context, who, command, Symbol.Named("block"));

    [Primitive("open-process-ports")]
    public static Value OpenPorts(Context context, Who who, SchemeString command, Value bufferMode) =>
        OpenPorts(context, who, command, bufferMode, Value.False);

    [Primitive("open-process-ports")]
    public static Value OpenPorts(Context context, Who who, SchemeString command, Value bufferMode, Value transcoder)
    {
        var mode = PortOptions.ToBufferMode(who, bufferMode);
        var transcoding = PortOptions.ToTranscoder(who, transcoder);
        var child = Start(context, who, command, pipesErrors: true);
        return MultipleValues.Of(
            Connect(child, "stdin", child.Input, mode, transcoding),
            Connect(child, "stdout", child.Output, mode, transcoding),
            Connect(child, "stderr", child.Errors!, mode, transcoding),
            Value.Fixnum(child.Id));
    }

    private static Child Start(Context context, Who who, SchemeString command, bool pipesErrors)
    {
        var size = PortSettings.SizeIn(context, PortSettings.FileBufferSize);
        return Launch(who, command, text => OperatingSystem.IsWindows()
            ? WindowsShell.Start(text, pipesErrors, size)
            : UnixShell.Start(text, pipesErrors, size));
    }

    private static T Launch<T>(Who who, SchemeString command, Func<string, T> start)
    {
        if (command.Chars.Contains(0))
        {
            throw Violation.Assertion(who, "a command cannot hold a null character", new Value(command));
        }

        // What the program has written must come before what the command writes.
        StandardOutput.Out.Flush(who);
        try
        {
            return start(command.ToString());
        }
        catch (Win32Exception refusal)
        {
            var reason = $"cannot run the command: {refusal.Message}";
            throw Violation.Of(Condition.Simple(ConditionTypes.IO), who, reason, new Value(command));
        }
    }

    private static Value Connect(Child child, string stream, Device<byte> pipe, BufferMode mode, Transcoder? transcoder)
    {
        var direction = pipe == child.Input ? Direction.Output : Direction.Input;
        var port = new BinaryPort($"pid {Value.Fixnum(child.Id)} {stream}", direction, pipe, mode);
        return new(PortOptions.Transcode(port, transcoder));
    }
}
