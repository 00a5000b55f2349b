using Sickle.Compiler.Expansion;
using Sickle.Compiler.Ir;
using Sickle.Serialization;
using Sickle.Values;

namespace Sickle.Tests.Unit.Expansion;

public class LiteralSerializationTests
{
    [TestCase("(0 -1 9223372036854775807 -123456789012345678901234567890 1/3 -0.0 +nan.0 1+2i 1.5-2.5i)")]
    [TestCase("#(a \"λ😀\" #\\x #vu8(1 2) () #t #f #())")]
    [TestCase("#0=(a #1=#(#0# #1#) . #0#)")]
    public void KeepsData(string text)
    {
        var datum = FakeHost.Read(text)[0].ToDatum();
        var copies = RoundTrip(datum, datum);
        Assert.That(copies[0].ToString(), Is.EqualTo(datum.ToString()));
        Assert.That(copies[0].Ref, Is.SameAs(copies[1].Ref));
    }

    [Test]
    public void KeepsDeepData()
    {
        var datum = Enumerable.Range(0, 200_000).Aggregate(Value.Nil, (inner, _) => Pair.List(inner));
        Assert.That(RoundTrip(datum)[0].Equals(datum));
    }

    [Test]
    public void RefusesOtherObjects() =>
        Assert.Throws<UnserializableException>(() => RoundTrip(Pair.List(new Value(new object()))));

    [Test]
    public void WritesTheSameBytesEveryTime()
    {
        var first = MacroBytes();
        Assert.That(MacroBytes(), Is.EqualTo(first).And.Not.Empty);

        static byte[] MacroBytes()
        {
            var unit = new FakeHost().Expand("""
                (import (core))
                (define-syntax d
                  (syntax-rules () [(_ m) (begin (define t 1) (define-syntax m (syntax-rules () [(_) (list t)])))]))
                (d a) (d b)
                """);
            var macros = unit.Definitions.Select(definition => definition.Meaning).OfType<MacroMeaning>();
            return new LiteralWriter("unit").Write([.. macros.Select(macro => ((Const)macro.Source).Value)]);
        }
    }

    private static Value[] RoundTrip(params Value[] values) =>
        LiteralReader.Read(new LiteralWriter("unit").Write(values));
}
