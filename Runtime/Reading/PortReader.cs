using Sickle.Ports;

namespace Sickle.Reading;

/// <summary>Reads plain data from a port, and raises a condition at the first error.</summary>
internal sealed class PortReader(TextualPort port) : ReaderInput
{
    private Who who;
    private int consumed;
    private bool isCounting;

    public override TextPosition Position => isCounting ? new(0, consumed + 1) : default;

    public Value Read(Who caller)
    {
        who = caller;
        var datum = new DatumReader(this).Read();
        return datum.IsEof ? port.ConsumeEnd() : datum;
    }

    /// <summary>The next token, and how many characters were read before its start and its end.</summary>
    public (Token Token, int Start, int End) ReadToken(Who caller)
    {
        (who, consumed, isCounting) = (caller, 0, true);
        try
        {
            var token = new Lexer(this).Next();
            if (token.Kind == TokenKind.End)
            {
                port.ConsumeEnd();
            }

            return (token, token.Start.Column - 1, token.End.Column - 1);
        }
        finally
        {
            isCounting = false;
        }
    }

    public override int Peek() => port.Peek(who) is { IsChar: true } character ? (int)character.AsChar : End;

    public override int Next()
    {
        if (!port.Fill(who))
        {
            return End;
        }

        consumed++;
        return (int)port.Get(who).AsChar;
    }

    public override void Report(ReadErrorKind kind, string message, TextPosition start, TextPosition end)
    {
        var lexical = Condition.Combine(
            who,
            Condition.Simple(ConditionTypes.Lexical),
            Condition.Simple(ConditionTypes.IORead),
            Condition.Simple(ConditionTypes.IOPort, new Value(port)));
        var place = port.HasPosition && port.GetPosition(who) is { IsFixnum: true } position
            ? $", before position {position}"
            : "";
        throw Violation.Of(lexical, who, message + place, new Value(port));
    }
}
