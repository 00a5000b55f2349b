using Sickle.Compiler.Diagnostics;

namespace Sickle.Compiler.Expansion;

/// <summary>The identifiers that are special in the patterns and templates of one form.</summary>
/// <param name="literals">They match themselves, even <c>_</c> and the ellipsis.</param>
/// <param name="ellipsis">R7RS's replacement for <c>...</c>, if any.</param>
internal sealed class PatternKeywords(SyntaxObject[] literals, SyntaxObject? ellipsis)
{
    public static PatternKeywords Standard { get; } = new([], null);

    public bool IsLiteral(SyntaxObject name) => Array.Exists(literals, name.BindsSame);

    public bool IsEllipsis(SyntaxObject form) =>
        form.IsIdentifier && (ellipsis?.BindsSame(form) ?? CoreForms.IsAuxiliary(form, form.Resolve(), "..."))
            && !IsLiteral(form);
}

/// <summary>Compiles one pattern, numbering its variables from left to right.</summary>
internal sealed class PatternCompiler(ExpansionState state, PatternKeywords keywords)
{
    private static readonly VariablePattern Anything = new(-1);

    private readonly Rib names = new();

    public List<PatternVariable> Variables { get; } = [];

    public PatternVariable? Find(SyntaxObject name) => names.FindOwn(name) as PatternVariable;

    public Pattern Compile(SyntaxObject pattern) => Compile(pattern, 0);

    /// <summary>For <c>syntax-rules</c>, which ignores the first element.</summary>
    public Pattern CompileRule(SyntaxObject pattern) => CompileList(pattern, 0, skipsKeyword: true);

    private Pattern Compile(SyntaxObject pattern, int depth) => pattern.Datum.Ref switch
    {
        Symbol => CompileName(pattern, depth),
        Pair or Value[] or Box => state.Nested(
            pattern, (Self: this, pattern, depth), static s => s.Self.CompileCompound(s.pattern, s.depth), Anything),
        _ => new DatumPattern(state.Literal(pattern)),
    };

    private Pattern CompileCompound(SyntaxObject pattern, int depth) =>
        pattern.VectorAsList() is { } elements ? new VectorPattern(CompileList(elements, depth, skipsKeyword: false))
        : pattern.Unbox() is { } content ? new BoxPattern(Compile(content, depth))
        : CompileList(pattern, depth, skipsKeyword: false);

    private Pattern CompileName(SyntaxObject name, int depth)
    {
        if (keywords.IsLiteral(name))
        {
            // Resolving it counts as a use of its import.
            name.Resolve();
            return new LiteralPattern(new SyntaxObject(name.Datum, SourceSpan.None, isPlain: true, name.Wrap));
        }

        if (keywords.IsEllipsis(name))
        {
            state.Report(MacroErrors.MisplacedEllipsis(name));
            return Anything;
        }

        if (CoreForms.IsAuxiliary(name, name.Resolve(), "_"))
        {
            return Anything;
        }

        if (Find(name) is not null)
        {
            state.Report(MacroErrors.PatternVariableTwice(name));
        }

        var variable = new PatternVariable(name, Variables.Count, depth);
        Variables.Add(variable);
        names.Bind(name, variable);
        return new VariablePattern(variable.Index);
    }

    private ListPattern CompileList(SyntaxObject pattern, int depth, bool skipsKeyword)
    {
        var items = pattern.Split(out var tail) ?? throw new ExpansionException(MacroErrors.CyclicPattern(pattern));
        List<Pattern> before = skipsKeyword ? [Anything] : [];
        List<Pattern> after = [];
        Repetition? repeated = null;
        for (var i = before.Count; i < items.Length; i++)
        {
            if (i + 1 == items.Length || !keywords.IsEllipsis(items[i + 1]))
            {
                (repeated is null ? before : after).Add(Compile(items[i], depth));
                continue;
            }

            if (repeated is not null)
            {
                state.Report(MacroErrors.SecondEllipsis(items[i + 1]));
            }

            var first = Variables.Count;
            var element = Compile(items[i++], depth + 1);
            repeated = new Repetition(element, first, Variables.Count - first);
        }

        return new ListPattern([.. before], repeated, [.. after], tail is null ? null : Compile(tail, depth));
    }
}

/// <summary>A variable of a pattern, with its place among the bindings and the number of ellipses over it.</summary>
internal sealed class PatternVariable(SyntaxObject name, int index, int depth) : Label
{
    public SyntaxObject Name { get; } = name;

    public int Index { get; } = index;

    public int Depth { get; } = depth;
}
