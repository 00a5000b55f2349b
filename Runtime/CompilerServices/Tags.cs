namespace Sickle.CompilerServices;

/// <summary>The reference half of an immediate value. It has no reference fields, so the JIT can treat it as a constant.</summary>
internal sealed class Tag;

/// <summary>One tag for each kind of immediate. A fixnum has no tag: its reference is null.</summary>
internal static class Tags
{
    public static readonly Tag Flonum = new();
    public static readonly Tag Char = new();
    public static readonly Tag False = new();
    public static readonly Tag True = new();
    public static readonly Tag Nil = new();
    public static readonly Tag Void = new();
    public static readonly Tag Eof = new();

    /// <summary>Not a value: the result that tells each caller to save its frame and return.</summary>
    public static readonly Tag Unwind = new();

    public static Tag Of(bool truth) => truth ? True : False;
}
