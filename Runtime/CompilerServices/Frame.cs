namespace Sickle.CompilerServices;

/// <summary>
/// The live variables of one suspended call. Frames are linked, innermost first, as the native stack unwinds, and never
/// change afterwards, so continuations share them.
/// </summary>
internal unsafe class Frame
{
    /// <summary>A label that no call site has. Resuming at it returns the class of the unit.</summary>
    public const int DescribeLabel = -1;

    /// <summary>The most variables that a frame holds inline; more go in an array in the first slot.</summary>
    public const int InlineSlots = 6;

    public Frame? Next;

    /// <summary>Continues the call, given the result that it was waiting for.</summary>
    public delegate*<Context, Frame, Value, Value> Resume;

    /// <summary>Which call site of the procedure is waiting.</summary>
    public int Label;

    /// <summary>
    /// Its entry in the unit's <see cref="SiteTableAttribute"/>, or 0 to keep the frame out of backtraces.
    /// </summary>
    public int Site;
}

internal class Frame1 : Frame { public Value V0; }
internal class Frame2 : Frame1 { public Value V1; }
internal class Frame3 : Frame2 { public Value V2; }
internal class Frame4 : Frame3 { public Value V3; }
internal class Frame5 : Frame4 { public Value V4; }
internal sealed class Frame6 : Frame5 { public Value V5; }
