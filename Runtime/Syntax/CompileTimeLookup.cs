namespace Sickle.Syntax;

/// <summary>
/// What a procedure that a transformer returns is called with. Given an identifier it finds a compile-time value, and
/// given a key as well, a property.
/// </summary>
internal sealed class CompileTimeLookup(RunningExpansion expansion) : Procedure
{
    public override string Name => "lookup";

    internal override int[] Arities => [1, 2];

    /// <summary>A key need not be bound: it then goes by its spelling.</summary>
    public static Label KeyOf(SyntaxObject key) => key.Resolve() ?? new GlobalLabel("", key.Name!.Name);

    internal override Value Invoke1(Context context, Value a) =>
        expansion.FindValue(Identifier(a).Resolve()).Ref is CompileTimeValue found ? found.Content : Value.False;

    internal override Value Invoke2(Context context, Value a, Value b)
    {
        var (name, key) = (Identifier(a), Identifier(b));
        return expansion.FindValue(name.Resolve()?.FindProperty(KeyOf(key)));
    }

    private SyntaxObject Identifier(Value value) => SyntaxPrimitives.Identifier(Name, value);
}
