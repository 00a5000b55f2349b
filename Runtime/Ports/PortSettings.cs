using Sickle.Control;

namespace Sickle.Ports;

/// <summary>The parameters that shape new ports. Scheme sets them only through views that check the value.</summary>
internal static class PortSettings
{
    public static readonly Parameter CurrentTranscoder = new("current-transcoder", new(Transcoder.Native), null);
    public static readonly Parameter FileBufferSize = new("file-buffer-size", Value.Fixnum(16 * 1024), null);
    public static readonly Parameter CustomBufferSize = new("custom-port-buffer-size", Value.Fixnum(1024), null);

    private const int LargestBuffer = 1 << 24;

    [Primitive("$current-transcoder-parameter")]
    public static Parameter TranscoderParameter() => CurrentTranscoder;

    [Primitive("$file-buffer-size-parameter")]
    public static Parameter FileBufferParameter() => FileBufferSize;

    [Primitive("$custom-port-buffer-size-parameter")]
    public static Parameter CustomBufferParameter() => CustomBufferSize;

    public static Transcoder TranscoderIn(Context context) => (Transcoder)CurrentTranscoder.Get(context).Ref!;

    public static int SizeIn(Context context, Parameter size) => (int)Math.Min(size.Get(context).Bits, LargestBuffer);
}
