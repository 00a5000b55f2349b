using Sickle.Compiler.Expansion;

namespace Sickle.Compiler.Native;

/// <summary>A signature in C's terms. <see cref="CallStub.Member"/> spells it, so equal ones share a stub.</summary>
internal sealed record NativeStub(string Member, ImmutableArray<NativeType> Parameters, NativeType? Result)
    : CallStub(Member)
{
    /// <summary>Whether it makes an entry for C to call, and not a call to C.</summary>
    public bool IsCallable { get; init; }

    /// <summary>Whether the system's error code is a second result.</summary>
    public bool GivesError { get; init; }
}

/// <summary>The two core forms behind the C interface. Only the standard library's macros write them.</summary>
/// <example>
/// ($native-call ((i32 buffer) f64 GIVES-ERROR?) address argument ...)
/// ($native-callable ((i64) void #f) procedure)
/// </example>
internal static class NativeForms
{
    public static ForeignCall Expand(ExpansionState state, SyntaxObject form, bool isCallable)
    {
        var parts = Shape.AtLeast(form, "signature operand ...", "a signature", "an operand");
        var datum = parts[1].ToDatum();
        var signature = Pair.ToArray(default, datum);
        var parameters = Pair.ToArray(default, signature[0]).Select(type => NativeType.Parse(type)!);
        var name = $"{(isCallable ? "callable" : "call")} {datum}";
        var stub = new NativeStub(name, [.. parameters], NativeType.Parse(signature[1]))
        {
            IsCallable = isCallable,
            GivesError = signature[2].IsTrue,
        };
        return new ForeignCall(form.Span, stub, [.. parts[2..].Select(part => state.Expressions.Expand(part))]);
    }
}
