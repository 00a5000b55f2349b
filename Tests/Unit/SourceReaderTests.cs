using System.Text;
using Sickle.Reading;
using Sickle.Syntax;
using Sickle.Values;

namespace Sickle.Tests.Unit;

public class SourceReaderTests
{
    [TestCase("(a\n  'b . \"c\")", "1,1-2,12 1,2-1,3 2,3-2,5 2,3-2,4 2,4-2,5 2,8-2,11")]
    [TestCase("#(😀 ()) #vu8(1)", "1,1-1,9 1,3-1,5 1,6-1,8 1,10-1,17")]
    [TestCase("#|a\n|# #;(b) c ; d", "2,10-2,11")]
    [TestCase("(#0=(a . #0#) #0#)", "1,1-1,19 1,2-1,14 1,15-1,18")]
    [TestCase("a #!eof )", "1,1-1,2")]
    public void EveryDatumHasItsSpan(string text, string spans) => Assert.That(
        string.Join(' ', Clean(text).SelectMany(Parts).Select(part => Place(part.Span))), Is.EqualTo(spans));

    [TestCase("(a\n (b c)", "UnclosedList 1,1-1,2")]
    [TestCase("(a \"b)\n", "UnclosedString 1,4-1,5")]
    [TestCase("(a #| #| |#)", "UnclosedComment 1,4-1,6")]
    [TestCase("(a |b)", "UnclosedSymbol 1,4-1,5")]
    [TestCase("a)", "UnexpectedClose 1,2-1,3")]
    [TestCase("(let ([x 1) x)", "MismatchedBracket 1,11-1,12")]
    [TestCase("(. a) (a . b c) #(a . b)", "MisplacedDot 1,2-1,3; MisplacedDot 1,10-1,11; MisplacedDot 1,21-1,22")]
    [TestCase("(a ') #;", "MissingDatum 1,4-1,5; MissingDatum 1,7-1,9")]
    [TestCase(@"#\foo #\xD800", "InvalidCharacter 1,1-1,6; InvalidCharacter 1,7-1,14")]
    [TestCase("\"\\q \\x41 \\x110000;\"", "InvalidEscape 1,2-1,4; InvalidEscape 1,5-1,9; InvalidEscape 1,10-1,19")]
    [TestCase("#xZ", "InvalidNumber 1,1-1,4")]
    [TestCase("a\u0001", "InvalidSymbol 1,2-1,3")]
    [TestCase("#!r6rs 1+ a'b", "InvalidSymbol 1,8-1,10; InvalidSymbol 1,11-1,14")]
    [TestCase("#what #!what", "InvalidHashSyntax 1,1-1,6; InvalidHashSyntax 1,7-1,13")]
    [TestCase("#u8(1 256 (a))", "InvalidOctet 1,7-1,10; InvalidOctet 1,11-1,14")]
    [TestCase("#0=a #0# #1=#1#", "InvalidLabel 1,6-1,9; InvalidLabel 1,10-1,13")]
    [TestCase("#!r6rs #true |a| #!r7rs #true", "NotR6rs 1,8-1,13; NotR6rs 1,14-1,17")]
    [TestCase("#1(a b) #vfx(a)", "InvalidElements 1,1-1,4; InvalidElements 1,14-1,15")]
    public void ErrorsHaveAKindAndAPlace(string text, string expected) =>
        Assert.That(Describe(Errors(text)), Is.EqualTo(expected));

    [Test]
    public void AMismatchNamesItsOpener() => Assert.That(
        Errors("\n [a)").Single().Message, Is.EqualTo("')' does not match the '[' at line 2, column 2; expected ']'"));

    [TestCase("\r\n(a ; b\r\n\"c\r\nd\\\r\n e\" #\\\r\n)")]
    [TestCase("\r(a ; b\r\"c\rd\\\r e\" #\\\r)")]
    [TestCase("\f\n(a\f; b\n\"c\nd\\\n e\" #\\\n)")]
    [TestCase("#!/usr/bin/env sickle\n(a ; b\n\"c\nd\\\n e\" #\\\n)")]
    [TestCase("#! /bin/sh (\n(a ; b\n\"c\nd\\\n e\" #\\\n)")]
    public void LayoutChangesNeitherDataNorLines(string text)
    {
        static IEnumerable<string> Outline(string text) => Clean(text).SelectMany(Parts)
            .Select(part => Place(part.Span) + (part.IsPlain ? part.Datum.ToString() : ""));
        Assert.That(Outline(text), Is.EqualTo(Outline("\n(a ; b\n\"c\nd\\\n e\" #\\\n)")));
    }

