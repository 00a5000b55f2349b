using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Sickle.Ports.Devices;

/// <summary>A Unix file descriptor. Unlike a <see cref="FileStream"/>, it shares its offset with other users.</summary>
internal sealed partial class DescriptorDevice(SafeFileHandle handle, int bufferSize) : Device<byte>
{
    private const int GetStatusFlags = 3;

    public override int BufferSize => bufferSize;

    public override bool IsFile => true;

    public override nint? Descriptor => Number;

    public override bool IsReady => UnixDescriptors.IsReadable(Number);

    public override bool HasRoom => UnixDescriptors.IsWritable(Number);

    public override bool HasPosition => CanSeek;

    public override bool CanSeek { get; } = Move(handle, 0, SeekOrigin.Current) >= 0;

    public override bool HasLength => CanSeek;

    public override bool CanSetLength => CanSeek && Owner.IsOutput;

    private int Number => (int)handle.DangerousGetHandle();

    /// <summary>Whether the descriptor has <c>O_NONBLOCK</c>, or null if it is not open.</summary>
    public static bool? IsNonblocking(int descriptor) => Control(descriptor, GetStatusFlags) is >= 0 and var flags
        ? (flags & (OperatingSystem.IsLinux() ? 0x800 : 0x4)) != 0
        : null;

    public override int Read(Who who, Span<byte> destination)
    {
        try
        {
            return UnixDescriptors.Read(Number, destination);
        }
        catch (IOException refusal)
        {
            throw IOViolation.OnPort(who, Owner, ConditionTypes.IORead, refusal.Message);
        }
        finally
        {
            GC.KeepAlive(handle);
        }
    }

    public override void Write(Who who, ReadOnlySpan<byte> elements)
    {
        try
        {
            if (!UnixDescriptors.TryWrite(Number, elements))
            {
                throw new IOException("nothing reads the pipe any more");
            }
        }
        catch (IOException refusal)
        {
            throw IOViolation.OnPort(who, Owner, ConditionTypes.IOWrite, refusal.Message);
        }
    }

    public override Value GetPosition(Who who, int unread) =>
        Value.Fixnum(Move(handle, 0, SeekOrigin.Current) - unread);

    public override void Seek(Who who, Value position)
    {
        if (Move(handle, Offset(who, position, long.MaxValue), SeekOrigin.Begin) < 0)
        {
            throw IOViolation.InvalidPosition(who, Owner, position);
        }
    }

    public override Value GetLength(Who who)
    {
        var position = Move(handle, 0, SeekOrigin.Current);
        var length = Move(handle, 0, SeekOrigin.End);
        Move(handle, position, SeekOrigin.Begin);
        return Value.Fixnum(Math.Max(length, 0));
    }

    public override void SetLength(Who who, Value length)
    {
        if (Truncate(handle, Offset(who, length, long.MaxValue)) < 0)
        {
            throw IOViolation.OnPort(who, Owner, ConditionTypes.IOWrite, Marshal.GetLastPInvokeErrorMessage());
        }
    }

    public override void Close(Who who) => handle.Dispose();

    // .NET's own native library takes 64-bit offsets on every processor.
    [LibraryImport("libSystem.Native", EntryPoint = "SystemNative_LSeek")]
    private static partial long Move(SafeFileHandle handle, long offset, SeekOrigin origin);

    [LibraryImport("libSystem.Native", EntryPoint = "SystemNative_FTruncate", SetLastError = true)]
    private static partial int Truncate(SafeFileHandle handle, long length);

    [LibraryImport("libc", EntryPoint = "fcntl")]
    private static partial int Control(int descriptor, int command);
}
