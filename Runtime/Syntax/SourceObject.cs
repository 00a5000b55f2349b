namespace Sickle.Syntax;

/// <summary>Names a source file, with a checksum that tells whether the file is still the same.</summary>
[Expected("a source-file descriptor")]
internal sealed class SourceFileDescriptor(Value path, Value checksum)
{
    public Value Path { get; } = path;

    public Value Checksum { get; } = checksum;

    public string Name => Path.Ref is SchemeString text ? text.ToString() : Path.ToString();

    /// <summary>What the compiler read, if it made the descriptor.</summary>
    public string? Text { get; init; }

    [Primitive("source-file-descriptor")]
    public static SourceFileDescriptor Make(Who who, Value path, Value checksum) =>
        checksum is { IsFixnum: true, Bits: >= 0 } or { Ref: System.Numerics.BigInteger { Sign: > 0 } }
            ? new(path, checksum)
            : throw Violation.WrongType(who, checksum, "an exact non-negative integer");

    [Primitive("source-file-descriptor?", Traits.Pure)]
    public static bool IsOne(Value value) => value.Ref is SourceFileDescriptor;

    [Primitive("source-file-descriptor-path")]
    public static Value PathOf(SourceFileDescriptor file) => file.Path;

    [Primitive("source-file-descriptor-checksum")]
    public static Value ChecksumOf(SourceFileDescriptor file) => file.Checksum;

    [Primitive("$source-file-text")]
    public static Value TextOf(SourceFileDescriptor file) =>
        file.Text is { } text ? SchemeString.Of(text) : Value.False;

    /// <summary>FNV-1a, cut to a non-negative fixnum.</summary>
    [Primitive("$source-checksum")]
    public static long Sum(byte[] content)
    {
        var hash = 14695981039346656037;
        foreach (var octet in content)
        {
            hash = (hash ^ octet) * 1099511628211;
        }

        return (long)(hash >> 8);
    }

    public override string ToString() => $"#<sfd {Name}>";
}

/// <summary>A stretch of a source file, in characters from its start. The line and column may be absent: 0.</summary>
[Expected("a source object")]
internal sealed class SourceObject(SourceFileDescriptor file, long start, long end, int line = 0, int column = 0)
{
    public SourceFileDescriptor File { get; } = file;

    public long Start { get; } = start;

    public long End { get; } = end;

    public int Line { get; } = line;

    public int Column { get; } = column;

    public string Place => FormattableString.Invariant($"{File.Name}[{Start}:{End}]");

    [Primitive("make-source-object")]
    public static SourceObject Make(Who who, SourceFileDescriptor file, long start, long end) =>
        start < 0 ? throw Violation.WrongType(who, Value.Fixnum(start), "a file position")
        : end < start ? throw Violation.Assertion(who, "the end is before the start", Value.Fixnum(end))
        : new(file, start, end);

    [Primitive("make-source-object")]
    public static SourceObject Make(Who who, SourceFileDescriptor file, long start, long end, int line, int column) =>
        line == 0 || column == 0
            ? throw Violation.WrongType(who, Value.Fixnum(0), "a positive integer")
            : new(Make(who, file, start, end).File, start, end, line, column);

    [Primitive("source-object?", Traits.Pure)]
    public static bool IsOne(Value value) => value.Ref is SourceObject;

    [Primitive("source-object-sfd")]
    public static SourceFileDescriptor FileOf(SourceObject source) => source.File;

    [Primitive("source-object-bfp")]
    public static long StartOf(SourceObject source) => source.Start;

    [Primitive("source-object-efp")]
    public static long EndOf(SourceObject source) => source.End;

    [Primitive("source-object-line")]
    public static Value LineOf(SourceObject source) => source.Line > 0 ? Value.Fixnum(source.Line) : Value.False;

    [Primitive("source-object-column")]
    public static Value ColumnOf(SourceObject source) => source.Line > 0 ? Value.Fixnum(source.Column) : Value.False;

    public override string ToString() => $"#<source {Place}>";
}
