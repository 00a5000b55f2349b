using Sickle.Ports;

namespace Sickle.Reading;

/// <summary>Reads plain data from a port, and raises a condition at the first error.</summary>
internal sealed class PortReader(TextualPort port) : ReaderInput
{
    private Who who;

    public Value Read(Who caller)
    {
        who = caller;
        var datum = new DatumReader(this).Read();
        return datum.IsEof ? port.ConsumeEnd() : datum;
    }

    public override int Peek() => port.Peek(who) is { IsChar: true } character ? (int)character.AsChar : End;

    public override int Next() => port.Fill(who) ? (int)port.Get(who).AsChar : End;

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
