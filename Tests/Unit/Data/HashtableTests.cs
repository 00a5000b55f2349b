using System.Numerics;
using CsCheck;
using Sickle.Hashtables;
using Sickle.Numerics;
using Sickle.Values;

namespace Sickle.Tests.Unit.Data;

public class HashtableTests
{
    [TestCase("Eq")]
    [TestCase("Eqv")]
    [TestCase("Equal")]
    [TestCase("String")]
    [TestCase("StringCi")]
    [TestCase("Symbol")]
    public void AgreesWithADictionary(string kindName)
    {
        var kind = Enum.Parse<KeyKind>(kindName);
        Gen.Select(Gen.Int[-60, 60], Gen.Int[0, 2]).Array[0, 400].Sample(steps =>
        {
            var table = new Hashtable(kind, Value.False, Value.False, 0);
            Dictionary<int, long> model = [];
            foreach (var (key, action) in steps)
            {
                if (action > 0)
                {
                    table.Set(Key(kind, key), Value.Fixnum(model[key] = action));
                }
                else if (model.Remove(key))
                {
                    table.RemoveAt(table.Find(Key(kind, key), out _));
                }
            }

            var copy = table.Copy(isMutable: false);
            return table.Count == model.Count && Enumerable.Range(-60, 121).All(key =>
                table.Get(Key(kind, key), default).Bits == model.GetValueOrDefault(key)
                && copy.Get(Key(kind, key), default).Bits == model.GetValueOrDefault(key));
        });
    }

    [Test]
    public void RacingWritersHangNobody()
    {
        var table = new Hashtable(KeyKind.Eqv, Value.False, Value.False, 0);
        void Churn()
        {
            for (var i = 0; i < 100_000; i++)
            {
                try
                {
                    table.Set(Value.Fixnum(i % 50 * 7), default);
                    if (table.Find(Value.Fixnum(i % 31 * 7), out _) is >= 0 and var index)
                    {
                        table.RemoveAt(index);
                    }
                }
                catch (Exception error) when (error is SchemeException or IndexOutOfRangeException)
                {
                    table.Clear(0);
                }
            }
        }

        Parallel.Invoke(Churn, Churn, Churn);
        Assert.That(table.Find(Value.Fixnum(-7), out _), Is.EqualTo(Hashtable.Missing));
    }

    private static Value Key(KeyKind kind, int n) => (kind, Math.Abs(n % 4)) switch
    {
        (KeyKind.String, _) => SchemeString.Of($"k{n}"),
        (KeyKind.StringCi, _) => SchemeString.Of(Random.Shared.Next(2) == 0 ? $"\u00DF{n}" : $"SS{n}"),
        (KeyKind.Symbol, _) or (_, 0) => Symbol.Named($"k{n}"),
        (KeyKind.Eq, _) or (_, 1) => Value.Fixnum(n * 0x1_0000_0001L),
        (KeyKind.Eqv, 2) => Value.Flonum(n),
        (KeyKind.Equal, 2) => Pair.List(SchemeString.Of($"k{n}"), Value.Flonum(n)),
        _ => Number.Integer(new BigInteger(n) << 70),
    };
}
