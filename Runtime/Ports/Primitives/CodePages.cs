using System.Globalization;
using System.Text;

namespace Sickle.Ports.Primitives;

/// <summary>Finds .NET's encodings by the names that iconv uses, and by the numbers that Windows does.</summary>
internal static class CodePages
{
    private const int Utf8 = 65001;

    [Primitive("iconv-codec")]
    public static Codec Named(Who who, SchemeString text)
    {
        var name = text.ToString();
        return name.ToUpperInvariant() switch
        {
            "UTF8" or "UTF-8" => Codec.Utf8,
            "UTF16" or "UTF-16" => Codec.Utf16Little,
            "LATIN-1" => Codec.Latin1,
            ['C', 'P', .. var digits] when int.TryParse(digits, NumberStyles.None, null, out var number) =>
                Make(who, new(text), Find(number)),
            _ => Make(who, new(text), Find(name)),
        };
    }

    [Primitive("multibyte->string")]
    public static SchemeString Decode(Who who, Value codePage, byte[] bytes) =>
        SchemeString.From(Numbered(who, codePage).GetString(bytes));

    [Primitive("string->multibyte")]
    public static byte[] Encode(Who who, Value codePage, SchemeString text) =>
        Numbered(who, codePage).GetBytes(text.ToString());

    private static Codec Make(Who who, Value name, Encoding? encoding) => encoding?.CodePage switch
    {
        null => throw Violation.WrongType(who, name, "the name of a known encoding"),

        // ISO 2022, HZ and ISCII.
        (>= 50220 and <= 50229) or 52936 or (>= 57002 and <= 57011) =>
            throw Violation.Restriction(who, "encodings with shift states are not supported", name),
        _ => new Codec($"iconv {name.Ref}", new CodePage(encoding)),
    };

    private static Encoding Numbered(Who who, Value codePage)
    {
        var system = OperatingSystem.IsWindows() ? CultureInfo.InstalledUICulture.TextInfo : null;
        var number = (codePage.Ref as Symbol)?.Name switch
        {
            "cp-acp" or "cp-thread-acp" => system?.ANSICodePage ?? Utf8,
            "cp-oemcp" => system?.OEMCodePage ?? Utf8,
            "cp-maccp" => system?.MacCodePage ?? Utf8,
            "cp-utf8" => Utf8,
            _ => codePage is { IsFixnum: true, Bits: >= 0 and <= ushort.MaxValue } ? (int)codePage.Bits : -1,
        };
        return Find(number) ?? throw Violation.WrongType(who, codePage, "a known code page");
    }

    // The provider is asked directly, because registering it would change the host's encodings too.
    private static Encoding? Find(int number) =>
        Known(() => CodePagesEncodingProvider.Instance.GetEncoding(number) ?? Encoding.GetEncoding(number));

    private static Encoding? Find(string name) =>
        Known(() => CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name));

    private static Encoding? Known(Func<Encoding> find)
    {
        try
        {
            return find();
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
