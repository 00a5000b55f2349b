using System.Runtime.CompilerServices;

namespace Sickle.CompilerServices;

/// <summary>The reference half of an immediate value is a <c>Tag[]</c>.</summary>
internal struct Tag;

/// <summary>One tag for each kind of immediate. A fixnum has no tag: its reference is null.</summary>
/// <remarks>
/// .NET puts an array that is the last thing a static initialiser makes where it never moves. The JIT then uses its
/// address as a constant, and stores it with no write barrier. So each tag has a class to itself.
/// </remarks>
internal static class Tags
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    public static Tag[] Flonum { [MethodImpl(Inline)] get => FlonumHolder.Tag; }

    public static Tag[] Char { [MethodImpl(Inline)] get => CharHolder.Tag; }

    public static Tag[] False { [MethodImpl(Inline)] get => FalseHolder.Tag; }

    public static Tag[] True { [MethodImpl(Inline)] get => TrueHolder.Tag; }

    public static Tag[] Nil { [MethodImpl(Inline)] get => NilHolder.Tag; }

    public static Tag[] Void { [MethodImpl(Inline)] get => VoidHolder.Tag; }

    public static Tag[] Eof { [MethodImpl(Inline)] get => EofHolder.Tag; }

    /// <summary>Not a value: the result that tells each caller to save its frame and return.</summary>
    public static Tag[] Unwind { [MethodImpl(Inline)] get => UnwindHolder.Tag; }

    [MethodImpl(Inline)]
    public static Tag[] Of(bool truth) => truth ? True : False;

    /// <summary>Makes every tag, so that no code that is compiled later need check whether one exists.</summary>
    public static void MakeAll() => GC.KeepAlive(new[] { Flonum, Char, False, True, Nil, Void, Eof, Unwind });

    internal static class FlonumHolder { public static readonly Tag[] Tag = new Tag[1]; }

    internal static class CharHolder { public static readonly Tag[] Tag = new Tag[1]; }

    internal static class FalseHolder { public static readonly Tag[] Tag = new Tag[1]; }

    internal static class TrueHolder { public static readonly Tag[] Tag = new Tag[1]; }

    internal static class NilHolder { public static readonly Tag[] Tag = new Tag[1]; }

    internal static class VoidHolder { public static readonly Tag[] Tag = new Tag[1]; }

    internal static class EofHolder { public static readonly Tag[] Tag = new Tag[1]; }

    internal static class UnwindHolder { public static readonly Tag[] Tag = new Tag[1]; }
}
