using System.Runtime.CompilerServices;
using Sickle.Control;

namespace Sickle.CompilerServices;

/// <summary>What the driver does once the native stack has unwound.</summary>
internal enum Request
{
    /// <summary>
    /// A stack or interrupt check failed: resume the saved frames. Compiled code relies on this default.
    /// </summary>
    Continue,

    /// <summary>Call <see cref="Context.Operand"/> with the continuation.</summary>
    Capture,

    /// <summary>No frame is saved; return <see cref="Context.Operand"/> to the frames already installed.</summary>
    Jump,

    /// <summary>No handler took <see cref="Context.Operand"/>: leave the driver with an exception.</summary>
    Fail,

    /// <summary>Wait for the task in <see cref="Context.Operand"/>, then resume the saved frames.</summary>
    Await,
}

/// <summary>The Scheme state of a thread or of an asynchronous call, passed to every compiled procedure.</summary>
internal sealed unsafe class Context
{
    [ThreadStatic]
    private static Context? current;

    /// <summary>
    /// A check fails when the stack is below this address. All ones fails every check, those of loops too.
    /// </summary>
    public nuint Limit;

    /// <summary>Lets one entry check pass, so that a procedure restarted after a failed check makes progress.</summary>
    public bool HasPass;

    public Request Request;
    public Value Operand;

    /// <summary>The part of the continuation that is on the heap, up to the innermost entry from .NET.</summary>
    public Frame? Frames;

    /// <summary>The length of <see cref="Frames"/>.</summary>
    public long Depth;

    public Winder? Winders;
    public Handler? Handlers;
    public ParameterBinding? Parameters;

    /// <summary>Stands for the innermost entry from .NET; made when a continuation first needs it.</summary>
    public Control.Barrier? Barrier;

    /// <summary>The last error thrown through native frames, which only its stack trace remembers.</summary>
    public ThrownError? LastThrown;

    public StackWindow Stack;

    /// <summary>Null unless the running call can be cancelled.</summary>
    public Cancellation? Cancellation;

    /// <summary>Null until something uses the timer or asks to interrupt this context.</summary>
    public Interrupts? Interrupts;

    /// <summary>Null unless <c>fork-thread</c> started this context.</summary>
    public Threading.SchemeThread? Thread;

    public Value[]? Registers;

    /// <summary>The context of an asynchronous call that is running on this one's thread.</summary>
    public Context? Guest;

    private Frame? firstSaved;
    private Frame? lastSaved;
    private int savedCount;

    public static Context Current => current ?? Create();

    public bool IsDiscarding => Request == Request.Jump;

    /// <summary>Starts to unwind the native stack. The caller must return the result.</summary>
    public Value Unwind(Request request, Value operand)
    {
        Request = request;
        Operand = operand;
        return Value.Unwind;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(Frame frame, delegate*<Context, Frame, Value, Value> resume, long site)
    {
        frame.Resume = resume;
        frame.Label = (int)site;
        frame.Site = (int)(site >> 32);
        if (lastSaved is { } last)
        {
            last.Next = frame;
        }
        else
        {
            firstSaved = frame;
        }

        lastSaved = frame;
        savedCount++;
    }

    /// <summary>Puts the frames saved by the last unwinding on top of <see cref="Frames"/>, and counts them.</summary>
    public int LinkSavedFrames()
    {
        var count = savedCount;
        if (lastSaved is { } last)
        {
            last.Next = Frames;
            Frames = firstSaved;
            Depth += count;
            ForgetSavedFrames();
        }

        return count;
    }

    public void ForgetSavedFrames()
    {
        firstSaved = null;
        lastSaved = null;
        savedCount = 0;
    }

    public void LendThread(Context guest)
    {
        guest.Stack = Stack;
        current = Guest = guest;
    }

    public void ReclaimThread()
    {
        Stack = Guest!.Stack;
        Guest = null;
        current = this;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Context Create()
    {
        Tags.MakeAll();
        current = new Context();
        HeapWatcher.Watch(current);
        return current;
    }
}
