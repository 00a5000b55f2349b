using System.Buffers;
using System.Runtime.CompilerServices;
using Sickle.Ports.Primitives;
using Sickle.Reading;

namespace Sickle.Ports.Devices;

/// <summary>Characters on top of a binary port that nothing else uses. Positions count bytes.</summary>
internal sealed class TranscodingDevice(BinaryPort bytes, Transcoder transcoder) : Device<int>
{
    private const int ByteOrderMark = 0xFEFF;
    private const int SwappedByteOrderMark = 0xFFFE;
    private const int Replacement = 0xFFFD;
    private const int EncodingChunk = 1024;

    private readonly Codec codec = transcoder.Codec;

    /// <summary>For each character of the last read, the value of <see cref="consumed"/> before it.</summary>
    private int[] starts = [];

    /// <summary>The bytes taken since the last read began.</summary>
    private int consumed;

    private int lastCount;

    /// <summary>The bytes of the character before the last read, which may yet be unread.</summary>
    private int earlierLength;

    private bool isAtStart = true;
    private bool isLittleEndian = transcoder.Codec.IsLittleEndian;

    /// <summary>Whether a linefeed would only finish the line ending that was read last.</summary>
    private bool isAfterReturn;

    public Transcoder Transcoder => transcoder;

    public BinaryPort Bytes => bytes;

    public override int BufferSize => Math.Min(bytes.Device.BufferSize, 4096);

    /// <summary>Also when a character may be refused, so that the call which writes it gets the error.</summary>
    public override bool TakesOutputAtOnce =>
        bytes.Device.TakesOutputAtOnce || (codec.LacksCharacters && transcoder.Errors == ErrorMode.Raise);

    public override bool IsFile => bytes.Device.IsFile;

    public override bool IsInMemory => bytes.Device.IsInMemory;

    public override nint? Descriptor => bytes.Device.Descriptor;

    /// <summary>Takes in the bytes that are waiting, since they may be only a part of a character.</summary>
    public override bool IsReady
    {
        get
        {
            while (true)
            {
                var status = Peek(default, mayWait: false, out var next, out var length);
                if (status == OperationStatus.Done && isAfterReturn && next is '\n' or Lexicon.NextLine)
                {
                    isAfterReturn = false;
                    Consume(length);
                }
                else if (status != OperationStatus.NeedMoreData || bytes.HasSeenEnd || !CanPoll)
                {
                    return status != OperationStatus.NeedMoreData || bytes.IsReady(default);
                }
                else if (!bytes.Device.IsReady)
                {
                    return false;
                }
                else
                {
                    bytes.FillMore(default);
                }
            }
        }
    }

    public override bool HasRoom => bytes.Device.HasRoom;

    public override bool CanPoll => bytes.Device.CanPoll;

    public override bool HasLength => bytes.Device.HasLength;

    public override bool CanSetLength => bytes.Device.CanSetLength;

    public override bool HasPosition => bytes.HasPosition;

    public override bool CanSeek => bytes.CanSeek;

    public override int Read(Who who, Span<int> destination)
    {
        if (starts.Length == 0)
        {
            starts = new int[BufferSize];
        }

        earlierLength = lastCount > 0 ? consumed - starts[lastCount - 1] : earlierLength;
        var count = consumed = 0;
        while (count < destination.Length)
        {
            count = CopyAscii(destination, count);
            var status = Peek(who, mayWait: count == 0, out var character, out var length);

            // The characters before a fault are delivered first.
            if (count == destination.Length || length == 0 || (count > 0 && status != OperationStatus.Done))
            {
                break;
            }

            starts[count] = consumed;
            Consume(length);
            if (Interpret(who, status == OperationStatus.Done, ref character))
            {
                destination[count++] = character;
            }
        }

        if (count == 0)
        {
            bytes.ConsumeEnd();
        }

        return lastCount = count;
    }

    [SkipLocalsInit]
    public override void Write(Who who, ReadOnlySpan<int> elements)
    {
        Span<byte> chunk = stackalloc byte[EncodingChunk + (2 * Codec.LongestCharacter)];
        var length = isAtStart && codec.WritesMark ? codec.Encode(ByteOrderMark, isLittleEndian, chunk) : 0;
        isAtStart = isAfterReturn = false;
        var isAsciiPlain = codec.IsAsciiPlain;
        foreach (var character in elements)
        {
            if (character == '\n')
            {
                foreach (var part in transcoder.LineEnding)
                {
                    length = Encode(who, part, chunk, length);
                }
            }
            else if (character < 0x80 && isAsciiPlain)
            {
                chunk[length++] = (byte)character;
            }
            else
            {
                length = Encode(who, character, chunk, length);
            }

            if (length >= EncodingChunk)
            {
                bytes.Write(who, chunk[..length]);
                length = 0;
            }
        }

        bytes.Write(who, chunk[..length]);
    }

