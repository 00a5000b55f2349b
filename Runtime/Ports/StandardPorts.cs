using System.Runtime.ExceptionServices;
using Sickle.Control;
using Sickle.Ports.Devices;

namespace Sickle.Ports;

/// <summary>The current ports, and what a program's host must tell them.</summary>
internal static class StandardPorts
{
    public static readonly TextualPort Input = new("stdin", Direction.Input, new StandardTextInput());

    public static readonly TextualPort Output =
        new("stdout", Direction.Output, new StandardTextOutput(StandardOutput.Out));

    public static readonly TextualPort Error =
        new("stderr", Direction.Output, new StandardTextOutput(StandardOutput.Error));

    public static readonly Parameter CurrentInput = Current("current-input-port", Input);
    public static readonly Parameter CurrentOutput = Current("current-output-port", Output);
    public static readonly Parameter CurrentError = Current("current-error-port", Error);

    /// <summary>
    /// Whether the process is a Scheme program, whose host promises to call <see cref="Flush"/>. Otherwise Scheme is a
    /// guest: it uses <see cref="Console"/>, and holds nothing back.
    /// </summary>
    public static bool OwnsProcess { get; set; }

    /// <summary>Flushes the open files and standard output. A reader that has gone away is no error.</summary>
    /// <exception cref="SchemeException">Some output could not be written. All the rest was.</exception>
    public static void Flush()
    {
        SchemeException? firstFailure = null;
        foreach (var port in OpenFiles.Snapshot())
        {
            try
            {
                port.Flush("flush-output-port");
            }
            catch (SchemeException failure)
            {
                firstFailure ??= failure;
            }
        }

        StandardOutput.Out.FlushIfRead("flush-output-port");
        if (firstFailure is not null)
        {
            ExceptionDispatchInfo.Throw(firstFailure);
        }
    }

    [Primitive("$current-input-parameter")]
    public static Parameter InputParameter() => CurrentInput;

    [Primitive("$current-output-parameter")]
    public static Parameter OutputParameter() => CurrentOutput;

    [Primitive("$current-error-parameter")]
    public static Parameter ErrorParameter() => CurrentError;

    [Primitive("$standard-textual-port")]
    public static TextualPort OnDescriptor(int descriptor) => descriptor switch { 0 => Input, 1 => Output, _ => Error };

    [Primitive("standard-input-port")]
    public static BinaryPort OpenInput() => new("stdin", Direction.Input, new StandardByteInput());

    [Primitive("standard-output-port")]
    public static BinaryPort OpenOutput() =>
        new("stdout", Direction.Output, new StandardByteOutput(StandardOutput.Out));

    [Primitive("standard-error-port")]
    public static BinaryPort OpenError() =>
        new("stderr", Direction.Output, new StandardByteOutput(StandardOutput.Error));

    public static Port In(Context context, Who who) => Any(who, CurrentInput.Get(context));

    public static Port Out(Context context, Who who) => Any(who, CurrentOutput.Get(context));

    public static TextualPort TextIn(Context context, Who who) => Textual(who, CurrentInput.Get(context));

    public static TextualPort TextOut(Context context, Who who) => Textual(who, CurrentOutput.Get(context));

    public static BinaryPort BytesIn(Context context, Who who) => Binary(who, CurrentInput.Get(context));

    public static BinaryPort BytesOut(Context context, Who who) => Binary(who, CurrentOutput.Get(context));

    private static Port Any(Who who, Value port) => port.Ref as Port ?? throw Violation.WrongType(who, port, "a port");

    private static TextualPort Textual(Who who, Value port) =>
        port.Ref as TextualPort ?? throw Violation.Assertion(who, "the current port is not a textual port", port);

    private static BinaryPort Binary(Who who, Value port) =>
        port.Ref as BinaryPort ?? throw Violation.Assertion(who, "the current port is not a binary port", port);

    private static Parameter Current(string name, TextualPort port) => new(name, new Value(port), null);
}
