using System.Runtime.CompilerServices;

namespace Sickle.CompilerServices;

/// <summary>
/// Records the frame of a procedure that is about to return the unwind signal. One argument carries both the frame's
/// site (high half) and its label. These are cold, so none is inlined; they return nothing, because a struct result
/// would cost the caller a stack temporary on its hot path.
/// </summary>
internal static unsafe class Save
{
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void With0(
        Context context, delegate*<Context, Frame, Value, Value> resume, long site)
    {
        if (!context.IsDiscarding)
        {
            context.Append(new Frame(), resume, site);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void With1(
        Context context, delegate*<Context, Frame, Value, Value> resume, long site, Value a)
    {
        if (!context.IsDiscarding)
        {
            context.Append(new Frame1 { V0 = a }, resume, site);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void With2(
        Context context, delegate*<Context, Frame, Value, Value> resume, long site, Value a, Value b)
    {
        if (!context.IsDiscarding)
        {
            context.Append(new Frame2 { V0 = a, V1 = b }, resume, site);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void With3(
        Context context, delegate*<Context, Frame, Value, Value> resume, long site, Value a, Value b, Value c)
    {
        if (!context.IsDiscarding)
        {
            context.Append(new Frame3 { V0 = a, V1 = b, V2 = c }, resume, site);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void With4(
        Context context, delegate*<Context, Frame, Value, Value> resume, long site, Value a, Value b, Value c, Value d)
    {
        if (!context.IsDiscarding)
        {
            context.Append(new Frame4 { V0 = a, V1 = b, V2 = c, V3 = d }, resume, site);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void With5(
        Context context, delegate*<Context, Frame, Value, Value> resume, long site,
        Value a, Value b, Value c, Value d, Value e)
    {
        if (!context.IsDiscarding)
        {
            context.Append(new Frame5 { V0 = a, V1 = b, V2 = c, V3 = d, V4 = e }, resume, site);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void With6(
        Context context, delegate*<Context, Frame, Value, Value> resume, long site,
        Value a, Value b, Value c, Value d, Value e, Value f)
    {
        if (!context.IsDiscarding)
        {
            context.Append(new Frame6 { V0 = a, V1 = b, V2 = c, V3 = d, V4 = e, V5 = f }, resume, site);
        }
    }
}
