namespace Sickle.Compiler.Planning;

/// <summary>Finds, for <c>procedure-known-single-valued?</c>, procedures that plainly return one value.</summary>
internal static class ResultCounts
{
    public static bool IsAlwaysOne(Lambda lambda) => lambda.Clauses.All(IsAlwaysOne);

    private static bool IsAlwaysOne(Clause clause)
    {
        Stack<Expr> tails = new([clause.Body]);
        while (tails.TryPop(out var tail))
        {
            switch (tail)
            {
                case If conditional:
                    tails.Push(conditional.Then);
                    tails.Push(conditional.Else);
                    break;
                case Seq sequence:
                    tails.Push(sequence.Result);
                    break;
                case Scope scope:
                    tails.Push(scope.Body);
                    break;
                case Labels labels:
                    tails.Push(labels.Body);
                    foreach (var block in labels.Blocks)
                    {
                        tails.Push(block.Body);
                    }

                    break;
                case Const or Lambda or Assign or Jump:
                case PrimCall call when GivesOne(call.Method):
                    break;

                // Any other variable may hold the several results of a call.
                case Ref reference when clause.Variables.Contains(reference.Variable):
                    break;
                default:
                    return false;
            }
        }

        return true;
    }

    // Multiple values travel as a Value, so a primitive of that type counts only if it is one of the usual few.
    private static bool GivesOne(PrimitiveMethod method) => method.Method.ReturnType != typeof(Value)
        || method.Name is "car" or "cdr" or "list" or "vector-ref" or "$record-ref" or "void"
            or "+" or "-" or "*" or "/";
}
