using Sickle.Numerics;
using Sickle.Ports;
using Sickle.Text;

namespace Sickle.Printing.Formatting;

/// <summary>Carries out the directives of a control string, which are those of Common Lisp.</summary>
internal sealed class Formatter(Context context, Who who, ControlString control, TextualPort? port)
{
    private readonly FormatOutput output = new(who);
    private int depth;

    /// <summary>How a run of directives ended: <c>~^</c> leaves one step of an iteration, <c>~:^</c> all.</summary>
    private enum Outcome
    {
        Finished,
        LeftStep,
        LeftIteration,
    }

    public static ReadOnlySpan<int> Run(
        Context context, Who who, SchemeString source, Value[] arguments, TextualPort? port)
    {
        var control = ControlString.Parse(who, source);
        var formatter = new Formatter(context, who, control, port);
        if (control.ArgumentCount is { } count && count != arguments.Length)
        {
            throw formatter.Fault($"too {(count > arguments.Length ? "few" : "many")} arguments");
        }

        formatter.Run(control.Body, new(arguments));
        return formatter.output.Span;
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
            case 'a' or 's' or 'w':
                AddPadded(directive, Next(arguments));
                break;
            case '%' or 'n' or '|' or '~':
                var repeated = directive.Letter switch { '|' => '\f', '~' => '~', _ => '\n' };
                output.Repeat(repeated, directive.Number(0) ?? 1);
                break;
            case '&':
                var isFresh = output.Length > 0 ? output.Span[^1] == '\n' : port?.HasPosition != true || port.GetPosition(who).Is(Number.Zero);
                output.Repeat('\n', (directive.Number(0) ?? 1) - (isFresh ? 1 : 0));
                break;
            case 'd' or 'b' or 'o' or 'x' or 'r':
                AddInteger(directive, Next(arguments));
                break;
            case 'f' or 'e' or 'g' or '$':
                AddReal(directive, Next(arguments));
                break;
            case 'c':
                AddCharacter(directive, Next(arguments));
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

            var kind = ControlString.Signature(directive.Letter)!.Value.Parameters[i];
            var isValid = kind == 'c'
                ? values[i].IsChar
                : kind == '*' || values[i] is { IsFixnum: true, Bits: > -(1 << 30) and < 1 << 30 };
            if (values[i].IsTrue && !isValid)
            {
                var expected = kind == 'c' ? "a character" : "a small integer";
                throw Fault($"parameter {i + 1} of ~{directive.Letter} is not {expected}", values[i]);
            }
        }

        return new(directive, values);
    }

    private void Add(Value value, PrintStyle style)
    {
        if (style == PrintStyle.Display && value.Ref is SchemeString text)
        {
            output.Add(text.Chars);
        }
        else
        {
            _ = context;
            output.Add(Printer.ToString(value, style));
        }
    }

    private void AddPadded(Settings directive, Value value)
    {
        var start = output.Length;
        Add(value, directive.Letter == 'a' ? PrintStyle.Display : PrintStyle.Write);
        if (directive.Values.Length > 0)
        {
            var count = Columns.Padding(directive, output.Length - start);
            output.Insert(directive.HasAt ? start : output.Length, directive.Character(3) ?? ' ', count);
        }
    }

    private void AddCharacter(Settings directive, Value character)
    {
        if (!character.IsChar)
        {
            throw Fault("the argument of ~c is not a character", character);
        }

        var isPlain = !directive.HasColon && !directive.HasAt;
        var text = Printer.ToString(character, isPlain ? PrintStyle.Display : PrintStyle.Write);
        output.Add(directive.HasColon ? text[2..] : text);
    }

    private void AddInteger(Settings directive, Value value)
    {
        var radix = directive.Letter switch { 'd' => 10, 'x' => 16, 'o' => 8, 'b' => 2, _ => directive.Number(0) };
        if (radix is null && Number.IsExactInteger(value))
        {
            var integer = Number.ToBigInteger(value);
            output.Add(directive.HasAt
                ? Numerals.Roman(integer, isOld: directive.HasColon)
                : Numerals.English(integer, isOrdinal: directive.HasColon));
            return;
        }

        if (radix is < 2 or > 36)
        {
            throw Fault("the radix is not from 2 to 36", Value.Fixnum(radix.Value));
        }

        var (start, first) = (output.Length, directive.Letter == 'r' ? 1 : 0);
        if (Number.IsExactInteger(value))
        {
            var digits = NumberPrinter.ToString(value, radix!.Value);
            output.Add(directive.HasAt && digits[0] != '-' ? "+" : "");
            output.Add(digits);
            var (end, count) = (output.Length, digits.AsSpan().TrimStart('-').Length);
            var group = directive.Number(first + 3) ?? 3;
            for (var done = group; directive.HasColon && group > 0 && done < count; done += group)
            {
                output.Insert(end - done, directive.Character(first + 2) ?? ',', 1);
            }
        }
        else
        {
            Add(value, PrintStyle.Display);
        }

        output.AlignRight(start, directive.Number(first) ?? 0, directive.Character(first + 1) ?? ' ');
    }

    private void AddReal(Settings directive, Value value)
    {
        var start = output.Length;
        if (Number.IsReal(value) && Number.ToDouble(value) is var real && double.IsFinite(real))
        {
            RealFormats.Add(output, directive, real);
            return;
        }

        Add(value, PrintStyle.Display);
        output.AlignRight(start, directive.Number(directive.Letter == '$' ? 2 : 0) ?? 0, ' ');
    }

    private Outcome Escape(Settings directive, FormatArguments arguments)
    {
        var tested = !directive.HasColon ? arguments : arguments.Steps ?? throw Fault("~:^ is not inside ~:{");
        var leaves = Array.FindAll(directive.Values, value => value.IsTrue) switch
        {
            [] => tested.Remaining == 0,
            [var only] => only.Is(Number.Zero),
            [var left, var right] => Number.AreEqv(left, right),
            var three => three[0].Bits <= three[1].Bits && three[1].Bits <= three[2].Bits,
        };
        return !leaves ? Outcome.Finished : directive.HasColon ? Outcome.LeftIteration : Outcome.LeftStep;
    }

    private Outcome ConvertCase(Settings directive, FormatArguments arguments)
    {
        var start = output.Length;
        var outcome = RunIn(control, directive.Clauses[0].Body, arguments);
        var (isInWord, hasSeenWord) = (false, false);
        foreach (ref var character in output.Span[start..])
        {
            var isWordPart = CharProperties.IsAlphabetic(character) || CharProperties.IsNumeric(character);
            var isUpper = directive.HasColon ? directive.HasAt || !isInWord : directive.HasAt && !hasSeenWord;
            character = isUpper ? CaseMapping.Upper(character) : CaseMapping.Lower(character);
            (isInWord, hasSeenWord) = (isWordPart, hasSeenWord || isWordPart);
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

            if (end.HasColon)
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
        Violation.Assertion(who, $"{problem} for the control string {control.ToValue()}", irritants);
}
