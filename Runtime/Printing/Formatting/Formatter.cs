using Sickle.Numerics;
using Sickle.Ports;
using Sickle.Text;

namespace Sickle.Printing.Formatting;

/// <summary>Carries out the directives of a control string, which are those of Common Lisp.</summary>
internal sealed class Formatter(Context context, Who who, ControlString control, TextualPort? port)
{
    private const int LargestParameter = 1 << 28;

    private readonly FormatOutput output = new(who);
    private readonly PrintOptions options = PrintOptions.Current(context);
    private int depth;

    /// <summary>How a run of directives ended: <c>~^</c> leaves one step of an iteration, <c>~:^</c> all.</summary>
    private enum Outcome
    {
        Finished,
        LeftStep,
        LeftIteration,
    }

    public static int[] Run(Context context, Who who, SchemeString source, Value[] arguments, TextualPort? port)
    {
        var control = ControlString.Parse(who, source);
        var formatter = new Formatter(context, who, control, port);
        if (control.ArgumentCount is { } count && count != arguments.Length)
        {
            throw formatter.Fault($"too {(count > arguments.Length ? "few" : "many")} arguments");
        }

        formatter.Run(control.Body, new(arguments));
        return formatter.output.Finish();
    }

    private Outcome Run(Directive[] body, FormatArguments arguments)
    {
        foreach (var directive in body)
        {
            if (directive.Letter == Directive.Text)
            {
                output.Add(control.Text.AsSpan(directive.Source));
            }
            else if (Obey(Resolve(directive, arguments), arguments) is not Outcome.Finished and var outcome)
            {
                return outcome;
            }
        }

        return Outcome.Finished;
    }

    private Outcome Obey(Settings directive, FormatArguments arguments)
    {
        switch (directive.Letter)
        {
            case 'a' or 's' or 'w' or 'd' or 'b' or 'o' or 'x' or 'r' or 'f' or 'e' or 'g' or '$' or 'c':
                var argument = Next(arguments);
                if (ValueFormats.Add(output, directive, argument, options) is { } problem)
                {
                    throw Fault(problem, argument);
                }

                break;
            case '%' or 'n' or '|' or '~':
                var repeated = directive.Letter switch { '|' => '\f', '~' => '~', _ => '\n' };
                output.Repeat(repeated, directive.Number(0) ?? 1);
                break;
            case '&':
                var isFresh = output.Length > 0 ? output.Span[^1] == '\n' : port?.IsAtLineStart != false;
                output.Repeat('\n', (directive.Number(0) ?? 1) - (isFresh ? 1 : 0));
                break;
            case 'p':
                MoveTo(arguments, arguments.Position - (directive.HasColon ? 1 : 0));
                var isOne = Next(arguments).Is(Number.One);
                output.Add(directive.HasAt ? (isOne ? "y" : "ies") : isOne ? "" : "s");
                break;
            case 't':
                output.Repeat(' ', Columns.ToTabStop(directive, output.Column));
                break;
            case '*':
                long count = directive.Number(0) ?? (directive.HasAt ? 0 : 1);
                MoveTo(arguments, directive.HasAt ? count : arguments.Position + (directive.HasColon ? -count : count));
                break;
            case '?':
                var inner = NextControl(arguments);
                RunIn(inner, inner.Body, directive.HasAt ? arguments : new(Elements(Next(arguments))));
                break;
            case '^':
                return Escape(directive, arguments);
            case '(':
                return ConvertCase(directive, arguments);
            case '[':
                return Choose(directive, arguments) is { } chosen ? RunIn(control, chosen, arguments) : default;
            case '{':
                Iterate(directive, arguments);
                break;
            default:
                Justify(directive, arguments);
                break;
        }

        return Outcome.Finished;
    }

    private Settings Resolve(Directive directive, FormatArguments arguments)
    {
        var values = directive.Parameters;
        for (var i = 0; i < values.Length; i++)
        {
            if (values[i].IsVoid || values[i].IsEof)
            {
                values = values == directive.Parameters ? [.. values] : values;
                values[i] = values[i].IsVoid ? Next(arguments) : Value.Fixnum(arguments.Remaining);
            }

            var value = values[i];
            var number = value.IsFixnum && Math.Abs((double)value.Bits) < LargestParameter ? value.Bits : (long?)null;
            var expected = ControlString.Signature(directive.Letter)!.Value.Parameters[i] switch
            {
                _ when directive.Parameters[i].IsFalse => null,
                'c' when !value.IsChar => "a character",
                'i' when number is null => "a small integer",
                'n' when number is not >= 0 => "a small nonnegative integer",
                'p' when number is not > 0 => "a small positive integer",
                _ => null,
            };
            if (expected is not null)
            {
                throw Fault($"parameter {i + 1} of ~{directive.Letter} is not {expected}", value);
            }
        }

        return new(directive, values);
    }

