using System.Diagnostics;
using System.Globalization;

namespace Sickle.Control;

/// <summary>A run of identical calls in a backtrace.</summary>
internal sealed record BacktraceEntry(string Procedure, string File, int Line)
{
    public long Count { get; set; } = 1;
}

/// <summary>The Scheme calls that were waiting when something was raised. Nothing is decoded until it is asked for.</summary>
/// <param name="thrown">An exception whose stack trace has the calls that were on the native stack, if any.</param>
/// <param name="frames">The calls below those.</param>
internal sealed unsafe class Backtrace(Exception? thrown, Frame? frames)
{
    /// <summary>Ends the Scheme part of a generated method's name, where more is needed to make it unique.</summary>
    public const char NameSuffix = '\u00b7';

    private const int MostEntries = 40;

    public static Frame? CopyTop(Frame? frame, int count) => frame is null || count == 0
        ? null
        : new Frame { Resume = frame.Resume, Line = frame.Line, Next = CopyTop(frame.Next, count - 1) };

    /// <summary>One line a call, innermost first, each laid out by <paramref name="format"/>.</summary>
    public IEnumerable<string> Lines(Func<BacktraceEntry, string> format)
    {
        List<BacktraceEntry> entries = [];
        foreach (var call in Calls())
        {
            if (entries.Count > 0 && entries[^1] is var last
                && (last.Procedure, last.File, last.Line) == (call.Procedure, call.File, call.Line))
            {
                last.Count++;
            }
            else if (entries.Count == MostEntries)
            {
                return [.. entries.Select(Describe), "   ..."];
            }
            else
            {
                entries.Add(call);
            }
        }

        return entries.Select(Describe);

        string Describe(BacktraceEntry entry) => entry.Count == 1
            ? format(entry)
            : string.Create(CultureInfo.InvariantCulture, $"{format(entry)} [{entry.Count} times]");
    }

    private static BacktraceEntry Describe(Frame frame)
    {
        var text = (string)frame.Resume(Context.Current, new Frame { Label = Frame.DescribeLabel }, default).Ref!;
        var split = text.LastIndexOf('\n');
        return new BacktraceEntry(text[..split], text[(split + 1)..], frame.Line);
    }

    private IEnumerable<BacktraceEntry> Calls()
    {
        foreach (var inner in (thrown as SchemeException)?.Backtrace?.Calls() ?? [])
        {
            yield return inner;
        }

        foreach (var native in thrown is null ? [] : new StackTrace(thrown, fNeedFileInfo: true).GetFrames())
        {
            if (native.GetFileName() is { } file && DiagnosticMethodInfo.Create(native) is { } method
                && method.DeclaringTypeName?.StartsWith(CompiledNames.Namespace, StringComparison.Ordinal) == true)
            {
                yield return new BacktraceEntry(method.Name.Split(NameSuffix)[0], file, native.GetFileLineNumber());
            }
        }

        for (var frame = frames; frame is not null; frame = frame.Next)
        {
            if (frame.Line > 0)
            {
                yield return Describe(frame);
            }
        }
    }
}
