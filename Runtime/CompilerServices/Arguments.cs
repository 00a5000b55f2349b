namespace Sickle.CompilerServices;

/// <summary>
/// The span operations of <see cref="Procedure.InvokeMany"/>, as methods that IL can name without generics.
/// </summary>
internal static class Arguments
{
    public static ReadOnlySpan<Value> Of(Value[] all) => all;

    public static int Count(ReadOnlySpan<Value> all) => all.Length;

    public static Value At(ReadOnlySpan<Value> all, int index) => all[index];

    public static Value ListFrom(ReadOnlySpan<Value> all, int index) => Pair.List(all[index..]);
}
