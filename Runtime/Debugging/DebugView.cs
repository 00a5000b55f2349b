using Sickle.Control;
using Sickle.Syntax;

namespace Sickle.Debugging;

/// <summary>What the debugger shows of a waiting call or of a procedure.</summary>
[Expected("a frame")]
internal sealed class DebugView(DebugSite site, Value kept)
{
    /// <summary>A very deep recursion has taken much of the memory already.</summary>
    private const int MostFrames = 100_000;

    /// <summary>Makes the continuation of the call, or if given true, of its procedure.</summary>
    private Func<bool, Continuation>? Rest { get; init; }

    private DebugSite Site => site;

    private Value Kept => kept;

    public static DebugView Bare(string? name, SourceSpan at) =>
        new(new DebugSite(at, new DebugCode(name, at, null), null, Value.False), Value.False);

    /// <summary>The error that was thrown for a payload, whose stack trace has calls that were lost; or #f.</summary>
    [Primitive("$debug-thrown")]
    public static Value Thrown(Context context, Value payload) =>
        context.LastThrown is { } thrown && thrown.Payload.Is(payload) ? new(thrown) : Value.False;

    [Primitive("$debug-continuation?", Traits.Removable)]
    public static bool IsContinuation(Value value) => value.Ref is Continuation;

    /// <summary>A vector of the waiting calls, innermost first.</summary>
    [Primitive("$debug-frames")]
    public static Value[] Frames(Continuation continuation, Value thrown)
    {
        List<Value> views = [];
        var error = thrown.Ref as ThrownError;
        AddBare(Backtrace.NativeCalls(error?.Exception));

        // A runaway recursion throws nothing, but drops its frames and keeps copies of the latest.
        var areCopies = error is { Exception.StackTrace: null };
        var frame = areCopies ? error!.Frames : continuation.Frames;
        var depth = continuation.Depth;
        for (; frame is not (null or PromptFrame) && views.Count < MostFrames; frame = frame.Next, depth--)
        {
            if (frame is not NotedFrame noted)
            {
                AddBare(Backtrace.CallsOf(frame));
                continue;
            }

            // The caller's own frame would tell of the same call again.
            var below = depth - 1;
            if (!noted.Call.IsTail && frame.Next is { } caller and not (NotedFrame or PromptFrame))
            {
                (frame, depth) = (caller, below);
            }

            var (outer, outerDepth) = (frame.Next, depth - 1);
            views.Add(new(new DebugView(noted.Call, noted.Variables)
            {
                Rest = areCopies ? null : leaves => leaves
                    ? continuation.Part(outer, outerDepth, noted.State)
                    : continuation.Part(noted.Next, below, noted.State),
            }));
        }

        return [.. views];

        void AddBare(IEnumerable<BacktraceEntry> calls) => views.AddRange(calls.Select(call =>
            new Value(Bare(call.Procedure, new SourceSpan(call.File, call.Line, 0, call.Line, 0)))));
    }

    /// <summary>The continuation of the call or of the procedure that made it; #f if the code kept nothing.</summary>
    [Primitive("$debug-view-continuation")]
    public static Value ContinuationOf(DebugView view, bool leavesProcedure) =>
        view.Rest is { } make ? new(make(leavesProcedure)) : Value.False;

    [Primitive("$debug-can-enter?")]
    public static bool CanEnter(Context context, Continuation continuation) => continuation.Barrier.Context == context;

    /// <summary>The top level around the variables, or #f if the code kept no inspector information.</summary>
    [Primitive("$debug-view-environment")]
    public static Value EnvironmentOf(DebugView view) => view.Site.Environment;

    [Primitive("$debug-view-source")]
    public static Value SourceOf(DebugView view) => Describe(null, view.Site.At);

    /// <summary>
    /// A list with an entry for the procedure, for each one around it, and for the top-level expression: its
    /// description or #f, and then a list (NAME ASSIGNED? KEPT) for each of its variables in the order of binding.
    /// </summary>
    [Primitive("$debug-view-scopes")]
    public static Value ScopesOf(DebugView view)
    {
        var owned = view.Site.Match(view.Kept).Reverse()
            .ToLookup(found => found.Variable.Owner, (IEqualityComparer<DebugCode?>)ReferenceEqualityComparer.Instance);
        List<Value> scopes = [];
        for (var code = view.Site.Code; code is not null; code = code.Outer)
        {
            scopes.Add(Scope(Describe(code.Name, code.At), code));
        }

        return Pair.List([.. scopes, Scope(Value.False, null)]);

        Value Scope(Value description, DebugCode? code) => Pair.Cons(description, Pair.List([.. owned[code].Select(
            found => Pair.List(Symbol.Named(found.Variable.Name), found.Variable.IsAssigned, found.Kept))]));
    }

    public override string ToString() => "#<frame>";

    /// <summary>#(NAME FORM FILE LINE COLUMN SOURCE-OBJECT), with #f for what is not known.</summary>
    private static Value Describe(string? name, SourceSpan at) => new(new[]
    {
        name is null ? Value.False : SchemeString.Of(name),
        at.Form is { } form ? new Value(form) : Value.False,
        at.IsKnown ? SchemeString.Of(at.File) : Value.False,
        at.IsKnown ? Value.Fixnum(at.Line) : Value.False,
        at.Column > 0 ? Value.Fixnum(at.Column) : Value.False,
        at.Column > 0 && SourceText.SourceOf(at, null) is { } source ? new Value(source) : Value.False,
    });
}
