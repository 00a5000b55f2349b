using System.Numerics;

namespace Sickle.Ports.Devices;

/// <summary>The procedures of a custom port. Each is null if the port lacks it.</summary>
internal sealed record CustomProcedures(
    Procedure? Read, Procedure? Write, Procedure? GetPosition, Procedure? SetPosition, Procedure? Close,
    int BufferSize);

/// <summary>Calls Scheme procedures. They get a copy of the data, so they cannot disturb the port's buffers.</summary>
internal abstract class CustomDevice<T>(CustomProcedures procedures) : Device<T>
    where T : unmanaged
{
    private T[]? readBuffer;

    public override int BufferSize => procedures.BufferSize;

    public override bool CanPoll => false;

    public override bool HasPosition => procedures.GetPosition is not null;

    public override bool CanSeek => procedures.SetPosition is not null;

    public override int Read(Who who, Span<T> destination)
    {
        readBuffer ??= new T[BufferSize];
        var count = Transfer(who, procedures.Read!, Wrap(readBuffer), 0, destination.Length);
        readBuffer.AsSpan(0, count).CopyTo(destination);
        return count;
    }

    public override void Write(Who who, ReadOnlySpan<T> elements)
    {
        var copy = Wrap(elements.ToArray());
        for (var done = 0; done < elements.Length;)
        {
            var count = Transfer(who, procedures.Write!, copy, done, elements.Length - done);
            done += count > 0
                ? count
                : throw IOViolation.OnPort(who, Owner, ConditionTypes.IOWrite, "write! took nothing");
        }
    }

    public override Value GetPosition(Who who, int unread) => procedures.GetPosition!.Call();

    public override void Seek(Who who, Value position) => procedures.SetPosition!.Call(position);

    public override void Close(Who who) => procedures.Close?.Call();

    protected abstract Value Wrap(T[] elements);

    private int Transfer(Who who, Procedure procedure, Value buffer, int start, int count)
    {
        var result = procedure.Call(buffer, Value.Fixnum(start), Value.Fixnum(count));
        return result.IsFixnum && (ulong)result.Bits <= (ulong)count
            ? (int)result.Bits
            : throw Violation.Assertion(
                who, $"the port's procedure must return a count from 0 to {Value.Fixnum(count)}", result, new(Owner));
    }
}

internal sealed class CustomBinaryDevice(CustomProcedures procedures) : CustomDevice<byte>(procedures)
{
    public override Value GetPosition(Who who, int unread) => base.GetPosition(who, unread) switch
    {
        { IsFixnum: true, Bits: >= 0 } position => Value.Fixnum(position.Bits - unread),
        { Ref: BigInteger { Sign: > 0 } position } => position - unread is var back && back > long.MaxValue
            ? new(back)
            : Value.Fixnum((long)back),
        var other => throw Violation.Assertion(who, "get-position did not return a position", other, new(Owner)),
    };

    public override void Seek(Who who, Value position) => base.Seek(
        who, position.Ref is BigInteger { Sign: > 0 } ? position : Value.Fixnum(Offset(who, position, long.MaxValue)));

    protected override Value Wrap(byte[] elements) => new(elements);
}

/// <summary>Positions may be any values, so it reads one character at a time and notes where it was.</summary>
internal sealed class CustomTextualDevice(CustomProcedures procedures) : CustomDevice<int>(procedures)
{
    private Value beforeLastRead;

    public override int Read(Who who, Span<int> destination)
    {
        if (!HasPosition)
        {
            return base.Read(who, destination);
        }

        beforeLastRead = base.GetPosition(who, 0);
        return base.Read(who, destination[..1]);
    }

    public override Value GetPosition(Who who, int unread) => unread > 0 ? beforeLastRead : base.GetPosition(who, 0);

    protected override Value Wrap(int[] elements) => new(new SchemeString(elements));
}
