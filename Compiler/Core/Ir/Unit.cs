namespace Sickle.Compiler.Ir;

/// <summary>Names a unit across assemblies: a library's key, such as "(rnrs lists)", or a made-up one.</summary>
internal sealed record UnitId(string Key)
{
    public static UnitId Program { get; } = new("program");
}

/// <summary>A definition of a global, or an expression if there is no target.</summary>
internal sealed record TopForm(Global? Target, Expr Value);

/// <summary>
/// What becomes one class: the body of a library or program, or an expression to evaluate. The forms run in order, as
/// in <c>letrec*</c>, and the last gives the result.
/// </summary>
internal sealed record Unit(UnitId Id, ImmutableArray<TopForm> Forms);
