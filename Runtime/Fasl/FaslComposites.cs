using System.Numerics;
using Sickle.Measurement;
using Sickle.Numerics;
using Sickle.Primitives;
using Sickle.Records;
using Sickle.Syntax;

namespace Sickle.Fasl;

/// <summary>Takes apart the objects that cannot be made empty, and puts them together again.</summary>
internal static class FaslComposites
{
    /// <summary>Null for anything else.</summary>
    public static (FaslKind Kind, Value[] Parts)? Split(object? whole, bool omitsTypes) => whole switch
    {
        Ratio ratio => (FaslKind.Ratio, [ratio.Numerator, ratio.Denominator]),
        ComplexNumber complex => (FaslKind.Complex, [complex.Real, complex.Imaginary]),
        RecordType type when omitsTypes => (FaslKind.KnownRecordType, [new(FaslTypes.UidOf(type))]),
        RecordType type => (FaslKind.RecordType, FaslTypes.Split(type)),
        CompoundCondition condition =>
            (FaslKind.CompoundCondition, [.. condition.Components.Select(part => new Value(part))]),
        Universe universe => (FaslKind.Enumeration,
            [new(FaslIdentities.NameOf(universe)), .. universe.Symbols.Select(symbol => new Value(symbol))]),
        EnumSet set => (FaslKind.EnumSet, [new(set.Universe), .. Pair.ToArray(default, EnumSet.ToList(set))]),
        SchemeTime time => (FaslKind.Time, [(int)time.Type, Number.Integer128(time.Nanoseconds)]),
        SchemeDate date =>
            (FaslKind.Date, [Number.Integer128(SchemeDate.ToTime(date).Nanoseconds), SchemeDate.ZoneOffset(date)]),
        SourceFileDescriptor file => (FaslKind.SourceFile, [file.Path, file.Checksum]),
        SourceObject source =>
            (FaslKind.SourceObject, [new(source.File), source.Start, source.End, source.Line, source.Column]),
        Annotation note => (FaslKind.Annotation, [note.Expression, new(note.Source), note.Stripped, note.Options]),
        _ => null,
    };

    public static Value Join(Who who, FaslKind kind, Value[] parts) => (kind, parts) switch
    {
        (FaslKind.Ratio, [{ Ref: null or BigInteger } top, { Ref: null or BigInteger } bottom])
            when !Number.IsExactZero(bottom) => Number.Rational(Number.ToBigInteger(top), Number.ToBigInteger(bottom)),
        (FaslKind.Complex, [var real, var imaginary]) when Number.IsReal(real) && Number.IsReal(imaginary) =>
            Number.Complex(real, imaginary),
        (FaslKind.RecordType, _) => new(FaslTypes.Join(who, parts)),
        (FaslKind.KnownRecordType, [{ Ref: Symbol uid }]) => new(FaslTypes.Require(who, uid)),
        (FaslKind.CompoundCondition, _) => Condition.Combine(who, parts),
        (FaslKind.Enumeration, [{ Ref: Symbol name }, .. var symbols]) =>
            new(FaslIdentities.Adopt(name, EnumSet.Make(who, Pair.List(symbols)).Universe)),
        (FaslKind.EnumSet, [{ Ref: Universe universe }, .. var members]) =>
            new(EnumSet.Construct(new EnumSet(universe, new bool[universe.Symbols.Count]), Pair.List(members))),
        (FaslKind.Time, [{ IsFixnum: true, Bits: >= 0 and <= (long)TimeType.Tai } type, var nanoseconds]) =>
            new(new SchemeTime((TimeType)type.Bits, ToNanoseconds(nanoseconds))),
        (FaslKind.Date, [var nanoseconds, { IsFixnum: true } offset]) =>
            new(SchemeDate.FromTime(who, new SchemeTime(TimeType.Utc, ToNanoseconds(nanoseconds)), offset.Bits)),
        (FaslKind.SourceFile, [var path, var checksum]) => new(SourceFileDescriptor.Make(who, path, checksum)),
        (FaslKind.SourceObject, [{ Ref: SourceFileDescriptor file }, var start, var end, var line, var column]) =>
            new(new SourceObject(file, start.Bits, end.Bits, (int)line.Bits, (int)column.Bits)),
        (FaslKind.Annotation, [var expression, { Ref: SourceObject source }, var stripped, var options]) =>
            new(new Annotation(expression, source, stripped, options)),
        _ => throw Malformed(),
    };

    public static InvalidDataException Malformed() => new("an object has the wrong parts for its kind");

    private static Int128 ToNanoseconds(Value count) => Number.IsExactInteger(count)
        ? Int128.CreateSaturating(Number.ToBigInteger(count))
        : throw Malformed();
}
