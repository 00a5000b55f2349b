namespace Sickle.Ports.Devices;

/// <summary>The handler of a generic port: a Scheme procedure that takes an operation's name and arguments.</summary>
internal sealed class GenericDevice : Device<int>
{
    public GenericDevice(Procedure handler) => (Handler, ManagesBuffers) = (handler, true);

    public Procedure Handler { get; }

    public override bool IsReady => Send("char-ready?").IsTrue;

    public override bool CanPoll => false;

    public override bool HasPosition => true;

    public override bool CanSeek => true;

    public override bool HasLength => true;

    public override bool CanSetLength => Owner.IsOutput;

    public Value Send(string message, params ReadOnlySpan<Value> arguments) =>
        Handler.Call([Symbol.Named(message), new Value(Owner), .. arguments]);

    public Value Get(Who who) => AskForCharacter(who, "read-char");

    public Value Peek(Who who) => AskForCharacter(who, "peek-char");

    public bool Unread(int character)
    {
        SendCharacter("unread-char", character);
        return true;
    }

    public void Put(Who who, int character)
    {
        Owner.Require(who, Direction.Output);
        SendCharacter("write-char", character);
    }

    /// <summary>Goes one character at a time, since a handler cannot be asked to take a block back.</summary>
    public Value ReadLine(Who who, bool endsAtReturn)
    {
        var port = (TextualPort)Owner;
        List<int> line = [];
        var next = port.Get(who);
        for (; next.IsChar && next.Bits != '\n' && !(endsAtReturn && next.Bits == '\r'); next = port.Get(who))
        {
            line.Add((int)next.AsChar);
        }

        if (next is { IsChar: true, Bits: '\r' } && port.Peek(who) is { IsChar: true, Bits: '\n' })
        {
            port.Get(who);
        }

        return next.IsEof && line.Count == 0 ? next : new(new SchemeString([.. line]));
    }

    public override int Read(Who who, Span<int> destination)
    {
        Owner.Require(who, Direction.Input);
        var block = new int[Math.Min(destination.Length, BufferSize)];
        var answer = Send("block-read", new(new SchemeString(block)), Value.Fixnum(block.Length));
        var count = answer.IsEof ? 0
            : answer.IsFixnum && (ulong)answer.Bits <= (ulong)block.Length ? (int)answer.Bits
            : throw BadAnswer(who, "block-read", "a count that fits the string", answer);
        block.AsSpan(0, count).CopyTo(destination);
        return count;
    }

    public override void Write(Who who, ReadOnlySpan<int> elements) =>
        Send("block-write", new(new SchemeString(elements.ToArray())), Value.Fixnum(elements.Length));

    public override Value GetPosition(Who who, int unread) => Send("file-position");

    public override void Seek(Who who, Value position) => Send("file-position", position);

    public override Value GetLength(Who who) => Send("file-length");

    public override void SetLength(Who who, Value length) => Send("truncate-file", length);

    public override void Clear(Who who, Direction side) =>
        Send(side == Direction.Input ? "clear-input-port" : "clear-output-port");

    public override void Flush(Who who) => Send("flush-output-port");

    public override void Close(Who who) => Send("close-port");

    private void SendCharacter(string message, int character) =>
        Handler.Call(Symbol.Named(message), Value.Char((CodePoint)character), new Value(Owner));

    private Value AskForCharacter(Who who, string message)
    {
        Owner.Require(who, Direction.Input);
        var answer = Send(message);
        return answer.IsChar || answer.IsEof ? answer : throw BadAnswer(who, message, "a character", answer);
    }

    private SchemeException BadAnswer(Who who, string message, string expected, Value answer) => Violation.Assertion(
        who, $"the port's handler must answer {message} with {expected} or the end of file", answer, new(Owner));
}
