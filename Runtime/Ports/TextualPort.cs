using System.Runtime.CompilerServices;
using Sickle.Ports.Devices;
using Sickle.Reading;

namespace Sickle.Ports;

[Expected("a textual port")]
internal sealed class TextualPort : BufferedPort<int>
{
    private const int ShortText = 64;

    private SchemeString? inputText;
    private SchemeString? outputText;

    public TextualPort(string name, Direction direction, Device<int> device, BufferMode mode = BufferMode.Block)
        : base(name, direction, device, mode) => lastSent = device is GenericDevice ? 0 : '\n';

    public bool IsAtLineStart => LastWritten == '\n';

    /// <summary>Kept between reads, because a directive such as <c>#!fold-case</c> lasts.</summary>
    public PortReader Reader => field ??= new PortReader(this);

    protected override bool HoldsOutput => Mode == BufferMode.Block && !Device.TakesOutputAtOnce;

    /// <summary>A generic port leaves all but the fast paths to its handler, which also manages the buffers.</summary>
    private GenericDevice? Generic => Device as GenericDevice;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Value Get(Who who) => inputIndex < inputLimit ? Value.Char((CodePoint)input[inputIndex++]) : GetSlowly(who);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Value Peek(Who who) => inputIndex < inputLimit ? Value.Char((CodePoint)input[inputIndex]) : PeekSlowly(who);

    /// <remarks>A generic port's handler may show a character without buffering it.</remarks>
    public override bool FillMore(Who who) => Generic is null ? base.FillMore(who) : !PeekSlowly(who).IsEof;

    public override int ReadSome(Who who, Span<int> destination) =>
        inputIndex == inputLimit && !HasSeenEnd && Generic is { } generic
            ? generic.Read(who, destination)
            : base.ReadSome(who, destination);

    public override bool Unread(Who who, int element) =>
        base.Unread(who, element) || (Generic?.Unread(element) ?? false);

    /// <summary>Reads a line without its ending: a linefeed, or also a return with or without one.</summary>
    public Value ReadLine(Who who, bool endsAtReturn)
    {
        if (Generic is { } generic)
        {
            return generic.ReadLine(who, endsAtReturn);
        }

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

    /// <summary>The buffer of one side as a string, which is the same one for as long as the buffer is.</summary>
    public SchemeString BufferText(Direction side)
    {
        var characters = (int[])Buffer(side);
        ref var text = ref side == Direction.Input ? ref inputText : ref outputText;

        // The string that a port reads may be a constant.
        return text?.Chars == characters ? text : text = new(characters, isImmutable: Device is MemorySource<int>);
    }

    public void SetBufferText(Direction side, SchemeString text)
    {
        // An ordinary port refills its input buffer, which must not change a constant.
        SetBuffer(side, text.IsImmutable && Generic is null ? [.. text.Chars] : text.Chars);
        (side == Direction.Input ? ref inputText : ref outputText) = text;
    }

    protected override void PutSlowly(Who who, int element)
    {
        if (Generic is { } generic)
        {
            generic.Put(who, element);
        }
        else
        {
            WriteSlowly(who, new ReadOnlySpan<int>(in element));
        }
    }

    /// <summary>The framework's search of ints is not precompiled, and takes milliseconds to JIT-compile.</summary>
    public static bool HasNewline(ReadOnlySpan<int> characters)
    {
        foreach (var character in characters)
        {
            if (character == '\n')
            {
                return true;
            }
        }

        return false;
    }

    protected override bool IsUrgent(ReadOnlySpan<int> elements) =>
        Mode == BufferMode.None || (Mode == BufferMode.Line && HasNewline(elements));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Value GetSlowly(Who who) =>
        !HasSeenEnd && Generic is { } generic ? generic.Get(who)
        : base.FillMore(who) ? Get(who)
        : ConsumeEnd();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Value PeekSlowly(Who who) =>
        !HasSeenEnd && Generic is { } generic ? generic.Peek(who)
        : base.FillMore(who) ? Peek(who)
        : Value.Eof;
}
