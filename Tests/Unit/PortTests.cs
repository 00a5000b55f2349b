using Sickle.Conditions;
using Sickle.Ports;
using Sickle.Ports.Devices;
using Sickle.Ports.Primitives;
using Sickle.Values;

namespace Sickle.Tests.Unit;

/// <summary>What a Scheme program cannot see for itself. The rest is in Tests/Scheme/ports-*.sps.</summary>
[NonParallelizable]
public class PortTests
{
    [Test]
    public void AGuestSharesTheConsoleWithItsHost()
    {
        var (input, output) = (Console.In, Console.Out);
        using var captured = new StringWriter();
        try
        {
            Console.SetOut(captured);
            Console.SetIn(new StringReader("😀\nfor the host\n"));
            var line = new TextualPort("in", Direction.Input, new StandardTextInput()).ReadLine(default, false);
            var port = new TextualPort("out", Direction.Output, new StandardTextOutput(StandardOutput.Out));
            DatumIO.Display(default, line, port);
            Console.Write(Console.ReadLine());
            port.Put(default, '!');
        }
        finally
        {
            Console.SetIn(input);
            Console.SetOut(output);
        }

        Assert.That(captured.ToString(), Is.EqualTo("😀for the host!"));
    }

    [Test]
    public void TheFinalFlushReachesFilesLeftOpen()
    {
        var path = Path.GetTempFileName();
        var port = Files.ReplaceText(CompilerServices.Context.Current, default, SchemeString.From(path));
        port.WriteText(default, "λ");
        StandardPorts.Flush();
        var length = new FileInfo(path).Length;
        port.Close(default);
        File.Delete(path);
        Assert.That(length, Is.EqualTo(2));
        Assert.That(OpenFiles.Snapshot(), Does.Not.Contain(port));
    }

    [Test]
    public void ADecodingErrorComesAfterTheCharactersBeforeIt()
    {
        var port = MemoryPorts.OpenInput([97, 255, 98]).Transcode(new(Codec.Utf8, EolStyle.None, ErrorMode.Raise));
        Assert.That(port.Get(default).ToString(), Is.EqualTo(@"#\a"));
        var failure = Assert.Throws<SchemeException>(() => port.Get(default));
        Assert.That(Condition.Has(failure.Payload, ConditionTypes.IODecoding));
        Assert.That(port.Get(default).ToString(), Is.EqualTo(@"#\b"));
    }

    [TestCase("utf-8")]
    [TestCase("utf-16")]
    public void PositionsHoldAcrossBufferBoundaries(string name)
    {
        var transcoder = new Transcoder(name == "utf-8" ? Codec.Utf8 : Codec.Utf16, EolStyle.Crlf, ErrorMode.Raise);
        var text = SchemeString.From(string.Concat(Enumerable.Repeat("ab😀\nλ\n\n€", 1200)));
        var port = MemoryPorts.OpenInput(Transcoding.Encode(default, text, transcoder)).Transcode(transcoder);
        var steps = Array.ConvertAll(text.Chars, _ => (Position: port.GetPosition(default), Read: port.Get(default)));
        Assert.That(steps.Select(step => (int)step.Read.AsChar), Is.EqualTo(text.Chars));
        var again = Array.ConvertAll(steps, step =>
        {
            port.Seek(default, step.Position);
            return (int)port.Get(default).AsChar;
        });
        Assert.That(again, Is.EqualTo(text.Chars));
    }
}
