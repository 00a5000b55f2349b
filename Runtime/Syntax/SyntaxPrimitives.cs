namespace Sickle.Syntax;

/// <summary>The procedures of (rnrs syntax-case), and those that expanded code calls.</summary>
internal static class SyntaxPrimitives
{
    [Primitive("identifier?", Traits.Pure)]
    public static bool IsIdentifier(Value value) => value.Ref is SyntaxObject { IsIdentifier: true };

    [Primitive("bound-identifier=?")]
    public static bool BindSame(Who who, Value left, Value right) =>
        Identifier(who, left).BindsSame(Identifier(who, right));

    [Primitive("free-identifier=?")]
    public static bool MeanSame(Who who, Value left, Value right)
    {
        var (first, second) = (Identifier(who, left), Identifier(who, right));
        return first.MeansSame(second.Name!, second.Wrap);
    }

    [Primitive("datum->syntax")]
    public static SyntaxObject FromDatum(Who who, Value template, Value datum)
    {
        var context = Identifier(who, template).Wrap;
        return datum.Ref as SyntaxObject ?? SyntaxObject.From(datum).Under(context);
    }

    [Primitive("syntax->datum")]
    public static Value ToDatum(Value syntax) =>
        syntax.Ref is Annotation annotation ? annotation.Stripped : SyntaxData.Strip(syntax);

    [Primitive("generate-temporaries")]
    public static Value GenerateTemporaries(Who who, Value list)
    {
        var count = SyntaxCursor.At(list).CountPairs(out var isProper);
        var temporaries = isProper ? Value.Nil : throw Violation.WrongType(who, list, "a proper list");
        var name = Symbol.Named("t");
        for (var i = 0; i < count; i++)
        {
            var temporary = new SyntaxObject(name, SourceSpan.None, isPlain: true, new Wrap(new Mark(), null, null));
            temporaries = Pair.Cons(new Value(temporary), temporaries);
        }

        return temporaries;
    }

    [Primitive("make-variable-transformer")]
    public static Value MakeVariableTransformer(Procedure procedure) => new(new VariableTransformer(procedure));

    [Primitive("syntax-violation", Traits.NeverReturns)]
    public static Value Raise(Who self, Value who, SchemeString message, Value form) =>
        Raise(self, who, message, form, Value.False);

    [Primitive("syntax-violation", Traits.NeverReturns)]
    public static Value Raise(Who self, Value who, SchemeString message, Value form, Value subform) =>
        throw (who.IsFalse || who.Ref is Symbol or SchemeString
            ? new SchemeException(SyntaxViolation.Describe(who, new Value(message), form, subform))
            : Violation.WrongType(self, who, "a symbol, a string or #f"));

    /// <summary>The bindings of the pattern's variables, or #f.</summary>
    [Primitive("$syntax-match")]
    public static Value Match(Pattern pattern, int variableCount, Value input)
    {
        var match = new PatternMatch(variableCount);
        return pattern.Match(SyntaxCursor.At(input), match) ? new Value(match.Bindings) : Value.False;
    }

    [Primitive("$syntax-no-match", Traits.NeverReturns)]
    public static Value NoMatch(Value input) => throw SyntaxViolation.NoMatch(input);

    [Primitive("$syntax-build")]
    public static Value Build(Template template, params Value[] matches) =>
        template.Build(matches, null, SourceSpan.None);

    /// <summary>A pair of the file and the line, or #f.</summary>
    [Primitive("$syntax-place")]
    public static Value Place(Value form) => form.Ref is SyntaxObject { Span: { IsKnown: true } span }
        ? Pair.Cons(SchemeString.Of(span.File), Value.Fixnum(span.Line))
        : Value.False;

    [Primitive("$static-value")]
    public static Value Static(Who who, Value keyword) =>
        Identifier(who, keyword).Resolve() is { } label && RunningExpansion.Current?.FindStatic(label) is { } found
            ? new Value(found.Syntax)
            : Value.False;

    public static SyntaxObject Identifier(Who who, Value value) =>
        value.Ref is SyntaxObject { IsIdentifier: true } identifier
            ? identifier
            : throw Violation.WrongType(who, value, "an identifier");
}
