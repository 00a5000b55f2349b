namespace Sickle.Reading;

internal enum TokenKind
{
    End,
    Atom,
    OpenParenthesis,
    OpenBracket,

    /// <summary>For each kind of vector, the value is the number after the <c>#</c>, or else #f.</summary>
    OpenVector,
    OpenBytevector,
    OpenFxvector,
    OpenFlvector,
    OpenStencilVector,

    /// <summary>A SRFI 4 vector. The value is its <see cref="ElementType"/>.</summary>
    OpenUniformVector,
    OpenRecord,
    CloseParenthesis,
    CloseBracket,
    Dot,

    /// <summary>A prefix such as <c>'</c>. The value is the symbol that it stands for.</summary>
    Abbreviation,
    DatumComment,
    Box,

    /// <summary><c>#n=</c>. The value is the number.</summary>
    Label,

    /// <summary><c>#n#</c>. The value is the number.</summary>
    Reference,

    /// <summary><c>#@n</c>. The value is the one that was shown with that number.</summary>
    Recalled,
}

internal readonly record struct Token(TokenKind Kind, Value Value, TextPosition Start, TextPosition End)
{
    public bool IsPrefix =>
        Kind is TokenKind.Abbreviation or TokenKind.DatumComment or TokenKind.Box or TokenKind.Label;

    /// <summary>Whether what it encloses is plain data, not syntax objects, even in source code.</summary>
    public bool HoldsPlainData =>
        Kind is TokenKind.Label or TokenKind.Box or (>= TokenKind.OpenBytevector and <= TokenKind.OpenRecord);

    public string Closer => Kind is TokenKind.OpenBracket or TokenKind.OpenRecord ? "]" : ")";

    private string Number => Value.IsFixnum ? Value.ToString() : "";

    public override string ToString() => Kind switch
    {
        TokenKind.OpenParenthesis => "(",
        TokenKind.OpenBracket => "[",
        TokenKind.OpenVector => $"#{Number}(",
        TokenKind.OpenBytevector => $"#{Number}vu8(",
        TokenKind.OpenFxvector => $"#{Number}vfx(",
        TokenKind.OpenFlvector => $"#{Number}vfl(",
        TokenKind.OpenStencilVector => $"#{Number}vs(",
        TokenKind.OpenUniformVector => $"#{((ElementType)Value.Ref!).Tag.Name}(",
        TokenKind.OpenRecord => "#[",
        TokenKind.CloseParenthesis => ")",
        TokenKind.CloseBracket => "]",
        TokenKind.DatumComment => "#;",
        TokenKind.Box => "#&",
        TokenKind.Label => $"#{Number}=",
        TokenKind.Reference => $"#{Number}#",
        _ => Value.ToString(),
    };
}
