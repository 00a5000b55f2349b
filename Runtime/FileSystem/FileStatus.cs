using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Sickle.FileSystem;

/// <summary>The values are the type bits of a Unix mode. Devices, pipes and sockets have others.</summary>
internal enum FileKind
{
    Directory = 0x4000,
    Regular = 0x8000,
    Link = 0xA000,
}

/// <summary>A moment, counted from 1970 in UTC.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct FileTime(long Seconds, long Nanoseconds)
{
    public static FileTime From(DateTime utc) => new(
        new DateTimeOffset(utc).ToUnixTimeSeconds(), utc.Ticks % TimeSpan.TicksPerSecond * TimeSpan.NanosecondsPerTick);
}

/// <summary>What the system knows about a file.</summary>
/// <remarks>
/// <see cref="FileInfo"/> tells neither a device from a file nor the time of the last change. So on Unix this asks
/// .NET's own native library, whose structure, unlike C's, is the same on every system and processor.
/// </remarks>
internal sealed partial record FileStatus(
    FileKind Kind, int Permissions, FileTime Accessed, FileTime Changed, FileTime Modified)
{
    private const string NativeLibrary = "libSystem.Native";
    private const int KindBits = 0xF000;

    /// <summary>Null if there is no such file, or it is out of reach.</summary>
    public static FileStatus? Of(string path, bool followsLinks) =>
        path.Length == 0 || path.Contains('\0') ? null
        : OperatingSystem.IsWindows() ? OnWindows(path, followsLinks)
        : (followsLinks ? Stat(path, out var status) : LinkStat(path, out status)) == 0 ? From(status)
        : null;

    public static FileStatus? Of(nint descriptor)
    {
        if (!OperatingSystem.IsWindows())
        {
            return DescriptorStat(descriptor, out var status) == 0 ? From(status) : null;
        }

        try
        {
            using var handle = new SafeFileHandle(descriptor, ownsHandle: false);
            return From(
                FileKind.Regular, File.GetAttributes(handle), File.GetLastAccessTimeUtc(handle),
                File.GetLastWriteTimeUtc(handle));
        }
        catch (Exception refusal) when (Ports.IOViolation.IsRefusal(refusal))
        {
            return null;
        }
    }

    private static FileStatus From(in NativeStatus status) => new(
        (FileKind)(status.Mode & KindBits), status.Mode & ~KindBits, status.Accessed, status.Changed, status.Modified);

    private static FileStatus From(FileKind kind, FileAttributes attributes, DateTime accessed, DateTime modified)
    {
        var permissions = attributes.HasFlag(FileAttributes.ReadOnly) ? 0b100_100_100 : 0b110_110_110;
        return new(kind, permissions, FileTime.From(accessed), FileTime.From(modified), FileTime.From(modified));
    }

    private static FileStatus? OnWindows(string path, bool followsLinks)
    {
        try
        {
            FileSystemInfo file = Directory.Exists(path) ? new DirectoryInfo(path) : new FileInfo(path);
            file = (followsLinks ? file.ResolveLinkTarget(returnFinalTarget: true) : null) ?? file;
            var kind = file.LinkTarget is not null ? FileKind.Link
                : file is DirectoryInfo ? FileKind.Directory
                : FileKind.Regular;
            return file.Exists ? From(kind, file.Attributes, file.LastAccessTimeUtc, file.LastWriteTimeUtc) : null;
        }
        catch (Exception refusal) when (Ports.IOViolation.IsRefusal(refusal))
        {
            return null;
        }
    }

    [LibraryImport(NativeLibrary, EntryPoint = "SystemNative_Stat", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Stat(string path, out NativeStatus status);

    [LibraryImport(NativeLibrary, EntryPoint = "SystemNative_LStat", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int LinkStat(string path, out NativeStatus status);

    [LibraryImport(NativeLibrary, EntryPoint = "SystemNative_FStat")]
    private static partial int DescriptorStat(nint descriptor, out NativeStatus status);

    /// <summary>The size leaves room for the later fields, which are not needed.</summary>
    [StructLayout(LayoutKind.Sequential, Size = 256)]
    private readonly record struct NativeStatus(
        int Flags, int Mode, int User, int Group, long Size, FileTime Accessed, FileTime Modified, FileTime Changed);
}
