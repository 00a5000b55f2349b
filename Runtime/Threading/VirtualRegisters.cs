namespace Sickle.Threading;

/// <summary>A few variables that each thread has to itself. They start as 0, or as its parent's.</summary>
internal static class VirtualRegisters
{
    private const int Size = 16;

    [Primitive("virtual-register-count", Traits.Pure)]
    public static long Count() => Size;

    [Primitive("virtual-register")]
    public static Value Get(Context context, Who who, int index) => Register(context, who, index);

    [Primitive("set-virtual-register!")]
    public static void Set(Context context, Who who, int index, Value value) => Register(context, who, index) = value;

    private static ref Value Register(Context context, Who who, int index)
    {
        if (index >= Size)
        {
            throw Violation.WrongType(who, index, "the number of a virtual register");
        }

        return ref (context.Registers ??= new Value[Size])[index];
    }
}
