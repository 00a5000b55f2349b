using Sickle.Ports.Devices;

namespace Sickle.Repl;

/// <summary>Reads text from a terminal, and lets the user edit it first.</summary>
internal interface ILineEditor
{
    /// <summary>One or more whole forms, or null at the end of input.</summary>
    /// <param name="prompt">Shown before them.</param>
    /// <param name="environment">Has the names to complete.</param>
    /// <param name="settings">As (sickle internal repl editor-settings) lays them out.</param>
    string? ReadForms(string prompt, Value environment, Value[] settings);

    /// <summary>Null at the end of input.</summary>
    string? ReadLine(string prompt);
}

/// <summary>How interactive input reaches a Scheme program.</summary>
internal static class Keyboard
{
    private const int PollMilliseconds = 50;

    private static ILineEditor? editor;

    /// <summary>Set by the tool, which has the editor. It gives null where there is no fit terminal.</summary>
    public static Func<ILineEditor?>? OpenEditor { get; set; }

    /// <summary>Whether a wait for standard input gives way to Ctrl+C.</summary>
    public static bool InterruptsReading { get; set; }

    [Primitive("$editor-available?")]
    public static bool HasEditor()
    {
        (editor, OpenEditor) = (OpenEditor is { } open ? open() : editor, null);
        return editor is not null;
    }

    [Primitive("$edit-forms")]
    public static Value EditForms(SchemeString prompt, Value environment, Value[] settings) =>
        OrEnd(editor?.ReadForms(prompt.ToString(), environment, settings));

    [Primitive("$edit-line")]
    public static Value EditLine(SchemeString prompt) => OrEnd(editor?.ReadLine(prompt.ToString()));

    /// <summary>Reads standard input, or raises if an interrupt comes, which then runs before any handler.</summary>
    public static int ReadInterruptibly(Who who, Span<byte> destination)
    {
        while (!OperatingSystem.IsWindows() && !UnixDescriptors.IsReadable(0, PollMilliseconds))
        {
            GiveWay(who);
        }

        var count = StandardStreams.Read(destination);
        if (count == 0 && OperatingSystem.IsWindows())
        {
            // There Ctrl+C ends the read with nothing, just before its signal arrives.
            Thread.Sleep(PollMilliseconds);
            GiveWay(who);
        }

        // The terminal has echoed that line's end, so output is no longer where its port left it.
        if (destination[..count] is [.., (byte)'\n'])
        {
            Ports.StandardPorts.Output.SetLineStart(who, true);
        }

        return count;
    }

    private static void GiveWay(Who who)
    {
        if (Context.Current.Interrupts is { IsDue: true })
        {
            throw Violation.Of(Condition.Simple(ConditionTypes.IORead), who, "interrupted");
        }
    }

    private static Value OrEnd(string? text) => text is null ? Value.Eof : SchemeString.Of(text);
}
