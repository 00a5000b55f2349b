using Sickle.Ports;
using Sickle.Reading;

namespace Sickle.Syntax;

/// <summary>Reads one datum from a port as annotations. Its column is a count of characters.</summary>
internal sealed class AnnotatingReader(Who who, TextualPort port, SourceFileDescriptor file, long origin) : ReaderInput
{
    private int count;
    private Value annotations = Value.Nil;

    public override TextPosition Position => new(0, count);

    /// <summary>A vector of the datum, the position after it, and a list of all its annotations.</summary>
    [Primitive("$read-annotated")]
    public static Value[] Read(Symbol who, TextualPort port, SourceFileDescriptor file, long origin)
    {
        var input = new AnnotatingReader(who.Name, port, file, origin);
        var datum = new DatumReader(input).Read();
        return [datum.IsEof ? port.ConsumeEnd() : datum, Value.Fixnum(origin + input.count), input.annotations];
    }

    public override int Peek() => port.Peek(who) is { IsChar: true } character ? (int)character.AsChar : End;

    public override int Next()
    {
        if (!port.Fill(who))
        {
            return End;
        }

        count++;
        return (int)port.Get(who).AsChar;
    }

    public override void Report(ReadErrorKind kind, string message, TextPosition start, TextPosition end) =>
        throw Violation.Of(
            Condition.Combine(who, Condition.Simple(ConditionTypes.Lexical), Condition.Simple(ConditionTypes.IORead)),
            who,
            FormattableString.Invariant($"{message}, at character {origin + start.Column} of {file.Name}"));

    public override Value Annotate(Value datum, TextPosition start, TextPosition end, bool isPlain)
    {
        var stripped = isPlain
            ? datum
            : Annotation.MapParts(datum, static part => part.Ref is Annotation inner ? inner.Stripped : part);
        var source = new SourceObject(file, origin + start.Column, origin + end.Column);
        var annotation = new Value(new Annotation(datum, source, stripped, Value.False));
        annotations = Pair.Cons(annotation, annotations);
        return annotation;
    }
}