    public override Value GetPosition(Who who, int unread)
    {
        if (unread == 0 && isAfterReturn)
        {
            isAfterReturn = false;
            if (Peek(who, mayWait: true, out var next, out var length) == OperationStatus.Done
                && next is '\n' or Lexicon.NextLine)
            {
                Consume(length);
            }
        }

        var position = bytes.GetPosition(who);
        if (unread == 0 || !position.IsFixnum)
        {
            return position;
        }

        return Value.Fixnum(
            position.Bits - consumed + (unread > lastCount ? -earlierLength : starts[lastCount - unread]));
    }

    public override void Seek(Who who, Value position)
    {
        bytes.Seek(who, position);
        (isAtStart, isAfterReturn) = (position.Is(Value.Fixnum(0)), false);
    }

    public override Value GetLength(Who who) => PortExtent.Length(who, bytes);

    public override void SetLength(Who who, Value length) => PortExtent.SetLength(who, bytes, length);

    public override void Clear(Who who, Direction side) => bytes.Clear(who, side);

    public override void Flush(Who who) => bytes.Flush(who);

    public override void Close(Who who) => bytes.Close(who);

    /// <summary>Copies the buffered bytes that stand for themselves, and returns the new count.</summary>
    private int CopyAscii(Span<int> destination, int count)
    {
        if (isAtStart || isAfterReturn || !codec.IsAsciiPlain)
        {
            return count;
        }

        var source = bytes.Buffered;
        var most = Math.Min(source.Length, destination.Length - count);
        var offsets = starts.AsSpan(count);
        var copied = 0;
        for (; copied < most && source[copied] is < 0x80 and not (byte)'\r'; copied++)
        {
            destination[count + copied] = source[copied];
            offsets[copied] = consumed + copied;
        }

        Consume(copied);
        return count + copied;
    }

    /// <summary>Decodes the next character without taking it. The length is 0 if there is none.</summary>
    private OperationStatus Peek(Who who, bool mayWait, out int character, out int length)
    {
        OperationStatus status;
        do
        {
            status = codec.Decode(bytes.Buffered, isLittleEndian, out character, out length);
        }
        while (status == OperationStatus.NeedMoreData && mayWait && bytes.FillMore(who));
        return status;
    }

    private void Consume(int length)
    {
        bytes.Consume(length);
        consumed += length;
    }

    /// <summary>Applies the error mode, byte-order marks and line endings. False if no character results.</summary>
    private bool Interpret(Who who, bool isValid, ref int character)
    {
        var (wasAtStart, wasAfterReturn) = (isAtStart, isAfterReturn);
        isAtStart = isAfterReturn = false;
        if (!isValid)
        {
            character = Replacement;
            return transcoder.Errors == ErrorMode.Raise
                ? throw IOViolation.Decoding(who, Owner, codec)
                : transcoder.Errors == ErrorMode.Replace;
        }

        if (wasAtStart && codec.ReadsMark
            && (character == ByteOrderMark || (character == SwappedByteOrderMark && codec.WritesMark)))
        {
            isLittleEndian ^= character == SwappedByteOrderMark;
            return false;
        }

        if (transcoder.Eol == EolStyle.None || !Lexicon.IsLineEnding(character))
        {
            return true;
        }

        var finishesEnding = wasAfterReturn && character is '\n' or Lexicon.NextLine;
        isAfterReturn = character == '\r';
        character = '\n';
        return !finishesEnding;
    }

    /// <summary>Adds a character to the chunk, and returns the new length.</summary>
    private int Encode(Who who, int character, Span<byte> chunk, int length)
    {
        var added = codec.Encode(character, isLittleEndian, chunk[length..]);
        if (added > 0 || transcoder.Errors == ErrorMode.Ignore)
        {
            return length + added;
        }

        if (transcoder.Errors == ErrorMode.Replace)
        {
            return Encode(who, '?', chunk, length);
        }

        bytes.Write(who, chunk[..length]);
        throw IOViolation.Encoding(who, Owner, codec, Value.Char((CodePoint)character));
    }
}
