using Sickle.Compression;
using Sickle.Ports.Devices;

namespace Sickle.Ports.Primitives;

/// <summary>Makes a file port compress its output, or decompress its input if that is compressed.</summary>
internal static class CompressedFiles
{
    [Primitive("port-file-compressed!")]
    public static void Compress(Context context, Who who, Port port)
    {
        port.Require(who, Direction.Both);
        var bytes = port as BinaryPort ?? (port.Medium as TranscodingDevice)?.Bytes;
        if (bytes?.Device.Descriptor is null || port.Direction == Direction.Both)
        {
            throw Violation.WrongType(who, new(port), "a file port for either input or output");
        }

        if (bytes.Device is CompressedDevice)
        {
            return;
        }

        if (port.IsOutput)
        {
            port.Drain(who);
            var format = CompressionSettings.CurrentFormat(context);
            var effort = CompressionSettings.CurrentEffort(context);
            bytes.Interpose(file => new CompressingDevice(file, format, effort));
            return;
        }

        if (port is TextualPort { Buffered.IsEmpty: false })
        {
            // The characters that were decoded ahead are really compressed bytes.
            PortOperations.Seek(who, port, PortOperations.GetPosition(who, port));
        }

        if (Recognize(who, bytes) is { } found)
        {
            bytes.Interpose(file => new DecompressingDevice(who, file, found));
        }
    }

    private static CompressionFormat? Recognize(Who who, BinaryPort bytes)
    {
        while (bytes.Buffered.Length < CompressedStreams.SignatureLength && bytes.FillMore(who))
        {
            // The signature stays in the buffer, to be read again.
        }

        return CompressedStreams.Recognize(bytes.Buffered);
    }
}
