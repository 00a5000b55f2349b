namespace Sickle.Syntax;

/// <summary>What was wrong at the place where a match failed.</summary>
internal enum Mismatch
{
    Different,
    NotAList,
    TooFewParts,
    ExtraPart,
}

/// <summary>One attempt to match: the values of the pattern variables, or how far it got.</summary>
internal sealed class PatternMatch(int variableCount)
{
    /// <summary>A variable under an ellipsis holds a <c>Value[]</c> or a <see cref="ListRemainder"/>.</summary>
    public Value[] Bindings { get; } = variableCount == 0 ? [] : new Value[variableCount];

    /// <summary>Grows with each part that matches, so that the nearest miss can be told.</summary>
    public int Progress { get; set; }

    public SyntaxCursor FailedAt { get; private set; }

    public Mismatch Reason { get; private set; }

    public bool Check(bool matches, in SyntaxCursor at, Mismatch reason = Mismatch.Different)
    {
        if (matches)
        {
            Progress++;
        }
        else
        {
            (FailedAt, Reason) = (at, reason);
        }

        return matches;
    }
}

/// <summary>
/// What <c>x ...</c> matched at the end of a list, left in one piece. A macro that passes its remaining operands on to
/// itself then takes constant time for each step.
/// </summary>
internal sealed class ListRemainder(SyntaxObject list)
{
    public SyntaxObject List { get; } = list;

    public Value[] Items => field ??= Array.ConvertAll(List.ToList()!, static item => new Value(item));
}

/// <summary>A compiled pattern of <c>syntax-rules</c> or <c>syntax-case</c>.</summary>
[Expected("a pattern")]
internal abstract class Pattern
{
    public abstract bool Match(in SyntaxCursor input, PatternMatch match);
}

/// <param name="index">Its place among the bindings; negative for <c>_</c>.</param>
internal sealed class VariablePattern(int index) : Pattern
{
    public int Index { get; } = index;

    public override bool Match(in SyntaxCursor input, PatternMatch match)
    {
        if (Index >= 0)
        {
            match.Bindings[Index] = input.ToValue();
        }

        match.Progress++;
        return true;
    }
}

internal sealed class LiteralPattern(SyntaxObject identifier) : Pattern
{
    public SyntaxObject Identifier { get; } = identifier;

    public override bool Match(in SyntaxCursor input, PatternMatch match) => match.Check(
        input.Datum.Ref is Symbol name
            && (input.IsWrapped ? Identifier.MeansSame(name, input.Wrap) : name == Identifier.Name),
        input);
}

internal sealed class DatumPattern(Value datum) : Pattern
{
    public Value Datum { get; } = datum;

    public override bool Match(in SyntaxCursor input, PatternMatch match) =>
        match.Check(Datum.Equals(input.Datum), input);
}

internal sealed class VectorPattern(Pattern elements) : Pattern
{
    public Pattern Elements { get; } = elements;

    public override bool Match(in SyntaxCursor input, PatternMatch match) => input.Datum.Ref is Value[] items
        ? Elements.Match(input.Enter(Pair.List(items)), match)
        : match.Check(false, input);
}

internal sealed class BoxPattern(Pattern content) : Pattern
{
    public Pattern Content { get; } = content;

    public override bool Match(in SyntaxCursor input, PatternMatch match) => DeepSyntax.IsStackLow
        ? DeepSyntax.OnFreshStack((this, input, match), static s => s.Item1.Match(s.input, s.match))
        : input.Datum.Ref is Box box ? Content.Match(input.Enter(box.Content), match)
        : match.Check(false, input);
}

/// <summary>A pattern followed by an ellipsis. Its variables are numbered consecutively.</summary>
internal sealed record Repetition(Pattern Element, int FirstVariable, int VariableCount);

/// <summary><c>(before ... repeated ELLIPSIS after ... . tail)</c>; with no tail, the list must end there.</summary>
internal sealed class ListPattern(Pattern[] before, Repetition? repeated, Pattern[] after, Pattern? tail) : Pattern
{
    public Pattern[] Before { get; } = before;

    public Repetition? Repeated { get; } = repeated;

    public Pattern[] After { get; } = after;

    public Pattern? Tail { get; } = tail;

    public override bool Match(in SyntaxCursor input, PatternMatch match)
    {
        if (DeepSyntax.IsStackLow)
        {
            return DeepSyntax.OnFreshStack((this, input, match), static s => s.Item1.Match(s.input, s.match));
        }

        var rest = input;
        if (!MatchEach(Before, ref rest, input, match))
        {
            return false;
        }

        if (Repeated is { Element: VariablePattern { Index: >= 0 } variable } && After.Length == 0 && Tail is null
            && rest.IsWrapped)
        {
            match.Bindings[variable.Index] = new Value(new ListRemainder(rest.ToKnownList()));
            return match.Check(rest.IsProperList(), input, Mismatch.NotAList);
        }

        if (Repeated is not null
            && !(MatchRepeated(Repeated, ref rest, input, match) && MatchEach(After, ref rest, input, match)))
        {
            return false;
        }

        return Tail is not null
            ? Tail.Match(rest.Datum.IsNil ? SyntaxCursor.At(Value.Nil) : rest, match)
            : rest.Datum.Ref is Pair extra ? match.Check(false, rest.Enter(extra.Car), Mismatch.ExtraPart)
            : rest.Datum.IsNil || match.Check(false, input, Mismatch.NotAList);
    }

    private static bool MatchEach(Pattern[] patterns, ref SyntaxCursor rest, in SyntaxCursor whole, PatternMatch match)
    {
        foreach (var pattern in patterns)
        {
            if (rest.Datum.Ref is not Pair pair)
            {
                return match.Check(false, whole, rest.Datum.IsNil ? Mismatch.TooFewParts : Mismatch.NotAList);
            }

            if (!pattern.Match(rest.Enter(pair.Car), match))
            {
                return false;
            }

            rest = rest.After(pair);
        }

        return true;
    }

    private bool MatchRepeated(Repetition repetition, ref SyntaxCursor rest, in SyntaxCursor whole, PatternMatch match)
    {
        var count = rest.CountPairs(out _) - After.Length;
        if (count < 0)
        {
            return match.Check(false, whole, Mismatch.TooFewParts);
        }

        var variables = match.Bindings.AsSpan(repetition.FirstVariable, repetition.VariableCount);
        var columns = new Value[variables.Length][];
        for (var v = 0; v < columns.Length; v++)
        {
            columns[v] = new Value[count];
        }

        for (var i = 0; i < count; i++)
        {
            var pair = (Pair)rest.Datum.Ref!;
            if (!repetition.Element.Match(rest.Enter(pair.Car), match))
            {
                return false;
            }

            for (var v = 0; v < columns.Length; v++)
            {
                columns[v][i] = variables[v];
            }

            rest = rest.After(pair);
        }

        for (var v = 0; v < columns.Length; v++)
        {
            variables[v] = new Value(columns[v]);
        }

        return true;
    }
}
