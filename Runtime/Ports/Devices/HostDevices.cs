using System.Text;

namespace Sickle.Ports.Devices;

/// <summary>Text from a reader that the host owns, and closes.</summary>
internal sealed class ReaderDevice(TextReader reader) : Device<int>
{
    public override int Read(Who who, Span<int> destination) => StandardTextInput.ReadFromHost(reader, destination);
}

/// <summary>Text to a writer that the host owns, and closes. Any number of threads may write.</summary>
internal sealed class WriterDevice(TextWriter target) : Device<int>
{
    private readonly TextWriter writer = TextWriter.Synchronized(target);

    public override bool TakesOutputAtOnce => true;

    public override void Write(Who who, ReadOnlySpan<int> elements)
    {
        var text = new StringBuilder(elements.Length);
        Span<char> units = stackalloc char[2];
        foreach (var element in elements)
        {
            text.Append(units[..new Rune(element).EncodeToUtf16(units)]);
        }

        writer.Write(text.ToString());
    }

    public override void Flush(Who who) => writer.Flush();
}
