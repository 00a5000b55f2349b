using Sickle.Compiler.Diagnostics;

namespace Sickle.Compiler.Expansion;

/// <summary>The core forms with which macros are written.</summary>
internal sealed class SyntaxForms(ExpansionState state)
{
    public static Const Static(SyntaxObject form) =>
        new(form.Span, new Value(new StaticValue(Shape.Parts(form, "template", 1, "a template")[1])));

    public static ExpansionException Error(SyntaxObject form)
    {
        var parts = Shape.AtLeast(form, "message irritant ...", "a message");
        var irritants = parts[2..];

        // Without places, as in eval, the first irritant says more about the fault than the syntax-error form does.
        var culprit = irritants.Select(irritant => UsersPart(irritant, form)).FirstOrDefault(part => part is not null)
            ?? (form.Span.IsKnown || irritants is [] ? form : irritants[0]);
        return parts[1].Datum.Ref is SchemeString message
            ? new(MacroErrors.Requested(culprit, message.ToString(), irritants))
            : Shape.Expected(parts[1], "a message string", form);
    }

    /// <summary>
    /// The irritant if the user wrote it, or else the user's tail of a list that the macro put back together.
    /// </summary>
    private static SyntaxObject? UsersPart(SyntaxObject irritant, SyntaxObject form)
    {
        const int LongestRebuiltPrefix = 4;
        var part = irritant;
        for (var i = 0; i < LongestRebuiltPrefix && part?.Span == form.Span; i++)
        {
            part = part.Tail;
        }

        return part?.Span == form.Span ? null : part;
    }

    public Const Quote(SyntaxObject form)
    {
        var quoted = Shape.Parts(form, "datum", 1, "a datum")[1];
        state.Literal(quoted);
        return new(form.Span, new Value(quoted));
    }

    public Const Rules(SyntaxObject form)
    {
        const string Operands = "[ellipsis] (literal ...) (pattern template) ...";
        var ellipsis = form.Tail!.Head is { IsIdentifier: true } custom ? custom : null;
        var parts = ellipsis is null
            ? Shape.AtLeast(form, Operands, "a list of literals").AsSpan(1)
            : Shape.AtLeast(form, Operands, "an ellipsis", "a list of literals").AsSpan(2);
        var keywords = new PatternKeywords(Literals(parts[0], form), ellipsis);
        var rules = new SyntaxRule[parts.Length - 1];
        var mostVariables = 0;
        for (var i = 0; i < rules.Length; i++)
        {
            var patterns = new PatternCompiler(state, keywords);
            rules[i] = Rule(parts[i + 1], form, patterns, keywords);
            mostVariables = Math.Max(mostVariables, patterns.Variables.Count);
        }

        return new Const(form.Span, new Value(new SyntaxRules(rules, mostVariables)));
    }

    // (let ([input e]) (let ([match ($syntax-match pattern n input)]) (if (if match fender #f) output next-clause)))
    public Expr Case(SyntaxObject form)
    {
        var parts = Shape.AtLeast(form, "expression (literal ...) clause ...", "an expression", "a list of literals");
        var literals = Literals(parts[2], form);
        foreach (var literal in literals)
        {
            if (PatternKeywords.Standard.IsEllipsis(literal) || CoreForms.IsAuxiliary(literal, literal.Resolve(), "_"))
            {
                throw new ExpansionException(MacroErrors.ReservedLiteral(literal));
            }
        }

        var input = new Binding(new Variable("input"), state.Expressions.Expand(parts[1]));
        var keywords = new PatternKeywords(literals, null);
        var clauses = Array.ConvertAll(parts[3..], clause => CaseClause(clause, form, keywords, input.Variable));
        Expr result = state.CallPrimitive(form.Span, "$syntax-no-match", new Ref(form.Span, input.Variable));
        for (var i = clauses.Length - 1; i >= 0; i--)
        {
            var (at, match, test, output) = clauses[i];
            result = new Let(at, [match], new If(at, test, output, result));
        }

        return new Let(form.Span, [input], result);
    }

