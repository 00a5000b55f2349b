using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;
using Sickle.Syntax;

namespace Sickle.Reading;

/// <summary>Turns the bytes of a source file into text: UTF-8, or UTF-16 after a byte-order mark.</summary>
internal static class SourceDecoder
{
    private const string Advice = "save the file as UTF-8";

    /// <summary>Reports the first fault. Bad bytes become U+FFFD; another encoding gives no text.</summary>
    public static string Decode(byte[] bytes, string file, ICollection<ReadError> errors)
    {
        switch (bytes)
        {
            case [0xFF, 0xFE, 0, 0, ..] or [0, 0, 0xFE, 0xFF, ..]:
                errors.Add(ErrorAfter("", file, $"the file is UTF-32; {Advice}"));
                return "";
            case [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..]:
                return DecodeUtf16(bytes.AsSpan(2), isBigEndian: bytes[0] == 0xFE, file, errors);
            case [0, ..] or [_, 0, ..]:
                errors.Add(ErrorAfter("", file, $"the file is binary, or UTF-16 with no byte-order mark; {Advice}"));
                return "";
            default:
                return DecodeUtf8(bytes.AsSpan(bytes is [0xEF, 0xBB, 0xBF, ..] ? 3 : 0), file, errors);
        }
    }

    private static string DecodeUtf8(ReadOnlySpan<byte> bytes, string file, ICollection<ReadError> errors)
    {
        if (!Utf8.IsValid(bytes))
        {
            var valid = new char[bytes.Length];
            Utf8.ToUtf16(bytes, valid, out var read, out var written, replaceInvalidSequences: false);
            var culprit = bytes[read].ToString("X2", CultureInfo.InvariantCulture);
            errors.Add(ErrorAfter(valid.AsSpan(0, written), file, $"byte #x{culprit} is not valid UTF-8; {Advice}"));
        }

        return Encoding.UTF8.GetString(bytes);
    }

    private static string DecodeUtf16(
        ReadOnlySpan<byte> bytes, bool isBigEndian, string file, ICollection<ReadError> errors)
    {
        var units = new char[bytes.Length / 2];
        var high = isBigEndian ? 0 : 1;
        for (var i = 0; i < units.Length; i++)
        {
            units[i] = (char)((bytes[(2 * i) + high] << 8) | bytes[(2 * i) + 1 - high]);
        }

        var valid = 0;
        while (Rune.DecodeFromUtf16(units.AsSpan(valid), out _, out var length) == OperationStatus.Done)
        {
            valid += length;
        }

        if (valid * 2 < bytes.Length)
        {
            errors.Add(ErrorAfter(units.AsSpan(0, valid), file, $"half of a UTF-16 character is missing; {Advice}"));
        }

        return (isBigEndian ? Encoding.BigEndianUnicode : Encoding.Unicode).GetString(bytes);
    }

    private static ReadError ErrorAfter(ReadOnlySpan<char> before, string file, string message)
    {
        var line = 1 + before.Count('\n') + before.Count('\r') - before.Count("\r\n");
        var column = before.Length - before.LastIndexOfAny('\r', '\n');
        return new(ReadErrorKind.InvalidEncoding, message, new SourceSpan(file, line, column, line, column + 1));
    }
}
