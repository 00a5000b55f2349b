using Sickle.Reading;

namespace Sickle.Ports;

internal enum EolStyle
{
    None,
    Lf,
    Cr,
    Crlf,
    Nel,
    Crnel,
    Ls,
}

internal enum ErrorMode
{
    Ignore,
    Raise,
    Replace,
}

[Expected("a transcoder")]
internal sealed class Transcoder(Codec codec, EolStyle eol, ErrorMode errors)
{
    public static readonly Transcoder Native =
        new(Codec.Utf8, OperatingSystem.IsWindows() ? EolStyle.Crlf : EolStyle.None, ErrorMode.Replace);

    public Codec Codec { get; } = codec;

    public EolStyle Eol { get; } = eol;

    public ErrorMode Errors { get; } = errors;

    /// <summary>The characters that are written for a linefeed.</summary>
    public ReadOnlySpan<int> LineEnding => Eol switch
    {
        EolStyle.Cr => ['\r'],
        EolStyle.Crlf => ['\r', '\n'],
        EolStyle.Nel => [Lexicon.NextLine],
        EolStyle.Crnel => ['\r', Lexicon.NextLine],
        EolStyle.Ls => [Lexicon.LineSeparator],
        _ => ['\n'],
    };

    public override string ToString() =>
        $"#<transcoder {Codec.Name} {PortOptions.Name(Eol)} {PortOptions.Name(Errors)}>";
}
