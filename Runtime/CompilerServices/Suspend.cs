namespace Sickle.CompilerServices;

/// <summary>What a procedure written in C# returns when its callee has returned the unwind signal.</summary>
internal static unsafe class Suspend
{
    /// <summary>The answer to <see cref="Frame.DescribeLabel"/>.</summary>
    public static Value Describe(RuntimeTypeHandle unit) => new(Type.GetTypeFromHandle(unit)!);

    public static Value With0(Context context, delegate*<Context, Frame, Value, Value> resume, long site)
    {
        Save.With0(context, resume, site);
        return Value.Unwind;
    }

    public static Value With1(Context context, delegate*<Context, Frame, Value, Value> resume, long site, Value a)
    {
        Save.With1(context, resume, site, a);
        return Value.Unwind;
    }

    public static Value With2(
        Context context, delegate*<Context, Frame, Value, Value> resume, long site, Value a, Value b)
    {
        Save.With2(context, resume, site, a, b);
        return Value.Unwind;
    }

    public static Value With3(
        Context context, delegate*<Context, Frame, Value, Value> resume, long site, Value a, Value b, Value c)
    {
        Save.With3(context, resume, site, a, b, c);
        return Value.Unwind;
    }
}
