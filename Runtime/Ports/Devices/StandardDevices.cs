namespace Sickle.Ports.Devices;

internal sealed class StandardTextOutput(StandardOutput stream) : Device<int>
{
    public override bool TakesOutputAtOnce => true;

    public override void Write(Who who, ReadOnlySpan<int> elements) => stream.Write(who, Owner, elements);

    public override void Flush(Who who) => stream.Flush(who);
}

internal sealed class StandardByteOutput(StandardOutput stream) : Device<byte>
{
    public override bool TakesOutputAtOnce => true;

    public override nint? Descriptor => stream == StandardOutput.Out ? 1 : 2;

    public override bool HasRoom => OperatingSystem.IsWindows() || UnixDescriptors.IsWritable((int)Descriptor!);

    public override void Write(Who who, ReadOnlySpan<byte> elements) => stream.Write(who, Owner, elements);

    public override void Flush(Who who) => stream.Flush(who);
}

internal sealed class StandardByteInput : Device<byte>
{
    public override int BufferSize => 16 * 1024;

    public override nint? Descriptor => 0;

    public override bool IsReady => StandardStreams.IsInputReady;

    public override int Read(Who who, Span<byte> destination)
    {
        // A prompt must show before the wait for its answer.
        StandardOutput.Out.Flush(who);
        try
        {
            return Repl.Keyboard.InterruptsReading
                ? Repl.Keyboard.ReadInterruptibly(who, destination)
                : StandardStreams.Read(destination);
        }
        catch (IOException refusal)
        {
            throw IOViolation.OnPort(who, Owner, ConditionTypes.IORead, refusal.Message);
        }
    }
}

/// <summary>UTF-8 from standard input in a Scheme program, and <see cref="Console.In"/> otherwise.</summary>
internal sealed class StandardTextInput : Device<int>
{
    public override int BufferSize => 4096;

    public override bool IsReady => StandardPorts.OwnsProcess ? Decoder.IsReady : StandardStreams.IsInputReady;

    private TranscodingDevice Decoder => field ??= new(StandardPorts.OpenInput(), Transcoder.Native) { Owner = Owner };

    public override int Read(Who who, Span<int> destination) =>
        StandardPorts.OwnsProcess ? Decoder.Read(who, destination) : ReadFromHost(Console.In, destination);

    public override void Clear(Who who, Direction side) => Decoder.Clear(who, side);

    /// <summary>Stops at the end of a line, which leaves the next one to the host.</summary>
    public static int ReadFromHost(TextReader reader, Span<int> destination)
    {
        var count = 0;
        while (count < destination.Length && reader.Read() is >= 0 and var unit)
        {
            var low = char.IsHighSurrogate((char)unit) ? reader.Read() : 0;
            destination[count++] = !char.IsSurrogate((char)unit) ? unit
                : char.IsLowSurrogate((char)low) ? char.ConvertToUtf32((char)unit, (char)low)
                : System.Text.Rune.ReplacementChar.Value;
            if (unit == '\n')
            {
                break;
            }
        }

        return count;
    }
}