    [Test]
    public void ALabelledDatumIsPlainAndShared()
    {
        var parts = Clean("(#0=(a #(#0#) . #0#) #0#)").SelectMany(Parts).ToList();
        Assert.That(parts[1].Datum.ToString(), Is.EqualTo("#0=(a #(#0#) . #0#)"));
        Assert.That(parts[2].Datum.Is(parts[1].Datum));
    }

    [Test]
    public void AKeywordHasTheNameOfASymbol()
    {
        var datum = Clean("#:port")[0].Datum;
        Assert.That(Keyword.IsKeyword(datum));
        Assert.That(Keyword.ToSymbol((Keyword)datum.Ref!), Is.SameAs(Symbol.Intern("port")));
        Assert.That(Keyword.FromSymbol(Symbol.Intern("port")), Is.SameAs(datum.Ref));
    }

    [Test]
    public void StringsAreImmutable() => Assert.That(((SchemeString)Clean("\"a\"")[0].Datum.Ref!).IsImmutable);

    [Test]
    public void CaseFoldingFollowsTheDirectives() => Assert.That(
        SourceReader.ReadAll(@"Ab |Ab| #\SPACE #\A #!no-fold-case Ab", "f", [], foldCase: true)
            .Select(form => form.Datum.ToString()),
        Is.EqualTo(new[] { "ab", "Ab", @"#\space", @"#\A", "Ab" }));

    [Test]
    public void NestingIsBoundedOnlyByMemory() => Assert.That(
        Clean(new string('(', 200_000) + new string(')', 200_000)).Single().Span.EndColumn, Is.EqualTo(400_001));

    [TestCase("utf-8", false)]
    [TestCase("utf-8", true)]
    [TestCase("utf-16LE", true)]
    [TestCase("utf-16BE", true)]
    public void UnicodeFilesDecode(string name, bool hasMark)
    {
        List<ReadError> errors = [];
        var bytes = Encoding.GetEncoding(name).GetBytes((hasMark ? "\uFEFF" : "") + "(λ 😀)");
        Assert.That(SourceDecoder.Decode(bytes, "f", errors), Is.EqualTo("(λ 😀)"));
        Assert.That(errors, Is.Empty);
    }

    [TestCase("610D0ACEBBE920", "2,2-2,3")]
    [TestCase("EFBBBF61F09F", "1,2-1,3")]
    [TestCase("28006100", "1,1-1,2")]
    [TestCase("00280061", "1,1-1,2")]
    [TestCase("FFFE61000A0000D86100", "2,1-2,2")]
    [TestCase("FEFF006100", "1,2-1,3")]
    [TestCase("FFFE000061000000", "1,1-1,2")]
    public void BadBytesAreLocated(string hex, string place)
    {
        List<ReadError> errors = [];
        SourceDecoder.Decode(Convert.FromHexString(hex), "f", errors);
        Assert.That(Describe(errors), Is.EqualTo($"InvalidEncoding {place}"));
    }

    private static List<SyntaxObject> Clean(string text)
    {
        Assert.That(Errors(text), Is.Empty);
        return SourceReader.ReadAll(text, "f", []);
    }

    private static List<ReadError> Errors(string text)
    {
        List<ReadError> errors = [];
        SourceReader.ReadAll(text, "f", errors);
        return errors;
    }

    private static string Describe(List<ReadError> errors) =>
        string.Join("; ", errors.Select(error => $"{error.Kind} {Place(error.At)}"));

    private static string Place(SourceSpan at) => $"{at.Line},{at.Column}-{at.EndLine},{at.EndColumn}";

    private static IEnumerable<SyntaxObject> Parts(SyntaxObject form) =>
        form.IsPlain ? [form] : [form, .. Inside(form.Datum)];

    private static IEnumerable<SyntaxObject> Inside(Value datum) => datum.Ref switch
    {
        SyntaxObject form => Parts(form),
        Pair pair => Inside(pair.Car).Concat(Inside(pair.Cdr)),
        Value[] vector => vector.SelectMany(Inside),
        _ => [],
    };
}
