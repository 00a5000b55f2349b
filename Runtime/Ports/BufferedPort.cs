using System.Runtime.CompilerServices;
using Sickle.Ports.Devices;

namespace Sickle.Ports;

/// <summary>Buffers between Scheme and a device, whose elements are bytes or Unicode scalar values.</summary>
/// <remarks>
/// The fast paths compare an index with a limit and nothing else. A limit is zero whenever something needs checking:
/// the port is closed, goes the other way, is unbuffered, or has just turned from reading to writing or back.
/// </remarks>
internal abstract class BufferedPort<T> : Port
    where T : unmanaged
{
    private protected T[] input = [];
    private protected T[] output = [];

    /// <summary>The last element that went to the device.</summary>
    private protected T lastSent;

    /// <summary>Whether new input has replaced the element before the first in the buffer.</summary>
    private bool hasRefilled;

    protected BufferedPort(string name, Direction direction, Device<T> device, BufferMode mode)
        : base(name, direction, mode)
    {
        Device = device;
        device.Owner = this;
        Borrow(0);
        if (IsOutput && device.IsFile)
        {
            OpenFiles.Add(this);
        }
    }

    public Device<T> Device { get; protected set; }

    public sealed override Device Medium => Device;

    /// <summary>The input that has been fetched but not consumed.</summary>
    public ReadOnlySpan<T> Buffered => input.AsSpan(inputIndex, inputLimit - inputIndex);

    /// <summary>Whether output may wait in this port.</summary>
    protected virtual bool HoldsOutput => Mode != BufferMode.None && !Device.TakesOutputAtOnce;

    protected T LastWritten => outputIndex > 0 ? output[outputIndex - 1] : lastSent;

    public override Array Buffer(Direction side) => side == Direction.Input ? input : output;

    public void SetBuffer(Direction side, T[] buffer)
    {
        (side == Direction.Input ? ref input : ref output) = buffer;
        (Index(side), Limit(side)) = (0, buffer.Length);
    }

    public void Consume(int count) => inputIndex += count;

    /// <summary>Makes sure that some input is buffered, unless it has ended.</summary>
    public bool Fill(Who who) => inputIndex < inputLimit || FillMore(who);

    /// <summary>Adds to the buffered input, which must be no more than a part of one character.</summary>
    public virtual bool FillMore(Who who)
    {
        Require(who, Direction.Input);
        if (HasSeenEnd)
        {
            return false;
        }

        if (IsOutput)
        {
            Drain(who);
            outputLimit = 0;
        }

        var kept = inputLimit - inputIndex;
        if (!Borrow(kept))
        {
            hasRefilled |= inputIndex > 0;
            var target = input.Length > kept ? input : new T[kept + Device.BufferSize];
            Buffered.CopyTo(target);
            (input, inputIndex, inputLimit) = (target, 0, kept);
            var wanted = Mode == BufferMode.None ? 1 : Math.Min(target.Length - kept, Device.BufferSize);
            var count = Device.Read(who, target.AsSpan(kept, wanted));
            (input, inputIndex, inputLimit) = (target, 0, IsOpen ? kept + count : 0);
        }

        HasSeenEnd = inputLimit - inputIndex <= kept;
        return !HasSeenEnd;
    }

    /// <summary>Steps back over the element that was read last. False if there is none.</summary>
    public virtual bool Unread(Who who, T element)
    {
        if (inputIndex > 0)
        {
            inputIndex--;
            return true;
        }

        // A peek may have refilled the buffer since.
        if (!hasRefilled)
        {
            return false;
        }

        (input, inputLimit, hasRefilled) = ([element, .. input], inputLimit + 1, false);
        return true;
    }

    /// <summary>Moves past an end of file, so that the next read asks the device again.</summary>
    public Value ConsumeEnd()
    {
        HasSeenEnd = false;
        return Value.Eof;
    }

    public override bool IsAtEnd(Who who) => !Fill(who);

    public override bool IsReady(Who who)
    {
        Require(who, Direction.Input);
        return inputIndex < inputLimit || HasSeenEnd || Device.IsReady;
    }

    /// <summary>Waits for one element at most, and returns the count: 0 at the end of the input.</summary>
    public virtual int ReadSome(Who who, Span<T> destination)
    {
        var count = Fill(who) ? Math.Min(destination.Length, inputLimit - inputIndex) : 0;
        Buffered[..count].CopyTo(destination);
        inputIndex += count;
        return count;
    }

    /// <summary>Fills the destination unless the input ends first, and returns the count.</summary>
    public int Read(Who who, Span<T> destination)
    {
        Require(who, Direction.Input);
        var total = 0;
        while (total < destination.Length && ReadSome(who, destination[total..]) is > 0 and var count)
        {
            total += count;
        }

        return total;
    }

    /// <summary>Reads at most so many elements, with memory in proportion to how many there are.</summary>
    public T[] ReadUpTo(Who who, long most)
    {
        var result = new T[Math.Min(most, Math.Max(inputLimit - inputIndex, Device.BufferSize))];
        var count = Read(who, result);
        while (count == result.Length && count < most && Fill(who))
        {
            Array.Resize(ref result, (int)Math.Min(most, Capacity.Grow(who, count, count + 1L)));
            count += Read(who, result.AsSpan(count));
        }

        return count == result.Length ? result : result[..count];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Put(Who who, T element)
    {
        var index = outputIndex;
        if (index < outputLimit)
        {
            output[index] = element;
            outputIndex = index + 1;
        }
        else
        {
            PutSlowly(who, element);
        }
    }

    public void Write(Who who, ReadOnlySpan<T> elements)
    {
        var index = outputIndex;
        if (elements.Length < outputLimit - index)
        {
            elements.CopyTo(output.AsSpan(index));
            outputIndex = index + elements.Length;
        }
        else
        {
            WriteSlowly(who, elements);
        }
    }

    public override void Drain(Who who)
    {
        var count = outputIndex;
        if (count > 0 && !Device.ManagesBuffers)
        {
            (outputIndex, lastSent) = (0, output[count - 1]);
            Device.Write(who, output.AsSpan(0, count));
        }
    }

    public override void Clear(Who who, Direction side)
    {
        if (!Device.IsInMemory && !Device.ManagesBuffers)
        {
            Index(side) = Limit(side) = 0;
        }

        Device.Clear(who, side);
    }

    public override void Flush(Who who)
    {
        Drain(who);
        Device.Flush(who);
    }

    public override Value GetPosition(Who who)
    {
        Drain(who);
        return Device.GetPosition(who, inputLimit - inputIndex);
    }

    public override void Seek(Who who, Value position)
    {
        Drain(who);
        Device.Seek(who, position);
        if (!Device.ManagesBuffers)
        {
            (inputIndex, inputLimit, HasSeenEnd, hasRefilled) = (0, 0, false, false);
            Borrow(0);
        }
    }

    public override void Close(Who who)
    {
        if (!IsOpen)
        {
            return;
        }

        if (Device.ManagesBuffers)
        {
            Device.Close(who);
            return;
        }

        try
        {
            if (IsOutput)
            {
                Flush(who);
            }
        }
        finally
        {
            MarkClosed();
            Device.Close(who);
        }
    }

    /// <summary>Takes the buffers of a port on the same device, and leaves it empty ones.</summary>
    protected void TakeOver(BufferedPort<T> other)
    {
        (HasSeenEnd, IsNonblocking) = (other.HasSeenEnd, other.IsNonblocking);
        (input, inputIndex, inputLimit) = (other.input, other.inputIndex, other.inputLimit);
        (output, outputIndex, outputLimit) = (other.output, other.outputIndex, other.outputLimit);
        (other.input, other.inputIndex, other.inputLimit, other.HasSeenEnd) = ([], 0, 0, false);
        (other.output, other.outputIndex, other.outputLimit, other.hasRefilled) = ([], 0, 0, false);
    }

    /// <summary>Whether these elements, once written, must be flushed.</summary>
    protected virtual bool IsUrgent(ReadOnlySpan<T> elements) => Mode == BufferMode.None;

    [MethodImpl(MethodImplOptions.NoInlining)]
    protected virtual void PutSlowly(Who who, T element) => WriteSlowly(who, new ReadOnlySpan<T>(in element));

    protected void WriteSlowly(Who who, ReadOnlySpan<T> elements)
    {
        Require(who, Direction.Output);
        if (Device.ManagesBuffers)
        {
            Device.Write(who, elements);
            return;
        }

        HasSeenEnd = false;
        if (inputLimit > 0 && HasPosition && CanSeek)
        {
            // The device has read ahead, but writing goes on from where Scheme stopped reading.
            Seek(who, GetPosition(who));
        }

        Drain(who);
        if (!HoldsOutput || elements.Length >= Device.BufferSize)
        {
            lastSent = elements.IsEmpty ? lastSent : elements[^1];
            Device.Write(who, elements);
            if (IsUrgent(elements))
            {
                Device.Flush(who);
            }

            return;
        }

        if (output.Length <= elements.Length)
        {
            output = new T[Device.BufferSize];
        }

        elements.CopyTo(output);
        (outputIndex, outputLimit) = (elements.Length, output.Length);
    }

    /// <summary>Makes a string or bytevector that the device reads serve as the buffer.</summary>
    private bool Borrow(int kept)
    {
        if (Device.Lend(out var start) is not { } contents)
        {
            return false;
        }

        (input, inputIndex, inputLimit) = (contents, Math.Max(start - kept, 0), contents.Length);
        return true;
    }
}
