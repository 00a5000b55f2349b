using System.Runtime.CompilerServices;

namespace Sickle.CompilerServices;

/// <summary>
/// What a procedure returns when its callee returned the unwind signal: each method records a frame and passes the
/// signal on. One argument carries both of a frame's site (high half) and label. Being cold, none is ever inlined.
/// </summary>
internal static unsafe class Suspend
{
    /// <summary>The answer to <see cref="Frame.DescribeLabel"/>.</summary>
    public static Value Describe(RuntimeTypeHandle unit) => new(Type.GetTypeFromHandle(unit)!);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Value With0(
        Context context, delegate*<Context, Frame, Value, Value> resume, long site) =>
        context.IsDiscarding
            ? Value.Unwind
            : context.Append(new Frame(), resume, site);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Value With1(
        Context context, delegate*<Context, Frame, Value, Value> resume, long site, Value a) =>
        context.IsDiscarding
            ? Value.Unwind
            : context.Append(new Frame1 { V0 = a }, resume, site);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Value With2(
        Context context, delegate*<Context, Frame, Value, Value> resume, long site, Value a, Value b) =>
        context.IsDiscarding
            ? Value.Unwind
            : context.Append(new Frame2 { V0 = a, V1 = b }, resume, site);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Value With3(
        Context context, delegate*<Context, Frame, Value, Value> resume, long site, Value a, Value b, Value c) =>
        context.IsDiscarding
            ? Value.Unwind
            : context.Append(new Frame3 { V0 = a, V1 = b, V2 = c }, resume, site);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Value With4(
        Context context, delegate*<Context, Frame, Value, Value> resume, long site, Value a, Value b, Value c, Value d) =>
        context.IsDiscarding
            ? Value.Unwind
            : context.Append(new Frame4 { V0 = a, V1 = b, V2 = c, V3 = d }, resume, site);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Value With5(
        Context context, delegate*<Context, Frame, Value, Value> resume, long site, Value a, Value b, Value c, Value d, Value e) =>
        context.IsDiscarding
            ? Value.Unwind
            : context.Append(new Frame5 { V0 = a, V1 = b, V2 = c, V3 = d, V4 = e }, resume, site);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Value With6(
        Context context, delegate*<Context, Frame, Value, Value> resume, long site, Value a, Value b, Value c, Value d, Value e, Value f) =>
        context.IsDiscarding
            ? Value.Unwind
            : context.Append(new Frame6 { V0 = a, V1 = b, V2 = c, V3 = d, V4 = e, V5 = f }, resume, site);
}
