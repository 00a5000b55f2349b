using Sickle.Syntax;

namespace Sickle.Reading;

/// <summary>Kind n is the diagnostic SCK1000+n, so a number keeps its meaning.</summary>
internal enum ReadErrorKind
{
    UnclosedList = 1,
    UnclosedString = 2,
    UnclosedComment = 3,
    UnclosedSymbol = 4,
    UnexpectedClose = 5,
    MismatchedBracket = 6,
    MisplacedDot = 7,
    MissingDatum = 8,
    InvalidCharacter = 9,
    InvalidEscape = 10,
    InvalidNumber = 11,
    InvalidSymbol = 12,
    InvalidHashSyntax = 13,
    InvalidOctet = 14,
    InvalidLabel = 15,
    NotR6rs = 16,
    InvalidEncoding = 17,
    InvalidElements = 18,
}

internal sealed record ReadError(ReadErrorKind Kind, string Message, SourceSpan At);
