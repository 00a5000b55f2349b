namespace Sickle.Compiler.Embedding;

/// <summary>Compiles and runs forms one at a time, so that each sees what those before it have defined.</summary>
/// <param name="forms">As they were read.</param>
/// <param name="compile">Gives a procedure of no arguments, or null if there is nothing to run.</param>
internal sealed unsafe class Script(List<SyntaxObject> forms, Func<SyntaxObject, Procedure?> compile) : Procedure
{
    internal override Value Invoke0(Context context) => Run(context, 0, Value.Void);

    private static Value Resume(Context context, Frame frame, Value result) =>
        ((Script)((Frame2)frame).V0.Ref!).Run(context, (int)((Frame2)frame).V1.Bits, result);

    private Value Run(Context context, int next, Value result)
    {
        while (next < forms.Count)
        {
            context.Cancellation?.Token.ThrowIfCancellationRequested();
            result = compile(forms[next++])?.Invoke0(context) ?? Value.Void;
            if (result.IsUnwind)
            {
                return Suspend.With2(context, &Resume, 0, new Value(this), next);
            }
        }

        return result;
    }
}
