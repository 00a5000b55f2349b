using System.Buffers;
using System.Text;

namespace Sickle.Ports;

/// <summary>One of .NET's encodings, used a character at a time.</summary>
internal sealed class CodePage
{
    /// <summary>What the decoder gives for wrong bytes. It is a noncharacter, so text has no use for it.</summary>
    private const char Invalid = '\uFFFF';

    private readonly Encoding encoding;
    private readonly Decoder decoder;

    public CodePage(Encoding original)
    {
        encoding = (Encoding)original.Clone();
        encoding.EncoderFallback = new EncoderReplacementFallback("");
        encoding.DecoderFallback = new DecoderReplacementFallback(Invalid.ToString());
        decoder = encoding.GetDecoder();
    }

    /// <summary>Decodes the first character. The length counts its bytes, or those that are wrong.</summary>
    public OperationStatus Decode(ReadOnlySpan<byte> bytes, out int character, out int length)
    {
        Span<char> units = stackalloc char[2 * Codec.LongestCharacter];
        var count = length = 0;
        lock (decoder)
        {
            decoder.Reset();
            while (count == 0 && length < Math.Min(bytes.Length, Codec.LongestCharacter))
            {
                count = decoder.GetChars(bytes.Slice(length++, 1), units, flush: false);
            }
        }

        Rune.DecodeFromUtf16(units[..count], out var rune, out _);
        character = rune.Value;
        if (count > 1 && character == Invalid && length > 1)
        {
            // The last byte showed that the others were wrong, and starts a character of its own.
            length--;
        }

        return count == 0 && length < Codec.LongestCharacter ? OperationStatus.NeedMoreData
            : count == 0 || character == Invalid ? OperationStatus.InvalidData
            : OperationStatus.Done;
    }

    /// <summary>The number of bytes written, which is 0 if the encoding lacks the character.</summary>
    public int Encode(int character, Span<byte> bytes)
    {
        Span<char> units = stackalloc char[2];
        return encoding.GetBytes(units[..new Rune(character).EncodeToUtf16(units)], bytes);
    }
}
