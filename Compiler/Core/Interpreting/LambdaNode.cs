namespace Sickle.Compiler.Interpreting;

/// <summary>Makes closures.</summary>
internal sealed class LambdaNode(Lambda lambda, Node[] bodies) : Node
{
    private Lambda Source => lambda;

    public override Value Run(Context context, Value[] scope) => new(new Closure(this, scope));

    private Value Call(Context context, Closure closure, Value[] outer, ReadOnlySpan<Value> arguments)
    {
        for (var i = 0; i < bodies.Length; i++)
        {
            var clause = lambda.Clauses[i];
            if (!Arity.Accepts(clause.Arity, arguments.Length))
            {
                continue;
            }

            var required = clause.Parameters.Length;
            var scope = new Value[required + (clause.Rest is null ? 1 : 2)];
            scope[0] = new Value(outer);
            for (var j = 0; j < required; j++)
            {
                scope[j + 1] = arguments[j];
            }

            if (clause.Rest is not null)
            {
                scope[^1] = Pair.List(arguments[required..]);
            }

            return bodies[i].Run(context, scope);
        }

        throw closure.WrongArgumentCount(arguments);
    }

    private sealed class Closure(LambdaNode code, Value[] scope) : Procedure
    {
        public override string? Name => code.Source.Name;

        internal override int[] Arities => [.. code.Source.Arities];

        internal override Value InvokeMany(Context context, ReadOnlySpan<Value> arguments) =>
            code.Call(context, this, scope, arguments);
    }
}
