using System.Runtime.CompilerServices;
using Sickle.Compiler.Hosting;
using Sickle.Tests.Support;

namespace Sickle.Tests.Unit;

public class EvalCostTests
{
    private readonly Evaluator evaluator = new();

    [Test]
    public void UnloadsCodeThatIsNoLongerUsedAndKeepsTheRest()
    {
        var environment = evaluator.MakeEnvironment(Datum("((rnrs))"), isMutable: false);
        var dropped = AssemblyOfProcedure(environment);
        EvaluateManyShapes(environment);
        var kept = (Procedure)Eval("(lambda (items) (list-sort < (map abs items)))", environment).Ref;
        EvaluateManyShapes(environment);
        for (var i = 0; i < 20 && dropped.IsAlive; i++)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }

        Assert.That(dropped.IsAlive, Is.False);
        Assert.That(kept.Call(Datum("(-3 1)")).ToString(), Is.EqualTo("(1 3)"));
    }

    [Test]
    public void SharesCodeAmongExpressionsThatDifferOnlyInConstants()
    {
        var environment = evaluator.MakeEnvironment(Datum("((rnrs))"), isMutable: false);
        var adders =
            Enumerable.Range(0, 50).Select(i => (Procedure)Eval($"(lambda (x) (+ x {i}))", environment).Ref).ToList();
        Assert.That(adders.Select(adder => (int)adder.Call(100)), Is.EqualTo(Enumerable.Range(100, 50)));
        Assert.That(adders[^1].GetType(), Is.SameAs(adders[^2].GetType()));
    }

    [Test]
    public void TellsApartExpressionsThatDifferInMore() => Assert.That(
        InProcess.Evaluate("""
            (import (rnrs) (rnrs eval))
            (define (third-time form)
              (let ([code `(car (list ,form))] [e (environment '(rnrs))]) (eval code e) (eval code e) (eval code e)))
            (map third-time
                 '((let ([a 1] [b 2]) a) (let ([a 1] [b 2]) b) (+ 5 3) (- 5 3) (- 5.5 3) (if #t 1 2) (if #f 1 2)
                   (let ([a 1]) (set! a 4) a) (list (list 1) 2) (list (list 1 2))))
            """).ToString(),
        Is.EqualTo("(1 2 8 2 2.5 1 2 4 ((1) 2) ((1 2)))"));

    private static Value Datum(string text) => Expansion.FakeHost.Read(text)[0].ToDatum();

    private Value Eval(string text, Value environment) => evaluator.Compile(Datum(text), environment).Call();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private WeakReference AssemblyOfProcedure(Value environment) =>
        new(Eval("(lambda (x) x)", environment).Ref.GetType().Assembly, trackResurrection: true);

    // Too large to share code, so that each is an assembly.
    private void EvaluateManyShapes(Value environment)
    {
        for (var i = 0; i < 70; i++)
        {
            Eval($"(begin {string.Concat(Enumerable.Repeat("1 ", 210))} (make-vector {i}))", environment);
        }
    }
}
