namespace Sickle.CompilerServices;

/// <summary>
/// The reference half of an immediate value is a <c>Tag[]</c>. .NET puts such an array, made by a static initialiser,
/// where it never moves, so the JIT uses its address as a constant and stores it with no write barrier.
/// </summary>
internal struct Tag;

/// <summary>One tag for each kind of immediate. A fixnum has no tag: its reference is null.</summary>
internal static class Tags
{
    public static readonly Tag[] Flonum = new Tag[1];
    public static readonly Tag[] Char = new Tag[1];
    public static readonly Tag[] False = new Tag[1];
    public static readonly Tag[] True = new Tag[1];
    public static readonly Tag[] Nil = new Tag[1];
    public static readonly Tag[] Void = new Tag[1];
    public static readonly Tag[] Eof = new Tag[1];

    /// <summary>Not a value: the result that tells each caller to save its frame and return.</summary>
    public static readonly Tag[] Unwind = new Tag[1];

    public static Tag[] Of(bool truth) => truth ? True : False;
}
