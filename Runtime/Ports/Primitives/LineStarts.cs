namespace Sickle.Ports.Primitives;

/// <summary>Whether output is at the beginning of a line.</summary>
internal static class LineStarts
{
    [Primitive("port-bol?")]
    public static bool IsAtLineStart(Who who, TextualPort port)
    {
        port.RequireDirection(who, Direction.Output);
        return port.IsAtLineStart;
    }

    [Primitive("set-port-bol!")]
    public static void SetLineStart(Who who, TextualPort port, bool isAtLineStart)
    {
        port.RequireDirection(who, Direction.Output);
        port.SetLineStart(who, isAtLineStart);
    }

    [Primitive("fresh-line")]
    public static void FreshLine(Context context, Who who) => FreshLine(who, StandardPorts.TextOut(context, who));

    [Primitive("fresh-line")]
    public static void FreshLine(Who who, TextualPort port)
    {
        port.Require(who, Direction.Output);
        if (!port.IsAtLineStart)
        {
            port.Put(who, '\n');
        }
    }
}
