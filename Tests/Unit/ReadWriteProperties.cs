using System.Text;
using CsCheck;
using Sickle.Ports.Primitives;
using Sickle.Primitives;
using Sickle.Printing;
using Sickle.Reading;
using Sickle.Values;

namespace Sickle.Tests.Unit;

public class ReadWriteProperties
{
    private const string Source = """
        #!fold-case (define (f x . y) [let ([s "a\x41;\n\
          b"]) `(,x ,@y #'z #\a #\x3bb #\space |p q| 1/2 -1.5e3 #x#eFF +i 1|53)]) ; note
        #| a #| b |# |# #;(c) #0=(#1=#(#0# #1#) . #0#) #u8(1 2) #true #!r6rs #vu8(3) ->x #!eof
        """;

    private static readonly Gen<string> Text = Gen.Frequency(
            (6, Gen.Char["+-.@#|\\\";'()aeinf019/ \t\r\n\u0085\u2028\uFEFF"].Select(unit => (int)unit)),
            (1, Gen.Int[0, 0x300]),
            (1, Gen.Int[0, 0x10FFFF].Where(Rune.IsValid)))
        .Array[0, 5].Select(characters => new SchemeString(characters).ToString());

    private static readonly Gen<Value> Atom = Gen.OneOf(
        Text.Select(Symbol.Named),
        Text.Select(text => SchemeString.Of(text)),
        Text.Select(text => Value.Char((CodePoint)Rune.GetRuneAt(text + "x", 0).Value)),
        Gen.Long.Select(Value.Fixnum),
        Gen.Double.Where(number => !double.IsNaN(number)).Select(Value.Flonum),
        Gen.Byte.Array[0, 3].Select(bytes => new Value(bytes)),
        Gen.Bool.Select(Value.Boolean),
        Gen.Const(Value.Nil));

    /// <summary>Pairs and vectors whose parts are atoms or each other, in any shape.</summary>
    private static readonly Gen<Value> Graph = Gen.Select(Gen.Bool, Gen.Int[0, 11].Array[2], Atom.Array[2]).Array[1, 6]
        .Select(plans =>
        {
            var nodes = Array.ConvertAll(plans, plan => plan.Item1 ? Pair.Cons(default, default) : new(new Value[2]));
            foreach (var (node, (_, links, atoms)) in nodes.Zip(plans))
            {
                Value[] parts = [.. links.Zip(atoms, (link, atom) => link < nodes.Length ? nodes[link] : atom)];
                if (node.Ref is Pair pair)
                {
                    (pair.Car, pair.Cdr) = (parts[0], parts[1]);
                }
                else
                {
                    parts.CopyTo((Value[])node.Ref!, 0);
                }
            }

            return nodes[0];
        });

    [TestCase((int)PrintStyle.Write)]
    [TestCase((int)PrintStyle.R7rs)]
    [TestCase((int)(PrintStyle.R7rs | PrintStyle.Shared))]
    public void WhatIsWrittenReadsBackEqual(int style) =>
        Holds(Graph, datum => Equivalence.AreEqual(Parse(Printer.ToString(datum, (PrintStyle)style)), datum));

    [Test]
    public void R6rsOutputIsStrictR6rs() => Holds(
        Atom.Where(atom => atom.Ref is not Symbol { Name: "" }),
        atom => Equivalence.AreEqual(Parse($"#!r6rs {atom}"), atom));

    [Test]
    public void DamagedSourceGivesDataOrLocatedErrors()
    {
        var replacement = Gen.OneOf(Gen.Char["()[]#;|\\\"'.=01x!e \r"], Gen.Char).Array[0, 2];
        var damaged = Gen.Select(Gen.Int[0, Source.Length], Gen.Int[0, 3], replacement).Array[1, 8].Select(edits =>
            edits.Aggregate(Source, (text, edit) => string.Concat(
                text.Take(edit.Item1).Concat(edit.Item3).Concat(text.Skip(edit.Item1 + edit.Item2)))));
        Holds(damaged, text =>
        {
            List<ReadError> errors = [];
            var forms = SourceReader.ReadAll(text, "f", errors);
            return forms.Select(form => form.Span).Concat(errors.Select(error => error.At))
                .All(at => at is { Line: > 0, Column: > 0 } && (at.EndLine > at.Line || at.EndColumn > at.Column));
        });
    }

    private static Value Parse(string text) => DatumIO.Read("read", MemoryPorts.OpenInput(SchemeString.From(text)));

    /// <summary>CsCheck's own seed fixes only the first case, so the cases come from one seeded stream.</summary>
    private static void Holds<T>(Gen<T> generator, Func<T, bool> property)
    {
        var random = new PCG(1, 2026);
        for (var i = 0; i < 2000; i++)
        {
            var sample = generator.Generate(random, null, out _);
            Assert.That(() => property(sample), Is.True, () => $"case {i}: {sample}");
        }
    }
}
