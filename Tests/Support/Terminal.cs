using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using Porta.Pty;

namespace Sickle.Tests.Support;

/// <summary>A process on a real pseudo-terminal: the test types keys, and reads what a user would see.</summary>
internal sealed class Terminal : IDisposable
{
    private const int Rows = 40;
    private const int Columns = 120;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(40);

    private readonly IPtyConnection connection;
    private readonly Screen screen;
    private readonly Lock keyboard = new();
    private int seen;

    public Terminal(string[] command, string folder, Dictionary<string, string> variables)
    {
        var options = new PtyOptions
        {
            App = command[0],
            CommandLine = command[1..],
            Cwd = folder,
            Rows = Rows,
            Cols = Columns,
            Environment = variables,
        };
        connection = PtyProvider.SpawnAsync(options, CancellationToken.None).GetAwaiter().GetResult();
        screen = new Screen(Rows, Columns, Type);
        new Thread(Display) { IsBackground = true }.Start();
    }

    public void Type(string keys)
    {
        lock (keyboard)
        {
            connection.WriterStream.Write(Encoding.UTF8.GetBytes(keys));
            connection.WriterStream.Flush();
        }
    }

    /// <summary>Waits for a prompt, which ends with ">" or ":", then types a line.</summary>
    public void Enter(string line)
    {
        Expect(@"[>:]\z");
        Type(line + "\r");
    }

    /// <summary>Waits for a match that comes after the last one. ^ and $ match at each line.</summary>
    public void Expect(string pattern)
    {
        var regex = new Regex(pattern, RegexOptions.Multiline);
        Await(pattern, shown =>
        {
            var text = shown.Text;
            var match = regex.Match(text, Math.Min(seen, text.Length));
            seen = match.Success ? match.Index + match.Length : seen;
            return match.Success;
        });
    }

    /// <summary>Waits until the text ends in this way, as the entry that is being edited does.</summary>
    public void ExpectEnding(string text) => Await(text, shown => shown.Text.EndsWith(text, StringComparison.Ordinal));

    public void Await(string description, Func<Screen, bool> holds)
    {
        var started = Stopwatch.GetTimestamp();
        lock (screen)
        {
            while (!holds(screen))
            {
                if (Stopwatch.GetElapsedTime(started) > Patience)
                {
                    throw new TimeoutException($"Expected {description} on this screen:\n{screen.Text}");
                }

                Monitor.Wait(screen, TimeSpan.FromSeconds(1));
            }
        }
    }

    public int ExitStatus() => connection.WaitForExit((int)Patience.TotalMilliseconds)
        ? connection.ExitCode
        : throw new TimeoutException("The process did not end.");

    public void Dispose()
    {
        // A hang-up alone does not end a process that is busy.
        try
        {
            using var process = connection.WaitForExit(0) ? null : Process.GetProcessById(connection.Pid);
            process?.Kill(entireProcessTree: true);
        }
        catch (ArgumentException)
        {
            // It has just ended.
        }

        connection.Dispose();
    }

    private void Display()
    {
        var (bytes, characters, decoder) = (new byte[4096], new char[4097], Encoding.UTF8.GetDecoder());
        try
        {
            while (connection.ReaderStream.Read(bytes) is > 0 and var count)
            {
                lock (screen)
                {
                    screen.Write(new string(characters, 0, decoder.GetChars(bytes, 0, count, characters, 0)));
                    Monitor.PulseAll(screen);
                }
            }
        }
        catch (Exception closed) when (closed is IOException or ObjectDisposedException)
        {
            // This is how a pseudo-terminal ends.
        }
    }
}
