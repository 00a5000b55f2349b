using System.Diagnostics.CodeAnalysis;
using Microsoft.Win32.SafeHandles;
using Sickle.Ports.Devices;

namespace Sickle.Ports.Primitives;

/// <summary>Ports on files that are already open: the standard streams, and any other descriptor.</summary>
internal static class DescriptorPorts
{
    [Primitive("file-port?")]
    public static bool IsFilePort(Port port) => port.Medium.Descriptor is not null;

    [Primitive("port-file-descriptor")]
    public static long DescriptorOf(Who who, Port port)
    {
        port.Require(who, Direction.Both);
        return port.Medium.Descriptor ?? throw Violation.WrongType(who, new(port), "a file port");
    }

    [Primitive("$open-standard-port")]
    public static Port OpenStandard(Symbol caller, int descriptor, Value bufferMode, Value transcoder)
    {
        var (name, direction, device) = descriptor switch
        {
            0 => ("stdin", Direction.Input, (Device<byte>)new StandardByteInput()),
            1 => ("stdout", Direction.Output, new StandardByteOutput(StandardOutput.Out)),
            _ => ("stderr", Direction.Output, new StandardByteOutput(StandardOutput.Error)),
        };
        var port = new BinaryPort(name, direction, device, PortOptions.ToBufferMode(caller.Name, bufferMode));
        return PortOptions.Transcode(port, PortOptions.ToTranscoder(caller.Name, transcoder));
    }

    [Primitive("$open-descriptor")]
    public static Port Open(
        Context context, Symbol caller, bool reads, bool writes, Value descriptor, Value bufferMode, Value transcoder)
    {
        Who who = caller.Name;
        var number = descriptor is { IsFixnum: true, Bits: >= 0 and <= int.MaxValue }
            ? (int)descriptor.Bits
            : throw Violation.WrongType(who, descriptor, "a file descriptor");
        var direction = PortOptions.ToDirection(reads, writes);
        var mode = PortOptions.ToBufferMode(who, bufferMode);
        var transcoding = PortOptions.ToTranscoder(who, transcoder);
        if (OperatingSystem.IsWindows())
        {
            return (number, direction) is (0, Direction.Input) or (1 or 2, Direction.Output)
                ? OpenStandard(caller, number, bufferMode, transcoder)
                : throw Violation.Restriction(who, "Windows has descriptors only for the standard streams", descriptor);
        }

        var isNonblocking = DescriptorDevice.IsNonblocking(number)
            ?? throw Violation.WrongType(who, descriptor, "an open file descriptor");
        var device = new DescriptorDevice(Adopt(number), PortSettings.SizeIn(context, PortSettings.FileBufferSize));
        var port = new BinaryPort($"fd {descriptor}", direction, device, mode) { IsNonblocking = isNonblocking };
        return PortOptions.Transcode(port, transcoding);
    }

    /// <summary>Closing the port closes the descriptor. Forgetting it does not: others may still use that.</summary>
    [SuppressMessage("Usage", "CA1816", Justification = "The handle must not close when it is collected.")]
    private static SafeFileHandle Adopt(int descriptor)
    {
        var handle = new SafeFileHandle(descriptor, ownsHandle: true);
        GC.SuppressFinalize(handle);
        return handle;
    }
}
