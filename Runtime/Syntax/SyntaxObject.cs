namespace Sickle.Syntax;

/// <summary>A datum with its place in the source and its lexical context.</summary>
/// <param name="datum">An atom, or a pair, vector or box that may hold further syntax objects.</param>
/// <param name="span">Where it was read, if known.</param>
/// <param name="isPlain">Whether the datum is free of syntax objects. Only such a datum may be cyclic.</param>
/// <param name="wrap">Its context, which applies to its parts too and reaches them when it is taken apart.</param>
[Expected("a syntax object")]
internal sealed class SyntaxObject(Value datum, SourceSpan span, bool isPlain, Wrap? wrap = null)
{
    public Value Datum { get; } = datum;

    public SourceSpan Span { get; } = span;

    public bool IsPlain { get; } = isPlain;

    public Wrap? Wrap { get; } = wrap;

    /// <summary>
    /// Set when it has been found to be a proper list, so that a recursive macro checks that only once.
    /// </summary>
    public bool IsKnownList { get; init; }

    /// <summary>The symbol, if this is an identifier.</summary>
    public Symbol? Name => Datum.Ref as Symbol;

    public bool IsIdentifier => Datum.Ref is Symbol;

    /// <summary>The first element, if this is a pair.</summary>
    public SyntaxObject? Head => Datum.Ref is Pair pair ? new SyntaxCursor(this).Enter(pair.Car).ToSyntax() : null;

    /// <summary>What follows the first element, if this is a pair.</summary>
    public SyntaxObject? Tail => Datum.Ref is Pair pair ? new SyntaxCursor(this).After(pair).ToSyntax() : null;

    /// <summary>Any value as syntax with no context of its own.</summary>
    public static SyntaxObject From(Value value) => value.Ref as SyntaxObject
        ?? (SyntaxData.FindLeaf(value, static leaf => leaf.Ref is SyntaxObject or Annotation) switch
        {
            null => new(value, SourceSpan.None, isPlain: true),
            { Ref: Annotation } => Annotation.ToSyntax(value),
            _ => new(value, SourceSpan.None, isPlain: false),
        });

    public SyntaxObject Under(Wrap? outer) =>
        new(Datum, Span, IsPlain, Wrap.Join(outer, Wrap)) { IsKnownList = IsKnownList };

    public SyntaxObject In(Rib rib) =>
        new(Datum, Span, IsPlain, new Wrap(null, rib, Wrap)) { IsKnownList = IsKnownList };

    /// <summary>The binding of this identifier, or null if it has none.</summary>
    public Label? Resolve() => Wrap.Resolve(Name!, Wrap);

    /// <summary><c>bound-identifier=?</c>: whether binding one identifier would bind the other.</summary>
    public bool BindsSame(SyntaxObject other) => Name == other.Name && Wrap.HaveSameMarks(Wrap, other.Wrap);

    /// <summary><c>free-identifier=?</c>, against the identifier that has this name and context.</summary>
    public bool MeansSame(Symbol name, Wrap? context) => Wrap.Resolve(name, context) is { } label
        ? label.Equals(Resolve())
        : name == Name && Resolve() is null;

    /// <summary>The elements, if this is a proper list.</summary>
    public SyntaxObject[]? ToList() => Split(out var end) is { } items && end is null ? items : null;

    /// <summary>The elements before the first non-pair, which is null if it is (). A cyclic list gives null.</summary>
    public SyntaxObject[]? Split(out SyntaxObject? end)
    {
        end = null;
        var cursor = new SyntaxCursor(this);
        var count = cursor.CountPairs(out _);
        if (count < 0)
        {
            return null;
        }

        var items = new SyntaxObject[count];
        for (var i = 0; i < count; i++)
        {
            var pair = (Pair)cursor.Datum.Ref!;
            items[i] = cursor.Enter(pair.Car).ToSyntax();
            cursor = cursor.After(pair);
        }

        end = cursor.Datum.IsNil ? null : cursor.ToSyntax();
        return items;
    }

    /// <summary>The elements as a list, if this is a vector.</summary>
    public SyntaxObject? VectorAsList() =>
        Datum.Ref is Value[] items ? new(Pair.List(items), Span, IsPlain, Wrap) : null;

    /// <summary>The content, if this is a box.</summary>
    public SyntaxObject? Unbox() => Datum.Ref is Box box ? new SyntaxCursor(this).Enter(box.Content).ToSyntax() : null;

    public Value ToDatum() => SyntaxData.Strip(new Value(this));

    public override string ToString() => $"#<syntax {SyntaxText.Brief(this, 400)}>";
}
