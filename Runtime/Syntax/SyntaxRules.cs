namespace Sickle.Syntax;

/// <param name="Pattern">Matches the whole use, with anything for the keyword.</param>
/// <param name="Template">Draws on that one match.</param>
/// <param name="Usage">The text of the pattern after its keyword, for messages.</param>
internal sealed record SyntaxRule(Pattern Pattern, Template Template, string Usage);

/// <summary>A <c>syntax-rules</c> transformer. It is data, so defining one generates no code.</summary>
/// <param name="rules">In the order to try them.</param>
/// <param name="variableCount">The most pattern variables in any rule.</param>
internal sealed class SyntaxRules(SyntaxRule[] rules, int variableCount) : Procedure
{
    public SyntaxRule[] Rules { get; } = rules;

    public int VariableCount { get; } = variableCount;

    public override string? Name => null;

    internal override int[] Arities => [1];

    /// <summary>Rewrites a use; null if no rule matches.</summary>
    /// <param name="use">The macro use.</param>
    /// <param name="introduced">The fresh mark for what the template introduces, or null if the caller marks.</param>
    public Value? Rewrite(in SyntaxCursor use, Wrap? introduced)
    {
        var match = new PatternMatch(VariableCount);
        foreach (var rule in Rules)
        {
            if (rule.Pattern.Match(use, match))
            {
                return rule.Template.Build([new Value(match.Bindings)], introduced, use.Span ?? SourceSpan.None);
            }
        }

        return null;
    }

    /// <summary>For a use that matches no rule, the subform at which the rule that got furthest failed.</summary>
    public (SyntaxObject Part, Mismatch Reason) NearestMiss(in SyntaxCursor use)
    {
        var (best, place, reason) = (-1, use, Mismatch.Different);
        foreach (var rule in Rules)
        {
            var match = new PatternMatch(VariableCount);
            if (!rule.Pattern.Match(use, match) && match.Progress >= best)
            {
                (best, place, reason) = (match.Progress, match.FailedAt, match.Reason);
            }
        }

        return (place.ToSyntax(), reason);
    }

    internal override Value Invoke1(Context context, Value a) =>
        Rewrite(SyntaxCursor.At(a), null) ?? throw SyntaxViolation.NoMatch(a);
}
