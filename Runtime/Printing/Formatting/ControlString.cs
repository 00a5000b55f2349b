namespace Sickle.Printing.Formatting;

/// <summary>A parsed control string.</summary>
internal sealed class ControlString
{
    /// <summary>How deeply directives may nest, since parsing and running them both recurse.</summary>
    public const int DeepestNesting = 100;

    private static readonly ControlString?[] Recent = new ControlString?[64];

    private readonly Who who;
    private int index;

    private ControlString(Who who, int[] text)
    {
        (this.who, Text) = (who, text);
        Body = ParseClause(0, out var end);
        if (end is not null)
        {
            throw Fault($"~{end.Letter} has nothing to close or separate", end.Source.Start.Value);
        }

        ArgumentCount = CountArguments(Body);
    }

    public int[] Text { get; }

    public Directive[] Body { get; }

    /// <summary>How many arguments it takes, unless that depends on them.</summary>
    public int? ArgumentCount { get; }

    public static ControlString Parse(Who who, SchemeString source)
    {
        ref var slot = ref Recent[(uint)source.GetHashCode() % Recent.Length];
        return slot is { } known && known.Text.AsSpan().SequenceEqual(source.Chars)
            ? known
            : slot = new(who, [.. source.Chars]);
    }

    public Value ToValue() => new(new SchemeString([.. Text]));

    /// <summary>
    /// The modifiers that a directive takes, and a letter for each parameter: an integer (i), a nonnegative (n) or
    /// positive one (p), a character (c), or anything (*).
    /// </summary>
    public static (string Modifiers, string Parameters)? Signature(char letter) => letter switch
    {
        'a' => ("@", "npnc"),
        's' or 'w' or '<' => (":@", "npnc"),
        'd' or 'b' or 'o' or 'x' => (":@", "nccp"),
        'r' => (":@", "nnccp"),
        'f' => ("@", "nnicc"),
        'e' or 'g' => ("@", "nnpiccc"),
        '$' => (":@", "nnnc"),
        '%' or 'n' or '&' or '|' or '~' => ("", "n"),
        'c' or 'p' or '(' or '\n' => (":@", ""),
        't' => ("@", "nn"),
        '*' or '[' or '{' => (":@", "n"),
        '?' => ("@", ""),
        '^' => (":", "**"),
        ';' => (":", "nn"),
        '}' or '>' => (":", ""),
        ')' or ']' => ("", ""),
        _ => null,
    };

    private static int? CountArguments(Directive[] body)
    {
        int? count = 0;
        foreach (var directive in body)
        {
            count += directive.Parameters.Count(parameter => parameter.IsVoid) + directive switch
            {
                { Letter: Directive.Text or '%' or 'n' or '&' or '|' or '~' or 't' } => 0,
                { Letter: 'p', HasColon: true } => 0,
                { Letter: '(' or '<' } => directive.Clauses.Aggregate(
                    (int?)0, (sum, clause) => sum + CountArguments([.. clause.Body, clause.End])),
                { Letter: ')' or '>' or ';' } => 0,
                { Letter: '*' or '^' or '[' or '{' } or { Letter: '?', HasAt: true } => null,
                { Letter: '?' } => 2,
                _ => 1,
            };
        }

        return count;
    }

    private Directive[] ParseClause(int depth, out Directive? end)
    {
        List<Directive> body = [];
        while (index < Text.Length)
        {
            var start = index;
            if (Text[index] != '~')
            {
                index = Array.IndexOf(Text, '~', index) is >= 0 and var tilde ? tilde : Text.Length;
                body.Add(new(Directive.Text, start..index));
                continue;
            }

            var directive = ParseDirective();
            switch (directive.Letter)
            {
                case ';' or ')' or ']' or '}' or '>':
                    end = directive;
                    return [.. body];
                case '\n':
                    SkipLineBreak(directive, body);
                    continue;
                case '(' or '[' or '{' or '<':
                    ParseClauses(directive, depth + 1);
                    break;
            }

            body.Add(directive);
        }

        end = null;
        return [.. body];
    }

    private void SkipLineBreak(Directive directive, List<Directive> body)
    {
        if (directive.HasAt)
        {
            body.Add(new(Directive.Text, (index - 1)..index));
        }

        while (!directive.HasColon && index < Text.Length && Text[index] != '\n'
            && Reading.Lexicon.IsWhitespace(Text[index]))
        {
            index++;
        }
    }

