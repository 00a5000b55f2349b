using Sickle.Conditions;
using static Sickle.Compiler.Diagnostics.Blame;

namespace Sickle.Compiler.Diagnostics;

/// <summary>SCK3101 to SCK3199: defining and using macros.</summary>
internal static class MacroErrors
{
    private const int MostPatternsShown = 6;

    public static Diagnostic NoRuleMatches(SyntaxObject keyword, SyntaxObject use, SyntaxRules macro)
    {
        // A rule for (a b) beside one for (a b) ... is a shortcut, which says nothing more.
        var usages = macro.Rules.Select(rule => $"({keyword.Name}{rule.Usage}")
            .GroupBy(usage => usage.Replace(" ...", "", StringComparison.Ordinal))
            .Select(alike => alike.MaxBy(usage => usage.Length)!).ToList();
        if (usages.Count > MostPatternsShown)
        {
            usages = [.. usages[..(MostPatternsShown - 1)], $"{usages.Count - MostPatternsShown + 1} other patterns"];
        }

        var (miss, reason) = macro.NearestMiss(new SyntaxCursor(use));
        var part = miss.Datum.Is(use.Datum) ? "it" : Show(miss);
        var problem = reason switch
        {
            Mismatch.NotAList => $"{part} is not a {(miss.Datum.Ref is Pair ? "proper " : "")}list",
            Mismatch.TooFewParts => $"{part} has too few parts",
            Mismatch.ExtraPart => $"{part} is a part too many",
            _ => $"{part} is not expected here",
        };
        return usages.Count == 0
            ? Error("SCK3101", use, $"{Show(keyword)} cannot be used here", "it has a meaning only inside another form")
            : Error("SCK3101", miss, $"this use of {Show(keyword)} matches none of its patterns: {problem}",
                $"expected {Wording.Alternatives(usages)}", use);
    }

    /// <summary>A transformer raised <c>&amp;syntax</c>.</summary>
    public static Diagnostic Rejected(SourceSpan at, Value condition, Value culprit)
    {
        var who = ConditionReport.Who(condition) is { } name ? $"{name}: " : "";
        var message = ConditionReport.Message(condition) ?? "invalid syntax";
        var text = $"{who}{message.TrimEnd(':')}{(culprit.IsFalse ? "" : $": {SyntaxText.Brief(culprit)}")}";
        return new("SCK3102", Severity.Error, at, text) { Payload = condition };
    }

    public static Diagnostic TransformerFailed(SyntaxObject at, SyntaxObject keyword, Value payload) => new(
        "SCK3103", Severity.Error, at.Span,
        $"the transformer of {Show(keyword)} failed: {ConditionReport.Describe(payload)}")
    {
        Payload = payload,
    };

    public static Diagnostic TransformerExited(SyntaxObject at, SyntaxObject keyword) =>
        Error("SCK3103", at, $"the transformer of {Show(keyword)} failed: it called exit");

    public static Diagnostic NotATransformer(SyntaxObject at, SyntaxObject keyword, Value value) => Error(
        "SCK3104", at, $"{Show(keyword)} is bound to {SyntaxText.Brief(value)}, which is not a transformer",
        "use syntax-rules, or a procedure of one argument");

    /// <summary>A macro expanded to <c>syntax-error</c>.</summary>
    public static Diagnostic Requested(SyntaxObject at, string message, SyntaxObject[] irritants)
    {
        var details = string.Join(' ', irritants.Select(irritant => SyntaxText.Brief(irritant)));
        var text = irritants.Length == 0 ? message : $"{message.TrimEnd(':', ' ')}: {details}";

        // The syntax-error form would only repeat the message.
        return Error("SCK3105", at, text) with
        {
            Payload = SyntaxViolation.Describe(
                Value.False, SchemeString.Of(text), new Value(at), Value.False, quotesCulprit: true),
        };
    }

    public static Diagnostic MisplacedEllipsis(SyntaxObject ellipsis) =>
        Error("SCK3106", ellipsis, "an ellipsis must follow the part that it repeats");

    public static Diagnostic SecondEllipsis(SyntaxObject ellipsis) =>
        Error("SCK3107", ellipsis, "a list or vector pattern can have only one ellipsis");

    public static Diagnostic PatternVariableTwice(SyntaxObject name) =>
        Error("SCK3108", name, $"the pattern variable {Show(name)} appears twice in this pattern");

    public static Diagnostic MissingEllipsis(SyntaxObject name, int depth) => Error(
        "SCK3109", name, $"the pattern variable {Show(name)} is followed by too few ellipses",
        $"it needs {depth}, as in its pattern");

    public static Diagnostic NothingToRepeat(SyntaxObject part) =>
        Error("SCK3110", part, $"{Show(part)} has no pattern variable for the ellipsis after it to repeat");

    public static Diagnostic ReservedLiteral(SyntaxObject name) =>
        Error("SCK3111", name, $"{Show(name)} cannot be a literal of syntax-case");

    public static Diagnostic WrongValueCount(SyntaxObject use, SyntaxObject keyword) =>
        Error("SCK3112", use, $"the transformer of {Show(keyword)} must return exactly one value");

    public static Diagnostic CyclicPattern(SyntaxObject pattern) =>
        Error("SCK3113", pattern, "a pattern cannot be cyclic");
}
