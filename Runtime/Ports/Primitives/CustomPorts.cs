using Sickle.Ports.Devices;

namespace Sickle.Ports.Primitives;

/// <summary>Ports whose devices are Scheme procedures.</summary>
internal static class CustomPorts
{
    [Primitive("make-custom-binary-input-port")]
    public static BinaryPort BinaryInput(
        Context context, Who who, SchemeString id, Procedure read, Value getPosition, Value setPosition, Value close) =>
        Binary(id, Direction.Input, Gather(context, who, read, null, getPosition, setPosition, close));

    [Primitive("make-custom-binary-output-port")]
    public static BinaryPort BinaryOutput(
        Context context, Who who, SchemeString id, Procedure write, Value getPosition, Value setPosition,
        Value close) =>
        Binary(id, Direction.Output, Gather(context, who, null, write, getPosition, setPosition, close));

    [Primitive("make-custom-binary-input/output-port")]
    public static BinaryPort BinaryBoth(
        Context context, Who who, SchemeString id, Procedure read, Procedure write, Value getPosition,
        Value setPosition, Value close) =>
        Binary(id, Direction.Both, Gather(context, who, read, write, getPosition, setPosition, close));

    [Primitive("make-custom-textual-input-port")]
    public static TextualPort TextualInput(
        Context context, Who who, SchemeString id, Procedure read, Value getPosition, Value setPosition, Value close) =>
        Textual(id, Direction.Input, Gather(context, who, read, null, getPosition, setPosition, close));

    [Primitive("make-custom-textual-output-port")]
    public static TextualPort TextualOutput(
        Context context, Who who, SchemeString id, Procedure write, Value getPosition, Value setPosition,
        Value close) =>
        Textual(id, Direction.Output, Gather(context, who, null, write, getPosition, setPosition, close));

    [Primitive("make-custom-textual-input/output-port")]
    public static TextualPort TextualBoth(
        Context context, Who who, SchemeString id, Procedure read, Procedure write, Value getPosition,
        Value setPosition, Value close) =>
        Textual(id, Direction.Both, Gather(context, who, read, write, getPosition, setPosition, close));

    private static BinaryPort Binary(SchemeString id, Direction direction, CustomProcedures procedures) =>
        new(id.ToString(), direction, new CustomBinaryDevice(procedures));

    private static TextualPort Textual(SchemeString id, Direction direction, CustomProcedures procedures) =>
        new(id.ToString(), direction, new CustomTextualDevice(procedures));

    private static CustomProcedures Gather(
        Context context, Who who, Procedure? read, Procedure? write, Value getPosition, Value setPosition,
        Value close) =>
        new(read, write, Optional(who, getPosition), Optional(who, setPosition), Optional(who, close),
            PortSettings.SizeIn(context, PortSettings.CustomBufferSize));

    private static Procedure? Optional(Who who, Value option) =>
        option.IsFalse ? null : option.Ref as Procedure ?? throw Violation.WrongType(who, option, "a procedure or #f");
}
