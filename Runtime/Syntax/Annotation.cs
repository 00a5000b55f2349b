namespace Sickle.Syntax;

/// <summary>A datum with its source object. The expander takes one as it does a syntax object with a span.</summary>
/// <param name="expression">The datum, whose parts may be annotations.</param>
/// <param name="source">Where it was read.</param>
/// <param name="stripped">The datum without annotations.</param>
/// <param name="options">An enumeration set, or #f for the default.</param>
[Expected("an annotation")]
internal sealed class Annotation(Value expression, SourceObject source, Value stripped, Value options)
{
    public Value Expression { get; } = expression;

    public SourceObject Source { get; private set; } = source;

    public Value Stripped { get; } = stripped;

    public Value Options { get; } = options;

    [Primitive("$make-annotation")]
    public static Annotation Make(Value expression, SourceObject source, Value stripped, Value options) =>
        new(expression, source, stripped, options);

    [Primitive("annotation?", Traits.Pure)]
    public static bool IsOne(Value value) => value.Ref is Annotation;

    [Primitive("annotation-expression")]
    public static Value ExpressionOf(Annotation annotation) => annotation.Expression;

    [Primitive("annotation-source")]
    public static SourceObject SourceOf(Annotation annotation) => annotation.Source;

    [Primitive("$annotation-source-set!")]
    public static void SetSource(Annotation annotation, SourceObject source) => annotation.Source = source;

    [Primitive("annotation-stripped")]
    public static Value StrippedOf(Annotation annotation) => annotation.Stripped;

    [Primitive("$annotation-options")]
    public static Value OptionsOf(Annotation annotation) => annotation.Options;

    [Primitive("syntax->annotation")]
    public static Value FromSyntax(Value value) => value.Ref switch
    {
        Annotation => value,
        SyntaxObject syntax when SourceText.SourceOf(syntax.Span) is not null => FromPart(value),
        _ => Value.False,
    };

    /// <summary>Replaces the annotations in a datum with syntax objects.</summary>
    public static SyntaxObject ToSyntax(Value datum)
    {
        var whole = ToPart(datum, []);
        return whole.Ref as SyntaxObject ?? new(whole, SourceSpan.None, isPlain: false);
    }

    /// <summary>A copy of a list or vector with its elements, and any dotted tail, replaced.</summary>
    public static Value MapParts(Value datum, Func<Value, Value> replace)
    {
        if (DeepSyntax.IsStackLow)
        {
            return DeepSyntax.OnFreshStack((datum, replace), static s => MapParts(s.datum, s.replace));
        }

        if (datum.Ref is Value[] vector)
        {
            return new(Array.ConvertAll(vector, item => replace(item)));
        }

        if (datum.Ref is Box box)
        {
            return new(new Box(replace(box.Content), box.IsImmutable));
        }

        if (datum.Ref is not Pair || SyntaxCursor.At(datum).CountPairs(out _) < 0)
        {
            return datum;
        }

        List<Value> items = [];
        for (; datum.Ref is Pair pair; datum = pair.Cdr)
        {
            items.Add(replace(pair.Car));
        }

        return Pair.ListWithTail([.. items], replace(datum));
    }

    public override string ToString() => $"#<annotation {Source.Place} {Stripped}>";

    private static Value FromPart(Value part)
    {
        if (part.Ref is not SyntaxObject syntax)
        {
            return MapParts(part, FromPart);
        }

        var expression = syntax.IsPlain ? syntax.Datum : MapParts(syntax.Datum, FromPart);
        return SourceText.SourceOf(syntax.Span) is { } source
            ? new(new Annotation(expression, source, syntax.ToDatum(), Value.False))
            : expression;
    }

    /// <param name="part">Any value.</param>
    /// <param name="around">What it is inside, so that a cycle is left as it is.</param>
    private static Value ToPart(Value part, HashSet<object> around)
    {
        if (part.Ref is not (Annotation or Pair or Value[] or Box) || !around.Add(part.Ref))
        {
            return part;
        }

        var annotation = part.Ref as Annotation;
        var isPlain = annotation?.Expression.Is(annotation.Stripped) == true;
        var datum = annotation?.Expression ?? part;
        datum = isPlain ? datum : MapParts(datum, inner => ToPart(inner, around));
        around.Remove(part.Ref);
        return annotation is null || datum.Ref is SyntaxObject
            ? datum
            : new(new SyntaxObject(datum, SourceText.SpanOf(annotation.Source), isPlain));
    }
}