    private static Outcome Escape(Settings directive, FormatArguments arguments)
    {
        var tested = !directive.HasColon ? arguments : arguments.Steps;
        var leaves = Array.FindAll(directive.Values, value => value.IsTrue) switch
        {
            [] => tested?.Remaining == 0,
            [var only] => only.Is(Number.Zero),
            var both => Number.AreEqv(both[0], both[1]),
        };
        return !leaves ? Outcome.Finished : directive.HasColon ? Outcome.LeftIteration : Outcome.LeftStep;
    }

    private Outcome ConvertCase(Settings directive, FormatArguments arguments)
    {
        var start = output.Length;
        var outcome = RunIn(control, directive.Clauses[0].Body, arguments);
        var (isInWord, isFirst) = (false, true);
        foreach (ref var character in output.Span[start..])
        {
            var isWordPart = CharProperties.IsAlphabetic(character) || CharProperties.IsNumeric(character);
            var isUpper = directive.HasColon ? directive.HasAt || !isInWord : directive.HasAt && isFirst;
            character = isUpper ? CaseMapping.Upper(character) : CaseMapping.Lower(character);
            (isInWord, isFirst) = (isWordPart, false);
        }

        return outcome;
    }

    private Directive[]? Choose(Settings directive, FormatArguments arguments)
    {
        var clauses = directive.Clauses;
        var choice = directive.Number(0) is { } given ? Value.Fixnum(given) : Next(arguments);
        if (directive.HasAt)
        {
            arguments.Position -= choice.IsTrue && directive.Number(0) is null ? 1 : 0;
            return choice.IsTrue ? clauses[0].Body : null;
        }

        return directive.HasColon ? clauses[choice.IsTrue ? 1 : 0].Body
            : choice.IsFixnum && (ulong)choice.Bits < (ulong)clauses.Count ? clauses[(int)choice.Bits].Body
            : clauses is [.., { End.HasColon: true }, var otherwise] ? otherwise.Body
            : null;
    }

    private void Iterate(Settings directive, FormatArguments arguments)
    {
        var (body, closer) = directive.Clauses[0];
        var source = body is [] ? NextControl(arguments) : control;
        body = body is [] ? source.Body : body;
        var items = directive.HasAt ? arguments : new(Elements(Next(arguments)));
        var most = directive.Number(0);
        for (var done = 0; !(done >= most) && (items.Remaining > 0 || (done == 0 && closer.HasColon)); done++)
        {
            var step = !directive.HasColon
                ? items
                : new(items.Remaining > 0 ? Elements(Next(items)) : []) { Steps = items };
            var outcome = RunIn(source, body, step);
            if (outcome == Outcome.LeftIteration || (outcome == Outcome.LeftStep && !directive.HasColon))
            {
                return;
            }

            // Each step depends only on where it starts, so more steps than places means that one has come again.
            if (most is null && done > items.Items.Length)
            {
                throw Fault("~{ would never end, because it does not use up its arguments");
            }
        }
    }

    private void Justify(Settings directive, FormatArguments arguments)
    {
        var start = output.Length;
        List<int[]> segments = [];
        (int[] Text, Settings Limits)? overflow = null;
        foreach (var (body, end) in directive.Clauses)
        {
            var outcome = RunIn(control, body, arguments);
            var text = output.Cut(start);
            if (outcome != Outcome.Finished)
            {
                break;
            }

            if (end is { Letter: ';', HasColon: true })
            {
                overflow = (text, Resolve(end, arguments));
            }
            else
            {
                segments.Add(text);
            }
        }

        var column = output.Column;
        Columns.Justify(output, directive, segments);
        if (overflow is var (prefix, limits)
            && (long)column + output.Length - start + (limits.Number(0) ?? 0) > (limits.Number(1) ?? 72))
        {
            output.Add([.. prefix, .. output.Cut(start)]);
        }
    }

    private Outcome RunIn(ControlString source, Directive[] body, FormatArguments arguments)
    {
        if (++depth > ControlString.DeepestNesting)
        {
            throw Fault("directives are nested too deeply");
        }

        (var outer, control) = (control, source);
        var outcome = Run(body, arguments);
        (control, depth) = (outer, depth - 1);
        return outcome;
    }

    private Value Next(FormatArguments arguments) =>
        arguments.Remaining > 0 ? arguments.Items[arguments.Position++] : throw Fault("too few arguments");

    private ControlString NextControl(FormatArguments arguments) => Next(arguments) is var next
        && next.Ref is SchemeString text ? ControlString.Parse(who, text) : throw Fault("not a string", next);

    private Value[] Elements(Value list) => list.IsList ? Pair.ToArray(who, list) : throw Fault("not a list", list);

    private void MoveTo(FormatArguments arguments, long position) =>
        arguments.Position = position < 0 ? throw Fault("there is no earlier argument")
            : position > arguments.Items.Length ? throw Fault("too few arguments")
            : (int)position;

    private SchemeException Fault(string problem, params ReadOnlySpan<Value> irritants) =>
        Violation.Assertion(who, $"{problem}, with the control string {control.ToValue()}", irritants);
}
