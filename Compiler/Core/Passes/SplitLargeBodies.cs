// (begin e1 ... e9000)  =>  (begin (letrec ([part (lambda () e1 ... e300)]) (part)) ...)
// In:  no Labels, so any expression can become the body of a procedure.
// Out: large expressions, and the arguments of very long calls, are in procedures of their own, each named as a part.
// Why: the JIT does not optimise huge methods, their frames can overrun the stack's reserve, and saving a thousand
//      pending arguments at each of a thousand calls would be quadratic.
namespace Sickle.Compiler.Passes;

internal sealed class SplitLargeBodies(PassContext context)
{
    private const int LargestSize = 900;
    private const int MostArguments = 48;

    /// <summary>Marks the variable of an outlined procedure, which must not be merged back.</summary>
    public sealed class Part() : Variable("part");

    private int size;

    public static Unit Run(Unit unit, PassContext context) => unit.MapForms(new SplitLargeBodies(context).Split);

    private static Fix Outline(Expr expr)
    {
        var part = new Part();
        return new Fix(
            expr.At, [new Binding(part, Make.Thunk(null, expr))], new Call(expr.At, new Ref(expr.At, part), []));
    }

    private static bool IsLong(ImmutableArray<Expr> arguments) =>
        arguments.Length > MostArguments && (arguments.Length > LargestSize || !arguments.All(a => a is Const or Ref));

    /// <summary>Also adds the size of the result, lambda bodies aside, to <see cref="size"/>.</summary>
    private Expr Split(Expr expr)
    {
        var outer = size;
        size = 1;
        expr = expr switch
        {
            Call call when IsLong(call.Arguments) => Spread(call.Callee, call.Arguments).Map(Split),
            PrimCall call when IsLong(call.Arguments) =>
                Spread(new Ref(call.At, context.CoreVariable(call.Method.Name)), call.Arguments).Map(Split),
            Seq seq => SplitSeq(seq),
            Let { Bindings.Length: > MostArguments } let => new Let(
                let.At,
                let.Bindings[..MostArguments],
                let with { Bindings = let.Bindings[MostArguments..] }).Map(Split),
            _ => expr.Map(Split),
        };

        var isLarge = size > LargestSize && expr is not Lambda;
        size = outer + (isLarge || expr is Lambda ? 3 : size);
        return isLarge ? Outline(expr) : expr;
    }

    private Expr SplitSeq(Seq seq)
    {
        List<Expr> parts = [], run = [];
        foreach (var effect in seq.Effects)
        {
            var split = Split(effect);
            if (size > LargestSize)
            {
                parts.Add(Outline(Make.Seq(seq.At, run, split)));
                run.Clear();
                size = 1;
            }
            else
            {
                run.Add(split);
            }
        }

        size += parts.Count;
        return Make.Seq(seq.At, [.. parts, .. run], Split(seq.Result));
    }

    private PrimCall Spread(Expr callee, ImmutableArray<Expr> arguments)
    {
        List<Expr> lists =
            [.. arguments.Chunk(MostArguments).Select(chunk => context.Primitive(callee.At, "list", [.. chunk]))];
        while (lists.Count > 1)
        {
            lists =
            [
                .. lists.Chunk(MostArguments)
                    .Select(chunk => context.Primitive(callee.At, "append", [.. chunk.Select(Outline)]))
            ];
        }

        return context.Primitive(callee.At, "apply", callee, lists[0]);
    }
}
