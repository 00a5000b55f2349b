namespace Sickle.CompilerServices;

/// <summary>
/// Makes a static method a Scheme procedure. Its arity, argument checks, direct calls and first-class wrapper all
/// derive from the signature. Methods that share a name are the clauses of one procedure.
/// </summary>
/// <remarks>
/// Leading <see cref="Context"/> and <see cref="Who"/> parameters are supplied by the compiler. Each other parameter
/// takes one argument, checked by its type: <see cref="Value"/> (anything), <c>long</c> (fixnum), <c>int</c> (index: a
/// fixnum from 0 to 2^31-1), <c>byte</c> (octet), <c>double</c> (flonum), <see cref="CodePoint"/> (character),
/// <c>bool</c> (anything; false only for #f), <c>Value[]</c> (vector), <c>byte[]</c> (bytevector), or a class with an
/// <see cref="ExpectedAttribute"/>. A final <c>params Value[]</c> takes the rest, in a fresh array. The result has one
/// of those types (never null), or is <c>void</c>.
/// </remarks>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
internal sealed class PrimitiveAttribute(string name, Traits traits = Traits.None) : Attribute
{
    public string Name { get; } = name;

    public Traits Traits { get; } = traits;
}

/// <summary>What the compiler may assume about a primitive.</summary>
[Flags]
internal enum Traits
{
    None = 0,

    /// <summary>A call on constant numbers, characters or symbols may be evaluated at compile time.</summary>
    Foldable = 1,

    /// <summary>It has no effect and accepts every argument, so a call whose result is unused may be dropped.</summary>
    Removable = 2,

    /// <summary>Both, as for a type predicate.</summary>
    Pure = Foldable | Removable,

    /// <summary>It calls procedures or captures the continuation, so it may return the unwind signal.</summary>
    Unwinds = 4,

    /// <summary>It always raises. Its caller's frame is kept for the backtrace, even in tail position.</summary>
    NeverReturns = 8,

    /// <summary>This two-argument method also serves more: (f a b c) is (f (f a b) c).</summary>
    FoldsLeft = 16,

    /// <summary>
    /// This two-argument test also serves more: (f a b c) is (f a b) and (f b c), with both evaluated.
    /// </summary>
    Chains = 32,

    /// <summary>It changes the winders or parameter bindings, which leaving by a continuation restores.</summary>
    ChangesDynamicState = 64,

    /// <summary>A second name for the method. Calls compile as under its first name; errors give this one.</summary>
    Alias = 128,

    /// <summary>It needs the compiler: that of the running engine, or else the process's.</summary>
    Evaluates = 256,
}

/// <summary>How a failed argument check names a class, with its article: "a pair".</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
internal sealed class ExpectedAttribute(string description) : Attribute
{
    public string Description { get; } = description;
}

/// <summary>The name of the procedure that an error is reported for.</summary>
internal readonly struct Who(string? name)
{
    public readonly string? Name = name;

    public static implicit operator Who(string? name) => new(name);
}
