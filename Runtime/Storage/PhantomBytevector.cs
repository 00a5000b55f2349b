namespace Sickle.Storage;

/// <summary>Stands for memory outside the heap, so that the collector allows for it.</summary>
[Expected("a phantom bytevector")]
internal sealed class PhantomBytevector
{
    private long length;

    ~PhantomBytevector() => Press(-length);

    [Primitive("make-phantom-bytevector")]
    public static PhantomBytevector Make(Who who, Value length)
    {
        var phantom = new PhantomBytevector();
        SetLength(who, phantom, length);
        return phantom;
    }

    [Primitive("phantom-bytevector?", Traits.Pure)]
    public static bool IsPhantom(Value value) => value.Ref is PhantomBytevector;

    [Primitive("phantom-bytevector-length")]
    public static long Length(PhantomBytevector phantom) => phantom.length;

    [Primitive("set-phantom-bytevector-length!")]
    public static void SetLength(Who who, PhantomBytevector phantom, Value length)
    {
        if (!length.IsFixnum || length.Bits < 0 || length.Bits > nint.MaxValue)
        {
            throw Violation.WrongType(who, length, "a valid length");
        }

        Press(length.Bits - Interlocked.Exchange(ref phantom.length, length.Bits));
    }

    public override string ToString() => "#<phantom bytevector>";

    private static void Press(long bytes)
    {
        if (bytes > 0)
        {
            GC.AddMemoryPressure(bytes);
        }
        else if (bytes < 0)
        {
            GC.RemoveMemoryPressure(-bytes);
        }
    }
}