    public Expr Template(SyntaxObject form)
    {
        List<Variable> matches = [];
        var template = new TemplateCompiler(state, PatternKeywords.Standard, Find)
            .Compile(Shape.Parts(form, "template", 1, "a template")[1]);
        var at = form.Span;
        return template.Root is ConstantPart constant
            ? new Const(at, constant.Syntax)
            : state.CallPrimitive(
                at, "$syntax-build",
                [new Const(at, new Value(template)), .. matches.ConvertAll(match => new Ref(at, match))]);

        TemplateInput? Find(SyntaxObject name)
        {
            state.Observer?.Saw(name);
            if (name.Resolve() is not LocalLabel { Meaning: PatternVariableMeaning variable })
            {
                return null;
            }

            state.Variables.CheckScope(name, variable);
            if (!matches.Contains(variable.Variable))
            {
                matches.Add(variable.Variable);
            }

            return new TemplateInput(matches.IndexOf(variable.Variable), variable.Index, variable.Depth);
        }
    }

    private static SyntaxObject[] Literals(SyntaxObject list, SyntaxObject form) => Array.ConvertAll(
        Shape.List(list, "a list of literals", form),
        literal => Shape.Identifier(literal, "an identifier as a literal", form));

    private SyntaxRule Rule(SyntaxObject rule, SyntaxObject form, PatternCompiler patterns, PatternKeywords keywords)
    {
        if (rule.ToList() is not [var pattern, var template])
        {
            throw Shape.Expected(rule, "a rule (pattern template)", form);
        }

        if (pattern.Head is not { IsIdentifier: true })
        {
            throw Shape.Expected(pattern, "a pattern (keyword part ...)", form);
        }

        var usage = SyntaxText.Brief(Pair.Cons(Symbol.Named("_"), new Value(pattern.Tail!)), 80)["(_".Length..];
        return new SyntaxRule(
            patterns.CompileRule(pattern), new TemplateCompiler(state, keywords, Find).Compile(template), usage);

        TemplateInput? Find(SyntaxObject name)
        {
            if (patterns.Find(name) is { } variable)
            {
                state.Observer?.Substituted(name, variable.Name);
                return new TemplateInput(0, variable.Index, variable.Depth);
            }

            // Resolving it counts as a use of its import.
            name.Resolve();
            return null;
        }
    }

    private CaseBranch CaseClause(SyntaxObject clause, SyntaxObject form, PatternKeywords keywords, Variable input)
    {
        if (clause.ToList() is not { Length: 2 or 3 } parts)
        {
            throw Shape.Expected(clause, "a clause (pattern [fender] output)", form);
        }

        var patterns = new PatternCompiler(state, keywords);
        var pattern = patterns.Compile(parts[0]);
        var (at, match, rib) = (clause.Span, new Variable("match"), new LocalRib());
        foreach (var variable in patterns.Variables)
        {
            var meaning = new PatternVariableMeaning(match, variable.Index, variable.Depth, state.Stage, rib);
            var label = new LocalLabel(meaning);
            rib.Bind(variable.Name, label);
            state.Observer?.Bound(variable.Name, label);
        }

        rib.IsSealed = true;
        Expr test = new Ref(at, match);
        if (parts.Length == 3)
        {
            test = new If(at, test, state.Expressions.Expand(parts[1].In(rib)), new Const(at, Value.False));
        }

        var output = state.Expressions.Expand(parts[^1].In(rib));
        rib.HasEnded = true;
        var count = new Const(at, Value.Fixnum(patterns.Variables.Count));
        var attempt =
            state.CallPrimitive(at, "$syntax-match", new Const(at, new Value(pattern)), count, new Ref(at, input));
        return new CaseBranch(at, new Binding(match, attempt), test, output);
    }

    private sealed record CaseBranch(SourceSpan At, Binding Match, Expr Test, Expr Output);
}
