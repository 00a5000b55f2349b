using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Sickle.Control;

/// <summary>A run of identical calls in a backtrace.</summary>
internal sealed record BacktraceEntry(string Procedure, string File, int Line)
{
    public long Count { get; set; } = 1;
}

/// <summary>
/// The Scheme calls that were waiting when something was raised. Nothing is decoded until it is asked for.
/// </summary>
/// <param name="thrown">An exception whose stack trace has the calls that were on the native stack, if any.</param>
/// <param name="frames">The calls below those.</param>
internal sealed unsafe class Backtrace(Exception? thrown, Frame? frames)
{
    private const int MostEntries = 40;

    private static readonly ConditionalWeakTable<Type, SiteTableAttribute> Tables = [];

    public static Frame? CopyTop(Frame? frame, int count) => frame is null || count == 0 ? null
        : frame is Debugging.NotedFrame noted
            ? new Debugging.NotedFrame(noted.Call, noted.Variables, default) { Next = CopyTop(frame.Next, count - 1) }
        : new Frame { Resume = frame.Resume, Site = frame.Site, Next = CopyTop(frame.Next, count - 1) };

    public static IEnumerable<BacktraceEntry> NativeCalls(Exception? thrown) => new Backtrace(thrown, null).Calls();

    public static IEnumerable<BacktraceEntry> CallsOf(Frame frame) =>
        frame.Site > 0 ? Decode(UnitOf(frame), frame.Site) : [];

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

    /// <summary>The calls at a site: its own, then those that it was inlined by.</summary>
    private static IEnumerable<BacktraceEntry> Decode(Type unit, int site)
    {
        var table = Tables.GetValue(
            unit, static unit => (unit.DeclaringType ?? unit).GetCustomAttribute<SiteTableAttribute>()!);
        while (site > 0)
        {
            (var procedure, var file, var line, site) = table[site];
            yield return new BacktraceEntry(procedure, file, line);
        }
    }

    private static Type UnitOf(Frame frame) =>
        (Type)frame.Resume(Context.Current, new Frame { Label = Frame.DescribeLabel }, default).Ref!;

    [UnconditionalSuppressMessage(
        "Trimming", "IL2026", Justification = "A method that is running was kept, with its attributes.")]
    private static IEnumerable<BacktraceEntry> Decode(StackFrame native) =>
        native.GetMethod() is { DeclaringType: { } type } method
        && method.GetCustomAttribute<SitesAttribute>() is { } sites
            ? Decode(type, sites.At(native.GetILOffset()))
            : [];

    private IEnumerable<BacktraceEntry> Calls() =>
        ((thrown as SchemeException)?.Backtrace?.Calls() ?? [])
        .Concat(thrown is null ? [] : new StackTrace(thrown).GetFrames().SelectMany(Decode))
        .Concat(HeapFrames().SelectMany(frame => Decode(UnitOf(frame), frame.Site)));

    private IEnumerable<Frame> HeapFrames()
    {
        for (var frame = frames; frame is not null; frame = frame.Next)
        {
            if (frame.Site > 0)
            {
                yield return frame;
            }
        }
    }
}
