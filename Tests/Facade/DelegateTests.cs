using Acme;

namespace Sickle.Tests.Facade;

public class DelegateTests
{
    private delegate long Step(short size);

    private delegate bool Parser(string text, out int number);

    [Test]
    public void ADelegateIsAProcedure()
    {
        List<string> seen = [];
        Assert.That((string)Callbacks.Call(Value.From((string text, int count) => text[..count]), "abc", 2), Is.EqualTo("ab"));
        Assert.That(Callbacks.Call(Value.From(seen.Add), "x").IsVoid);
        Assert.That(seen, Is.EqualTo(new[] { "x" }));
        Assert.That(Callbacks.Call(Value.From(() => (string)null)).IsTrue, Is.False);
        Assert.That(Callbacks.Call(Value.From(() => Enumerable.Range(1, 2))).ToString(), Is.EqualTo("(1 2)"));
    }

    [Test]
    public void AProcedureIsAnyDelegate()
    {
        var counter = Callbacks.MakeCounter();
        counter.To<Action<int>>()(1);
        Assert.That(counter.To<Func<int, double>>()(2), Is.EqualTo(3.0));
        Assert.That(counter.To<Step>()(3), Is.EqualTo(6));
        Assert.That(() => counter.To<Action>()(), Throws.TypeOf<SchemeException>());
    }

    [Test]
    public void ARoundTripKeepsIdentity()
    {
        var counter = Callbacks.MakeCounter();
        Func<int, int> square = n => n * n;
        Assert.That(counter.To<Step>() == counter.To<Step>());
        Assert.That(Value.From(counter.To<Step>()), Is.EqualTo(counter));
        Assert.That(Value.From(square).To<Func<int, int>>(), Is.SameAs(square));
    }

    [Test]
    public void GuardCatchesWhatADelegateThrows()
    {
        var failing = Value.From(new Action(() => throw new IOException("disk full")));
        Assert.That((string)Callbacks.Try(failing), Is.EqualTo("disk full"));
        Assert.That(Callbacks.Try(failing, 1).SymbolName, Is.EqualTo("assertion"));
        Assert.That(Callbacks.Try(Value.From((int number) => number), "one").SymbolName, Is.EqualTo("assertion"));
    }

    [Test]
    public void AnUncaughtExceptionIsTheInnerException()
    {
        List<Exception> thrown = [];
        var failing = Value.From(new Action(() =>
        {
            thrown.Add(new IOException());
            throw thrown[^1];
        }));
        Assert.That(Assert.Throws<SchemeException>(() => Callbacks.Call(failing)).InnerException, Is.SameAs(thrown[0]));
        Assert.That(Assert.Throws<SchemeException>(() => Callbacks.Rethrow(failing)).InnerException, Is.SameAs(thrown[1]));
        var nested = Value.From(() => Callbacks.Call(failing));
        Assert.That(Assert.Throws<SchemeException>(() => Callbacks.Call(nested)).InnerException, Is.SameAs(thrown[3]));
    }

    [Test]
    public void AnEscapeRunsFinallyBlocks()
    {
        var cleanedUp = false;
        var result = Callbacks.Escape(Value.From((Action<int> leave) =>
        {
            try
            {
                leave(7);
            }
            finally
            {
                cleanedUp = true;
            }
        }));
        Assert.That(((int)result, cleanedUp), Is.EqualTo((7, true)));
    }

    [Test]
    public void WhatCannotConvertIsRefused()
    {
        Assert.That(() => Value.From(new Parser(int.TryParse)), Throws.ArgumentException.With.Message.Contains("out"));
        Assert.That(() => Callbacks.MakeCounter().To<Parser>(), Throws.TypeOf<InvalidCastException>());
        Assert.That(() => Value.Nil.To<Action>(), Throws.TypeOf<InvalidCastException>());
    }
}
