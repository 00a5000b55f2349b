using System.Runtime.CompilerServices;
using Sickle.Control;
using Sickle.Syntax;

namespace Sickle.Debugging;

/// <summary>A procedure, with its source and the variables that were in scope where it was made.</summary>
/// <param name="site">Where it was made.</param>
/// <param name="variables">A procedure that gives them, since some may have no value yet; or #f.</param>
/// <param name="inner">What a call runs.</param>
internal sealed class DebugClosure(DebugSite site, Value variables, Procedure inner) : Procedure
{
    /// <summary>Top-level procedures, whose direct callers must see no wrapper.</summary>
    private static readonly ConditionalWeakTable<Procedure, DebugSite> TopLevel = [];

    public override string? Name => inner.Name;

    internal override int[] Arities => inner.Arities;

    private Procedure Inner => inner;

    private DebugView Seen => new(site, (variables.Ref as Procedure)?.Call() ?? Value.False);

    [Primitive("$debug-closure", Traits.Removable)]
    public static Value Make(Value site, Value variables, Value inner) =>
        new(new DebugClosure((DebugSite)site.Ref!, variables, (Procedure)inner.Ref!));

    /// <summary>The procedure whose class the compiler made for the lambda.</summary>
    public static Procedure Unwrap(Procedure procedure) => (procedure as DebugClosure)?.Inner ?? procedure;

    public static void Describe(Procedure procedure, DebugSite site) => TopLevel.AddOrUpdate(procedure, site);

    /// <summary>The view of a procedure. One that kept nothing has only its name.</summary>
    [Primitive("$debug-view-of-procedure")]
    public static DebugView View(Procedure procedure) => procedure switch
    {
        DebugClosure closure => closure.Seen,
        _ when TopLevel.TryGetValue(procedure, out var known) => new(known, Value.False),
        _ => DebugView.Bare(procedure.Name, SourceSpan.None),
    };

    internal override Value Invoke0(Context context) => inner.Invoke0(context);

    internal override Value Invoke1(Context context, Value a) => inner.Invoke1(context, a);

    internal override Value Invoke2(Context context, Value a, Value b) => inner.Invoke2(context, a, b);

    internal override Value Invoke3(Context context, Value a, Value b, Value c) => inner.Invoke3(context, a, b, c);

    internal override Value InvokeMany(Context context, ReadOnlySpan<Value> arguments) =>
        inner.Apply(context, arguments);
}
