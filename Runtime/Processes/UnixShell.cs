using System.Collections;
using System.ComponentModel;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using Sickle.Ports.Devices;

namespace Sickle.Processes;

/// <summary>Runs commands with /bin/sh. A refusal is a <see cref="Win32Exception"/>, as on Windows.</summary>
/// <remarks>
/// It calls the C library, because .NET's processes cannot tell a signal from an exit status, and pass on the
/// runtime's ignoring of SIGPIPE, so that a command would outlive its reader.
/// </remarks>
internal static unsafe partial class UnixShell
{
    private const string Shell = "/bin/sh";
    private const int BrokenPipeSignal = 13;
    private const short ResetsSignals = 0x04;
    private const int CloseOnExec = 0x10;
    private const int SmallStack = 256 * 1024;

    /// <summary>More words than any system's spawn attributes, file actions or signal set take.</summary>
    private const int OpaqueSize = 128;

    public static int Run(string command)
    {
        var status = Wait(Spawn(command, [])) ?? throw new Win32Exception();
        var signal = status & 0x7F;
        return signal == 0 ? (status >> 8) & 0xFF : -signal;
    }

    public static Child Start(string command, bool pipesErrors, int bufferSize)
    {
        List<SafeFileHandle> ours = [], theirs = [];
        try
        {
            for (var stream = 0; stream < (pipesErrors ? 3 : 2); stream++)
            {
                var (reading, writing) = MakePipe();
                ours.Add(stream == 0 ? writing : reading);
                theirs.Add(stream == 0 ? reading : writing);
            }

            var id = Spawn(command, theirs);

            // Until something waits for it, a command that has ended stays in the system's table of processes.
            new Thread(() => Wait(id), SmallStack) { IsBackground = true }.UnsafeStart();
            var pipes = ours.ConvertAll(handle => new DescriptorDevice(handle, bufferSize));
            ours.Clear();
            return new(id, pipes[0], pipes[1], pipesErrors ? pipes[2] : null);
        }
        finally
        {
            ours.ForEach(handle => handle.Dispose());
            theirs.ForEach(handle => handle.Dispose());
        }
    }

    private static (SafeFileHandle Reading, SafeFileHandle Writing) MakePipe()
    {
        var ends = stackalloc int[2];
        return Pipe(ends, CloseOnExec) == 0
            ? (new(ends[0], ownsHandle: true), new(ends[1], ownsHandle: true))
            : throw new Win32Exception();
    }

    private static int Spawn(string command, List<SafeFileHandle> streams)
    {
        var actions = stackalloc long[OpaqueSize];
        var attributes = stackalloc long[OpaqueSize];
        var signals = stackalloc long[OpaqueSize];
        Check(InitializeActions(actions));
        Check(InitializeAttributes(attributes));
        try
        {
            Check(EmptySignals(signals) | AddSignal(signals, BrokenPipeSignal));
            Check(SetDefaultSignals(attributes, signals) | SetFlags(attributes, ResetsSignals));
            for (var stream = 0; stream < streams.Count; stream++)
            {
                Check(AddDuplicate(actions, (int)streams[stream].DangerousGetHandle(), stream));
            }

            // .NET keeps the variables that a program sets apart from C's.
            var variables = Environment.GetEnvironmentVariables().Cast<DictionaryEntry>();
            string?[] environment = [.. variables.Select(entry => $"{entry.Key}={entry.Value}"), null];
            Check(Spawn(out var id, Shell, actions, attributes, [Shell, "-c", command, null], environment));
            return id;
        }
        finally
        {
            _ = DestroyAttributes(attributes);
            _ = DestroyActions(actions);
        }
    }

    /// <summary>The status of the command once it has ended, or null if the system will not tell.</summary>
    private static int? Wait(int id)
    {
        while (true)
        {
            if (Wait(id, out var status, 0) >= 0)
            {
                return status;
            }

            if (Marshal.GetLastPInvokeError() != UnixDescriptors.Interrupted)
            {
                return null;
            }
        }
    }

    private static void Check(int error)
    {
        if (error != 0)
        {
            throw new Win32Exception(error);
        }
    }

    // Unlike pipe2, .NET's own native library has this on macOS too.
    [LibraryImport("libSystem.Native", EntryPoint = "SystemNative_Pipe", SetLastError = true)]
    private static partial int Pipe(int* ends, int flags);

    [LibraryImport("libc", EntryPoint = "posix_spawn", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Spawn(
        out int id, string path, long* actions, long* attributes, string?[] arguments, string?[] environment);

    [LibraryImport("libc", EntryPoint = "waitpid", SetLastError = true)]
    private static partial int Wait(int id, out int status, int options);

    [LibraryImport("libc", EntryPoint = "posix_spawn_file_actions_init")]
    private static partial int InitializeActions(long* actions);

    [LibraryImport("libc", EntryPoint = "posix_spawn_file_actions_adddup2")]
    private static partial int AddDuplicate(long* actions, int descriptor, int copy);

    [LibraryImport("libc", EntryPoint = "posix_spawn_file_actions_destroy")]
    private static partial int DestroyActions(long* actions);

    [LibraryImport("libc", EntryPoint = "posix_spawnattr_init")]
    private static partial int InitializeAttributes(long* attributes);

    [LibraryImport("libc", EntryPoint = "posix_spawnattr_setflags")]
    private static partial int SetFlags(long* attributes, short flags);

    [LibraryImport("libc", EntryPoint = "posix_spawnattr_setsigdefault")]
    private static partial int SetDefaultSignals(long* attributes, long* signals);

    [LibraryImport("libc", EntryPoint = "posix_spawnattr_destroy")]
    private static partial int DestroyAttributes(long* attributes);

    [LibraryImport("libc", EntryPoint = "sigemptyset")]
    private static partial int EmptySignals(long* signals);

    [LibraryImport("libc", EntryPoint = "sigaddset")]
    private static partial int AddSignal(long* signals, int signal);
}