    private void ParseClauses(Directive opener, int depth)
    {
        var (start, clauses) = (opener.Source.Start.Value, opener.Clauses);
        var closer = ")]}>"["([{<".IndexOf(opener.Letter)];
        if (depth > DeepestNesting)
        {
            throw Fault("directives are nested too deeply", start);
        }

        while (clauses is [] || clauses[^1].End.Letter != closer)
        {
            var body = ParseClause(depth, out var end);
            if (end is null || (end.Letter != closer && !(end.Letter == ';' && closer is ']' or '>')))
            {
                throw Fault($"~{opener.Letter} has no closing ~{closer}", start);
            }

            clauses.Add(new(body, end));
        }

        var colon = clauses.FindIndex(clause => clause.End is { Letter: ';', HasColon: true });
        var problem = opener switch
        {
            { Letter: '[', HasColon: true } when clauses.Count != 2 => "~:[ needs exactly two clauses",
            { Letter: '[', HasAt: true } when clauses.Count != 1 => "~@[ needs exactly one clause",
            { Letter: '[' } when colon >= 0 && (colon != clauses.Count - 2 || opener.HasColon) =>
                "~:; belongs only before the last clause of a plain ~[",
            { Letter: '<' } when clauses.Skip(1).Any(clause => clause.End is { Letter: ';', HasColon: true }) =>
                "~:; belongs only after the first clause of ~<",
            _ => null,
        };
        if (problem is not null)
        {
            throw Fault(problem, start);
        }
    }

    private Directive ParseDirective()
    {
        var start = index++;
        List<Value> parameters = [];
        while (ParseParameter(start) is var parameter
            && (parameter.IsTrue || parameters is not [] || Peek(start) == ','))
        {
            parameters.Add(parameter);
            if (Peek(start) != ',')
            {
                break;
            }

            index++;
        }

        var modifiers = "";
        while (Peek(start) is ':' or '@' && !modifiers.Contains((char)Text[index]))
        {
            modifiers += (char)Text[index++];
        }

        var written = char.ConvertFromUtf32(Text[index++]);
        var letter = char.IsAscii(written[0]) ? char.ToLowerInvariant(written[0]) : Directive.Text;
        var (allowed, kinds) = Signature(letter) ?? throw Fault($"~{written} is not a directive", start);
        if (modifiers.AsSpan().IndexOfAnyExcept(allowed) is >= 0 and var extra)
        {
            throw Fault($"~{written} does not take the modifier {modifiers[extra]}", start);
        }

        if (modifiers.Length == 2 && letter is '[' or '*' or '\n')
        {
            throw Fault("the directive takes : or @, but not both", start);
        }

        return parameters.Count > kinds.Length
            ? throw Fault($"~{written} has too many parameters", start)
            : new(letter, start..index)
            {
                HasColon = modifiers.Contains(':'),
                HasAt = modifiers.Contains('@'),
                Parameters = [.. parameters],
            };
    }

    private Value ParseParameter(int start)
    {
        var first = Peek(start);
        if (first is 'v' or 'V' or '#' or '\'')
        {
            index++;
            var character = Peek(start);
            index += first == '\'' ? 1 : 0;
            return first == '\'' ? Value.Char((CodePoint)character)
                : first == '#' ? Directive.ArgumentCount
                : Directive.NextArgument;
        }

        index += first is '+' or '-' ? 1 : 0;
        if (!Reading.Lexicon.IsDigit(Peek(start)))
        {
            return first is '+' or '-' ? throw Fault("digits must follow a sign", start) : Value.False;
        }

        long number = 0;
        while (Reading.Lexicon.IsDigit(Peek(start)))
        {
            number = Math.Min(number * 10 + Text[index++] - '0', uint.MaxValue);
        }

        return Value.Fixnum(first == '-' ? -number : number);
    }

    private int Peek(int start) => index < Text.Length ? Text[index] : throw Fault("a directive is unfinished", start);

    private SchemeException Fault(string problem, int at) =>
        Violation.Assertion(who, $"{problem}, at index {Value.Fixnum(at)} of the control string", ToValue());
}
