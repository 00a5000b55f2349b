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
    private protected int inputIndex;
    private protected int inputLimit;
    private T[] output = [];
    private int outputIndex;
    private int outputLimit;

    /// <summary>An end of file was seen but not yet consumed. A terminal would not report it twice.</summary>
    private bool hasSeenEnd;

    /// <summary>The last element that went to the device.</summary>
    private protected T lastSent;

    protected BufferedPort(string name, Direction direction, Device<T> device, BufferMode mode)
        : base(name, direction, mode)
    {
        Device = device;
        device.Owner = this;
        if (IsOutput && device.IsFile)
        {
            OpenFiles.Add(this);
        }
    }

    public Device<T> Device { get; }

    public override bool HasPosition => Device.HasPosition;

    public override bool CanSeek => Device.CanSeek;

    /// <summary>The input that has been fetched but not consumed.</summary>
    public ReadOnlySpan<T> Buffered => input.AsSpan(inputIndex, inputLimit - inputIndex);

    /// <summary>Whether output may wait in this port.</summary>
    protected virtual bool HoldsOutput => Mode != BufferMode.None && !Device.TakesOutputAtOnce;

    protected T LastWritten => outputIndex > 0 ? output[outputIndex - 1] : lastSent;

    public void Consume(int count) => inputIndex += count;

    /// <summary>Makes sure that some input is buffered, unless it has ended.</summary>
    public bool Fill(Who who) => inputIndex < inputLimit || FillMore(who);

    /// <summary>Adds to the buffered input, which must be no more than a part of one character.</summary>
    public bool FillMore(Who who)
    {
        Require(who, Direction.Input);
        if (hasSeenEnd)
        {
            return false;
        }

        if (IsOutput)
        {
            Drain(who);
            outputLimit = 0;
        }

        var kept = inputLimit - inputIndex;
        Buffered.CopyTo(input);
        (inputIndex, inputLimit) = (0, kept);
        if (input.Length == 0)
        {
            input = new T[Device.BufferSize];
        }

        var count = Device.Read(who, input.AsSpan(kept, Mode == BufferMode.None ? 1 : input.Length - kept));
        (inputIndex, inputLimit) = (0, IsOpen ? kept + count : 0);
        hasSeenEnd = inputLimit <= kept;
        return !hasSeenEnd;
    }

    /// <summary>Moves past an end of file, so that the next read asks the device again.</summary>
    public Value ConsumeEnd()
    {
        hasSeenEnd = false;
        return Value.Eof;
    }

    public override bool IsAtEnd(Who who) => !Fill(who);

    public bool IsReady(Who who)
    {
        Require(who, Direction.Input);
        return inputIndex < inputLimit || hasSeenEnd || Device.IsReady;
    }

    /// <summary>Fills the destination unless the input ends first, and returns the count.</summary>
    public int Read(Who who, Span<T> destination)
    {
        Require(who, Direction.Input);
        var total = 0;
        while (total < destination.Length && Fill(who))
        {
            var count = Math.Min(destination.Length - total, inputLimit - inputIndex);
            Buffered[..count].CopyTo(destination[total..]);
            inputIndex += count;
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
        (inputIndex, inputLimit, hasSeenEnd) = (0, 0, false);
    }

    public override void Close(Who who)
    {
        if (!IsOpen)
        {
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

    /// <summary>Takes the buffers of a port on the same device, and closes that port but not the device.</summary>
    protected void TakeOver(BufferedPort<T> other)
    {
        hasSeenEnd = other.hasSeenEnd;
        (input, inputIndex, inputLimit) = (other.input, other.inputIndex, other.inputLimit);
        (output, outputIndex, outputLimit) = (other.output, other.outputIndex, other.outputLimit);
        other.MarkClosed();
    }

    /// <summary>Whether these elements, once written, must be flushed.</summary>
    protected virtual bool IsUrgent(ReadOnlySpan<T> elements) => Mode == BufferMode.None;

    private void MarkClosed()
    {
        IsOpen = false;
        inputIndex = inputLimit = outputIndex = outputLimit = 0;
        if (IsOutput && Device.IsFile)
        {
            OpenFiles.Remove(this);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void PutSlowly(Who who, T element) => WriteSlowly(who, new ReadOnlySpan<T>(in element));

    private void WriteSlowly(Who who, ReadOnlySpan<T> elements)
    {
        Require(who, Direction.Output);
        hasSeenEnd = false;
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

        if (output.Length == 0)
        {
            output = new T[Device.BufferSize];
        }

        elements.CopyTo(output);
        (outputIndex, outputLimit) = (elements.Length, output.Length);
    }

    protected void Drain(Who who)
    {
        var count = outputIndex;
        if (count > 0)
        {
            (outputIndex, lastSent) = (0, output[count - 1]);
            Device.Write(who, output.AsSpan(0, count));
        }
    }
}
