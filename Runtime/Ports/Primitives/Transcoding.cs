namespace Sickle.Ports.Primitives;

/// <summary>Codecs, transcoders, and the conversions that use them.</summary>
internal static class Transcoding
{
    [Primitive("latin-1-codec", Traits.Removable)]
    public static Codec Latin1() => Codec.Latin1;

    [Primitive("utf-8-codec", Traits.Removable)]
    public static Codec Utf8() => Codec.Utf8;

    [Primitive("utf-16-codec", Traits.Removable)]
    public static Codec Utf16() => Codec.Utf16;

    [Primitive("chez:utf-16-codec")]
    public static Codec Utf16Big() => Codec.Utf16;

    [Primitive("chez:utf-16-codec")]
    public static Codec Utf16(Who who, Value endianness) => (endianness.Ref as Symbol)?.Name switch
    {
        "big" => Codec.Utf16,
        "little" => Codec.Utf16Little,
        _ => throw Violation.WrongType(who, endianness, "an endianness (big or little)"),
    };

    [Primitive("utf-16be-codec", Traits.Removable)]
    public static Codec UnmarkedUtf16Big() => Codec.UnmarkedUtf16Big;

    [Primitive("utf-16le-codec", Traits.Removable)]
    public static Codec UnmarkedUtf16Little() => Codec.UnmarkedUtf16Little;

    [Primitive("native-transcoder", Traits.Removable)]
    public static Transcoder Native() => Transcoder.Native;

    [Primitive("native-eol-style", Traits.Removable)]
    public static Symbol NativeEol() => EolOf(Transcoder.Native);

    [Primitive("make-transcoder")]
    public static Transcoder Make(Codec codec) => new(codec, Transcoder.Native.Eol, ErrorMode.Replace);

    [Primitive("make-transcoder")]
    public static Transcoder Make(Who who, Codec codec, Value eol) =>
        new(codec, PortOptions.ToEolStyle(who, eol), ErrorMode.Replace);

    [Primitive("make-transcoder")]
    public static Transcoder Make(Who who, Codec codec, Value eol, Value errors) =>
        new(codec, PortOptions.ToEolStyle(who, eol), PortOptions.ToErrorMode(who, errors));

    [Primitive("transcoder?", Traits.Pure)]
    public static bool IsTranscoder(Value value) => value.Ref is Transcoder;

    [Primitive("transcoder-codec")]
    public static Codec CodecOf(Transcoder transcoder) => transcoder.Codec;

    [Primitive("transcoder-eol-style")]
    public static Symbol EolOf(Transcoder transcoder) => PortOptions.Name(transcoder.Eol);

    [Primitive("transcoder-error-handling-mode")]
    public static Symbol ErrorModeOf(Transcoder transcoder) => PortOptions.Name(transcoder.Errors);

    [Primitive("transcoded-port")]
    public static TextualPort Transcode(Who who, BinaryPort port, Transcoder transcoder)
    {
        port.Require(who, Direction.Both);
        return port.Transcode(transcoder);
    }

    [Primitive("bytevector->string")]
    public static SchemeString Decode(Who who, byte[] bytes, Transcoder transcoder) =>
        new(MemoryPorts.OpenInput(bytes).Transcode(transcoder).ReadUpTo(who, long.MaxValue));

    [Primitive("string->bytevector")]
    public static byte[] Encode(Who who, SchemeString text, Transcoder transcoder)
    {
        var port = MemoryPorts.OpenBytevectorOutput().Transcode(transcoder);
        port.Write(who, text.Chars);
        return MemoryPorts.TakeBytes(who, port);
    }
}
