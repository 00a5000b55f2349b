using System.Runtime.CompilerServices;
using System.Text;
using Sickle.Control;

namespace Sickle.Ports.Devices;

/// <summary>The one buffer of standard output or standard error, shared by all their ports and all threads.</summary>
internal sealed class StandardOutput
{
    public static readonly StandardOutput Out = new(1, 16 * 1024);
    public static readonly StandardOutput Error = new(2, 1024);

    /// <summary>What a shell reports for a process that SIGPIPE ended.</summary>
    private const int BrokenPipeStatus = 141;

    private readonly Lock gate = new();
    private readonly int descriptor;
    private readonly byte[] buffer;
    private int length;
    private bool? isTerminal;

    /// <summary>The port that wrote last, which a condition names.</summary>
    private Port? writer;

    private StandardOutput(int descriptor, int size) => (this.descriptor, buffer) = (descriptor, new byte[size]);

    private bool IsTerminal => isTerminal ??= StandardStreams.IsOutputTerminal();

    public void Write(Who who, Port port, ReadOnlySpan<int> characters)
    {
        if (!StandardPorts.OwnsProcess)
        {
            WriteToHost(characters);
            return;
        }

        lock (gate)
        {
            Begin(who, port);
            foreach (var character in characters)
            {
                if (length > buffer.Length - Codec.LongestCharacter)
                {
                    Drain(who);
                }

                if (character < 0x80)
                {
                    buffer[length++] = (byte)character;
                }
                else
                {
                    length += new Rune(character).EncodeToUtf8(buffer.AsSpan(length));
                }
            }

            if (this == Error || (IsTerminal && TextualPort.HasNewline(characters)))
            {
                Drain(who);
            }
        }
    }

    public void Write(Who who, Port port, ReadOnlySpan<byte> bytes)
    {
        if (!StandardPorts.OwnsProcess)
        {
            FlushHost();
        }

        lock (gate)
        {
            Begin(who, port);
            for (var rest = bytes; !rest.IsEmpty;)
            {
                if (length == buffer.Length)
                {
                    Drain(who);
                }

                var count = Math.Min(rest.Length, buffer.Length - length);
                rest[..count].CopyTo(buffer.AsSpan(length));
                length += count;
                rest = rest[count..];
            }

            if (this == Error || !StandardPorts.OwnsProcess || (IsTerminal && bytes.Contains((byte)'\n')))
            {
                Drain(who);
            }
        }
    }

    public void Flush(Who who)
    {
        lock (gate)
        {
            Drain(who);
        }

        if (!StandardPorts.OwnsProcess)
        {
            FlushHost();
        }
    }

    /// <summary>Flushes, but drops the output if its reader has gone.</summary>
    public void FlushIfRead(Who who)
    {
        lock (gate)
        {
            TryDrain(who);
        }
    }

    private void Begin(Who who, Port port)
    {
        if (writer != port)
        {
            writer = port;
        }

        if (this == Error)
        {
            // The two streams often share a destination, where their order matters.
            Out.FlushIfRead(who);
        }
    }

    /// <summary>Like any filter, a program ends quietly once nothing reads its output.</summary>
    private void Drain(Who who)
    {
        if (!TryDrain(who) && this == Out && StandardPorts.OwnsProcess)
        {
            throw new ExitException(BrokenPipeStatus);
        }
    }

    private bool TryDrain(Who who)
    {
        var pending = buffer.AsSpan(0, length);
        length = 0;
        try
        {
            return pending.IsEmpty || StandardStreams.TryWrite(descriptor, pending);
        }
        catch (IOException refusal)
        {
            throw IOViolation.OnPort(who, writer!, ConditionTypes.IOWrite, refusal.Message);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteToHost(ReadOnlySpan<int> characters) =>
        (this == Out ? Console.Out : Console.Error).Write(new SchemeString(characters.ToArray()).ToString());

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void FlushHost() => (this == Out ? Console.Out : Console.Error).Flush();
}
