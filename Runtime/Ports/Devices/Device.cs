using System.Diagnostics;
using System.Numerics;

namespace Sickle.Ports.Devices;

/// <summary>The source or sink behind a port, which calls only what its direction and these flags allow.</summary>
internal abstract class Device
{
    /// <summary>The port that conditions name. It is set when the port is made.</summary>
    public Port Owner { get; set; } = null!;

    /// <summary>Whether the device moves the port's indices and limits, and marks it closed, by itself.</summary>
    public bool ManagesBuffers { get; protected init; }

    public virtual int BufferSize => 1024;

    /// <summary>Whether the port must pass output on without buffering it.</summary>
    public virtual bool TakesOutputAtOnce => false;

    /// <summary>Whether output outlives the process, and so must be flushed before it ends.</summary>
    public virtual bool IsFile => false;

    /// <summary>Whether it is a string or bytevector, whose contents clearing the port must not lose.</summary>
    public virtual bool IsInMemory => false;

    /// <summary>The system's number for the open file (on Windows, its handle), if there is one.</summary>
    public virtual nint? Descriptor => null;

    /// <summary>False if a read might have to wait.</summary>
    public virtual bool IsReady => true;

    /// <summary>False if a short write might have to wait.</summary>
    public virtual bool HasRoom => true;

    /// <summary>Whether <see cref="IsReady"/> and <see cref="HasRoom"/> can be relied on.</summary>
    public virtual bool CanPoll => true;

    public virtual bool HasPosition => false;

    public virtual bool CanSeek => false;

    public virtual bool HasLength => false;

    public virtual bool CanSetLength => false;

    /// <summary>The position before the last <paramref name="unread"/> elements that were read.</summary>
    public virtual Value GetPosition(Who who, int unread) => throw new UnreachableException();

    public virtual void Seek(Who who, Value position) => throw new UnreachableException();

    public virtual Value GetLength(Who who) => throw new UnreachableException();

    public virtual void SetLength(Who who, Value length) => throw new UnreachableException();

    /// <summary>Discards what the device itself has buffered on one side.</summary>
    public virtual void Clear(Who who, Direction side)
    {
    }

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

/// <summary>A device of bytes or of Unicode scalar values.</summary>
internal abstract class Device<T> : Device
    where T : unmanaged
{
    /// <summary>Waits for at least one element, and returns the count: 0 at the end of the input.</summary>
    public virtual int Read(Who who, Span<T> destination) => throw new UnreachableException();

    /// <summary>Instead of being read, gives all the input and the index of the next element; or null.</summary>
    public virtual T[]? Lend(out int start)
    {
        start = 0;
        return null;
    }

    public virtual void Write(Who who, ReadOnlySpan<T> elements) => throw new UnreachableException();
}
