using Mono.Cecil.Cil;
using Code = Sickle.Compiler.Emit.Il.Code;

namespace Sickle.Compiler.Emit.Primitives;

/// <summary>
/// The instructions that stand in for a call of a method that cannot fail once its arguments are checked.
/// </summary>
internal static class Instructions
{
    public static Action<Code>? For(PrimitiveMethod method) => (method.Name, method.Arity) switch
    {
        ("cons", _) => code => code.New(typeof(Pair)),
        ("car", _) => code => code.Emit(OpCodes.Ldfld, typeof(Pair), nameof(Pair.Car)),
        ("cdr", _) => code => code.Emit(OpCodes.Ldfld, typeof(Pair), nameof(Pair.Cdr)),
        ("set-car!", _) => code => code.Emit(OpCodes.Stfld, typeof(Pair), nameof(Pair.Car)),
        ("set-cdr!", _) => code => code.Emit(OpCodes.Stfld, typeof(Pair), nameof(Pair.Cdr)),
        ("unbox", _) => code => code.Emit(OpCodes.Ldfld, typeof(Box), nameof(Box.Content)),
        ("$location-ref", _) => code => code.Emit(OpCodes.Ldfld, typeof(Location), nameof(Location.Content)),
        ("fl+", 2) => code => code.Emit(OpCodes.Add),
        ("fl-", 2) => code => code.Emit(OpCodes.Sub),
        ("fl*", 2) => code => code.Emit(OpCodes.Mul),
        ("fl/", 2) => code => code.Emit(OpCodes.Div),
        ("fxand", 2) => code => code.Emit(OpCodes.And),
        ("fxior", 2) => code => code.Emit(OpCodes.Or),
        ("fxxor", 2) => code => code.Emit(OpCodes.Xor),
        ("fx=?" or "fl=?" or "char=?", 2) => code => Compare(code, "=", isFlonum: false),
        ("fx<?" or "fx>?" or "fx<=?" or "fx>=?" or "fl<?" or "fl>?" or "fl<=?" or "fl>=?", 2) =>
            code => Compare(code, method.Name[2..^1], isFlonum: method.Name[1] == 'l'),
        _ => null,
    };

    /// <summary>
    /// Compares two pushed numbers by = &lt; &gt; &lt;= or &gt;=. Every comparison with a NaN is false.
    /// </summary>
    public static void Compare(Code code, string relation, bool isFlonum) => _ = relation switch
    {
        "=" => code.Emit(OpCodes.Ceq),
        "<" => code.Emit(OpCodes.Clt),
        ">" => code.Emit(OpCodes.Cgt),
        "<=" => code.Emit(isFlonum ? OpCodes.Cgt_Un : OpCodes.Cgt).Int(0).Emit(OpCodes.Ceq),
        _ => code.Emit(isFlonum ? OpCodes.Clt_Un : OpCodes.Clt).Int(0).Emit(OpCodes.Ceq),
    };
}
