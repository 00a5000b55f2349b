namespace Sickle.Compiler.Passes.Inspection;

/// <summary>Cheap tests under which the commonest built-in procedures cannot fail, and so need no frame.</summary>
internal static class SafeOperands
{
    /// <summary>Each is a primitive and the positions of the operands that it takes. Null if none are known.</summary>
    public static (string Test, int[] Operands)[]? TestsFor(string name, int count) => (name, count) switch
    {
        ("car" or "cdr", 1) or ("set-car!" or "set-cdr!", 2) => [("pair?", [0])],
        ("+" or "-" or "*" or "=", 2 or 3) or ("zero?" or "add1" or "sub1" or "1+" or "1-" or "-", 1) =>
            Each("number?", count),
        ("<" or ">" or "<=" or ">=", 2) or ("positive?" or "negative?" or "abs", 1) => Each("real?", count),
        ("even?" or "odd?" or "fxzero?", 1) => Each("fixnum?", count),
        ("fx=?" or "fx<?" or "fx>?" or "fx<=?" or "fx>=?" or "fx=" or "fx<" or "fx>" or "fx<=" or "fx>=", 2) =>
            Each("fixnum?", count),
        ("fx+" or "fx-" or "fx*", 2) => Each("$debug-small?", count),
        ("fl+" or "fl-" or "fl*" or "fl/" or "fl=?" or "fl<?" or "fl>?" or "fl=" or "fl<" or "fl>", 2) =>
            Each("flonum?", count),
        ("quotient" or "remainder" or "modulo" or "div" or "mod", 2) => [("fixnum?", [0]), ("$debug-divisor?", [1])],
        ("vector-length", 1) => [("vector?", [0])],
        ("vector-ref", 2) => [("$debug-index?", [0, 1])],
        ("vector-set!", 3) => [("$debug-index?", [0, 1]), ("mutable-vector?", [0])],
        _ => null,
    };

    private static (string, int[])[] Each(string test, int count) =>
        [.. Enumerable.Range(0, count).Select(position => (test, new[] { position }))];
}
