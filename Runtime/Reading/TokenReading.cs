using Sickle.Ports;

namespace Sickle.Reading;

/// <summary>Reading one token at a time, for editors and formatters.</summary>
internal static class TokenReading
{
    /// <summary>
    /// A list of the type, the value, and how many characters after the port's position the token starts and ends.
    /// </summary>
    [Primitive("$read-token")]
    public static Value Read(TextualPort port)
    {
        var (token, start, end) = port.Reader.ReadToken("read-token");
        var hasNumber = token.Value.IsFixnum;
        var (type, value) = token.Kind switch
        {
            TokenKind.End => ("eof", Value.Eof),
            TokenKind.Atom => ("atomic", token.Value),
            TokenKind.OpenParenthesis => ("lparen", Value.False),
            TokenKind.CloseParenthesis => ("rparen", Value.False),
            TokenKind.OpenBracket => ("lbrack", Value.False),
            TokenKind.CloseBracket => ("rbrack", Value.False),
            TokenKind.OpenVector => (hasNumber ? "vnparen" : "vparen", token.Value),
            TokenKind.OpenBytevector => (hasNumber ? "vu8nparen" : "vu8paren", token.Value),
            TokenKind.OpenFxvector => (hasNumber ? "vfxnparen" : "vfxparen", token.Value),
            TokenKind.OpenFlvector => (hasNumber ? "vflnparen" : "vflparen", token.Value),
            TokenKind.OpenStencilVector => ("vsnparen", token.Value),
            TokenKind.OpenUniformVector => ("uniform-paren", new Value(((ElementType)token.Value.Ref!).Tag)),
            TokenKind.OpenRecord => ("record-brack", Value.False),
            TokenKind.Dot => ("dot", Value.False),
            TokenKind.Box => ("box", Value.False),
            TokenKind.Abbreviation => ("quote", token.Value),
            TokenKind.DatumComment => ("quote", Symbol.Named("datum-comment")),
            TokenKind.Label => ("mark", token.Value),
            _ => ("insert", token.Value),
        };
        return Pair.List(Symbol.Named(type), value, start, end);
    }
}
