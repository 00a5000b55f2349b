namespace Sickle.Interop;

/// <summary>A procedure of a fixed arity whose body is .NET code.</summary>
internal sealed class HostProcedure(string name, int arity, Func<Value[], Value> body) : Procedure
{
    public override string Name => name;

    internal override int[] Arities => [arity];

    internal override Value InvokeMany(Context context, ReadOnlySpan<Value> arguments) =>
        arguments.Length == arity ? body(arguments.ToArray()) : base.InvokeMany(context, arguments);
}
