namespace Sickle.Syntax;

/// <summary>A place inside syntax, with the context and span that reach it. Moving makes no syntax objects.</summary>
internal readonly struct SyntaxCursor
{
    private readonly bool isPlain;
    private readonly bool isKnownList;

    // The object that this place is, if nothing around it has added to it.
    private readonly SyntaxObject? origin;

    public SyntaxCursor(SyntaxObject syntax)
        : this(syntax.Datum, syntax.Wrap, syntax.Span, syntax.IsPlain, syntax.IsKnownList) => origin = syntax;

    private SyntaxCursor(Value datum, Wrap? wrap, SourceSpan? span, bool isPlain, bool isKnownList)
    {
        Datum = datum;
        Wrap = wrap;
        Span = span;
        this.isPlain = isPlain;
        this.isKnownList = isKnownList;
    }

    public Value Datum { get; }

    public Wrap? Wrap { get; }

    /// <summary>Null outside every syntax object.</summary>
    public SourceSpan? Span { get; }

    public bool IsWrapped => Span is not null;

    public static SyntaxCursor At(Value value) => default(SyntaxCursor).Enter(value);

    /// <summary>Moves to a part of the datum.</summary>
    public SyntaxCursor Enter(Value part)
    {
        if (part.Ref is not SyntaxObject inner)
        {
            return new(part, Wrap, Span, isPlain, isKnownList: false);
        }

        var span = inner.Span.IsKnown ? inner.Span : Span ?? inner.Span;
        return Wrap is null && ReferenceEquals(span, inner.Span)
            ? new(inner)
            : new(inner.Datum, Wrap.Join(Wrap, inner.Wrap), span, inner.IsPlain, inner.IsKnownList);
    }

    /// <summary>Moves to the cdr of the datum, which is <paramref name="pair"/>.</summary>
    public SyntaxCursor After(Pair pair) =>
        pair.Cdr.Ref is SyntaxObject ? Enter(pair.Cdr) : new(pair.Cdr, Wrap, Span, isPlain, isKnownList);

    /// <summary>The length of the chain of pairs that starts here, or -1 if it is a cycle.</summary>
    public int CountPairs(out bool isProper)
    {
        var count = 0;
        var rest = Datum;
        Pair? landmark = null;
        while (rest.Ref is Pair pair)
        {
            if (pair == landmark)
            {
                isProper = false;
                return -1;
            }

            landmark = int.IsPow2(++count) ? pair : landmark;
            rest = pair.Cdr.Ref is SyntaxObject inner ? inner.Datum : pair.Cdr;
        }

        isProper = rest.IsNil;
        return count;
    }

    public bool IsProperList()
    {
        if (isKnownList)
        {
            return true;
        }

        // A list that a macro has rebuilt is a few new pairs before a tail that has been checked.
        var rest = Datum;
        for (var i = 0; i < 16 && rest.Ref is Pair pair; i++)
        {
            rest = pair.Cdr;
        }

        return rest.Ref is SyntaxObject { IsKnownList: true } || (CountPairs(out var isProper) >= 0 && isProper);
    }

    public SyntaxObject ToSyntax() =>
        origin ?? new(Datum, Span ?? SourceSpan.None, isPlain, Wrap) { IsKnownList = isKnownList };

    /// <summary>As syntax, for a place that <see cref="IsProperList"/>.</summary>
    public SyntaxObject ToKnownList() => new(Datum, Span ?? SourceSpan.None, isPlain, Wrap) { IsKnownList = true };

    public Value ToValue() => IsWrapped ? new Value(ToSyntax()) : Datum;
}
