namespace Sickle.Ports.Primitives;

/// <summary>Gives back the character, byte or end of file that was read last.</summary>
internal static class Unreading
{
    [Primitive("unread-char")]
    public static void UnreadChar(Context context, Who who, Value character) =>
        UngetChar(who, StandardPorts.TextIn(context, who), character);

    [Primitive("unread-char")]
    public static void UnreadChar(Who who, Value character, TextualPort port) => UngetChar(who, port, character);

    [Primitive("unget-char")]
    public static void UngetChar(Who who, TextualPort port, Value character) => Unget(
        who,
        port,
        character,
        character.IsChar || character.IsEof
            ? (int)character.Bits
            : throw Violation.WrongType(who, character, "a character"));

    [Primitive("unget-u8")]
    public static void UngetU8(Who who, BinaryPort port, Value octet) => Unget(
        who,
        port,
        octet,
        octet is { IsFixnum: true, Bits: >= 0 and <= byte.MaxValue } or { IsEof: true }
            ? (byte)octet.Bits
            : throw Violation.WrongType(who, octet, "an octet"));

    private static void Unget<T>(Who who, BufferedPort<T> port, Value item, T element)
        where T : unmanaged
    {
        port.Require(who, Direction.Input);
        if (item.IsEof)
        {
            port.HasSeenEnd = true;
        }
        else if (!port.Unread(who, element))
        {
            throw Violation.Assertion(who, "there is nothing to unread", item, new(port));
        }
    }
}
