using System.Diagnostics;
using System.Numerics;

namespace Sickle.Ports.Devices;

/// <summary>The source or sink behind a port, which calls only what its direction and these flags allow.</summary>
internal abstract class Device<T>
    where T : unmanaged
{
    /// <summary>The port that conditions name. It is set when the port is made.</summary>
    public Port Owner { get; set; } = null!;

    public virtual int BufferSize => 1024;

    /// <summary>Whether the port must pass output on without buffering it.</summary>
    public virtual bool TakesOutputAtOnce => false;

    /// <summary>Whether output outlives the process, and so must be flushed before it ends.</summary>
    public virtual bool IsFile => false;

    /// <summary>False if a read might have to wait.</summary>
    public virtual bool IsReady => true;

    public virtual bool HasPosition => false;

    public virtual bool CanSeek => false;

    /// <summary>Waits for at least one element, and returns the count: 0 at the end of the input.</summary>
    public virtual int Read(Who who, Span<T> destination) => throw new UnreachableException();

    public virtual void Write(Who who, ReadOnlySpan<T> elements) => throw new UnreachableException();

    /// <summary>The position before the last <paramref name="unread"/> elements that were read.</summary>
    public virtual Value GetPosition(Who who, int unread) => throw new UnreachableException();

    public virtual void Seek(Who who, Value position) => throw new UnreachableException();

    public virtual void Flush(Who who)
    {
    }

    public virtual void Close(Who who)
    {
    }

    /// <summary>Checks a position that counts elements.</summary>
    protected long Offset(Who who, Value position, long greatest) =>
        position is { IsFixnum: true, Bits: >= 0 } && position.Bits <= greatest ? position.Bits
        : position is { IsFixnum: true, Bits: >= 0 } or { Ref: BigInteger { Sign: > 0 } }
            ? throw IOViolation.InvalidPosition(who, Owner, position)
            : throw Violation.WrongType(who, position, "a position");
}
