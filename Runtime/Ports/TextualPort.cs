using System.Runtime.CompilerServices;
using Sickle.Ports.Devices;
using Sickle.Reading;

namespace Sickle.Ports;

[Expected("a textual port")]
internal sealed class TextualPort : BufferedPort<int>
{
    private const int ShortText = 64;

    public TextualPort(string name, Direction direction, Device<int> device, BufferMode mode = BufferMode.Block)
        : base(name, direction, device, mode) => lastSent = '\n';

    public bool IsAtLineStart => LastWritten == '\n';

    /// <summary>Kept between reads, because a directive such as <c>#!fold-case</c> lasts.</summary>
    public PortReader Reader => field ??= new PortReader(this);

    protected override bool HoldsOutput => Mode == BufferMode.Block && !Device.TakesOutputAtOnce;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Value Get(Who who) =>
        inputIndex < inputLimit || FillMore(who) ? Value.Char((CodePoint)input[inputIndex++]) : ConsumeEnd();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Value Peek(Who who) =>
        inputIndex < inputLimit || FillMore(who) ? Value.Char((CodePoint)input[inputIndex]) : Value.Eof;

    /// <summary>Reads a line without its ending: a linefeed, or also a return with or without one.</summary>
    public Value ReadLine(Who who, bool endsAtReturn)
    {
        if (!Fill(who))
        {
            return ConsumeEnd();
        }

        int[] line = [];
        var length = 0;
        var ending = -1;
        while (ending < 0 && Fill(who))
        {
            var chunk = Buffered;
            var stop = endsAtReturn ? chunk.IndexOfAny('\n', '\r') : chunk.IndexOf('\n');
            var part = stop < 0 ? chunk : chunk[..stop];
            if (part.Length > line.Length - length)
            {
                Array.Resize(ref line, Capacity.Grow(who, line.Length, (long)length + part.Length));
            }

            part.CopyTo(line.AsSpan(length));
            length += part.Length;
            ending = stop < 0 ? -1 : chunk[stop];
            Consume(stop < 0 ? part.Length : stop + 1);
        }

        if (ending == '\r' && Fill(who) && Buffered[0] == '\n')
        {
            Consume(1);
        }

        return new(new SchemeString(length == line.Length ? line : line[..length]));
    }

    /// <summary>Writes UTF-16 text in one piece, so that another thread's output cannot split it.</summary>
    [SkipLocalsInit]
    public void WriteText(Who who, ReadOnlySpan<char> text)
    {
        var characters = text.Length <= ShortText ? stackalloc int[ShortText] : new int[text.Length];
        var count = 0;
        foreach (var rune in text.EnumerateRunes())
        {
            characters[count++] = rune.Value;
        }

        Write(who, characters[..count]);
    }

    public void SetLineStart(Who who, bool isAtLineStart)
    {
        Drain(who);
        lastSent = isAtLineStart ? '\n' : 0;
    }

    protected override bool IsUrgent(ReadOnlySpan<int> elements) =>
        Mode == BufferMode.None || (Mode == BufferMode.Line && elements.Contains('\n'));
}
