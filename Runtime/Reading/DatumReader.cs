using System.Globalization;
using System.Runtime.InteropServices;

namespace Sickle.Reading;

/// <summary>Builds data from tokens. What is unfinished waits on a stack in the heap, so depth is free.</summary>
internal sealed class DatumReader(ReaderInput input)
{
    private const int NoDot = -1;

    private readonly Lexer lexer = new(input);
    private readonly List<Unfinished> open = [];

    /// <summary>The elements read so far of every open list, the innermost last.</summary>
    private readonly List<Value> items = [];

    private DatumLabels? labels;

    /// <summary>How many of the open tokens hold plain data. Nothing inside them is annotated.</summary>
    private int plainDepth;

    private bool hasMismatch;

    private ref Unfinished Innermost => ref CollectionsMarshal.AsSpan(open)[^1];

    /// <summary>The next datum, or the end-of-file object.</summary>
    public Value Read()
    {
        (labels, hasMismatch) = (null, false);
        while (true)
        {
            var token = lexer.Next();
            if (token.Kind == TokenKind.End)
            {
                ReportUnfinished();
                return Value.Eof;
            }

            if (token is { Kind: TokenKind.Atom, Value.IsEof: true } && open.Count == 0)
            {
                return Value.Eof;
            }

            if (Take(token) is { } datum && Deliver(datum, token.End) is { } whole)
            {
                return whole;
            }
        }
    }

    /// <summary>The datum that a token completes, if any.</summary>
    private Finished? Take(Token token)
    {
        switch (token.Kind)
        {
            case TokenKind.Atom:
                return new(token.Value, token.Start, IsPlain: true);
            case TokenKind.Recalled:
                var recalled = IsQuoted() ? token.Value : Pair.List(Symbol.Named("quote"), token.Value);
                return new(recalled, token.Start, IsPlain: true);
            case TokenKind.Reference:
                if (!(labels ??= new()).TryFind(token.Value.Bits, out var datum))
                {
                    Report(ReadErrorKind.InvalidLabel, $"no #{token.Value}= comes before {token}", token);
                }

                return new(datum, token.Start, IsPlain: true);
            case TokenKind.CloseParenthesis or TokenKind.CloseBracket:
                return Close(token);
            case TokenKind.Dot:
                TakeDot(token);
                return null;
            case TokenKind.Label when !(labels ??= new()).TryOpen(token.Value.Bits):
                Report(ReadErrorKind.InvalidLabel, $"the label {token} is defined twice", token);
                return null;
            default:
                plainDepth += token.HoldsPlainData ? 1 : 0;
                open.Add(new Unfinished(token, items.Count));
                return null;
        }
    }

    /// <summary>Whether what comes next would be data if the whole were evaluated.</summary>
    private bool IsQuoted()
    {
        for (var i = open.Count - 1; i >= 0; i--)
        {
            var (opener, first) = open[i];
            var end = i + 1 < open.Count ? open[i + 1].First : items.Count;
            var head = opener.Kind == TokenKind.Abbreviation ? opener.Value : first < end ? items[first] : default;
            if (head.Ref is Symbol { Name: "unquote" or "unquote-splicing" })
            {
                return false;
            }

            if (head.Ref is Symbol { Name: "quote" or "quasiquote" } || opener.HoldsPlainData
                || opener.Kind == TokenKind.OpenVector)
            {
                return true;
            }
        }

        return false;
    }

    private void TakeDot(Token dot)
    {
        if (open.Count > 0
            && Innermost is { Opener.Kind: TokenKind.OpenParenthesis or TokenKind.OpenBracket, Tail: NoDot }
            && items.Count > Innermost.First)
        {
            (Innermost.Tail, Innermost.Dot) = (items.Count, dot.Start);
        }
        else
        {
            Report(ReadErrorKind.MisplacedDot, "a dot belongs only before the last of several data in a list", dot);
        }
    }

    /// <summary>Hands a datum to what is waiting for it, and returns the outermost datum once that is whole.</summary>
    private Value? Deliver(Finished datum, TextPosition end)
    {
        while (open.Count > 0 && Innermost.Opener.IsPrefix)
        {
            var prefix = Pop().Opener;
            if (prefix.Kind == TokenKind.DatumComment)
            {
                labels = open.Count == 0 ? null : labels;
                return null;
            }

            datum = prefix.Kind switch
            {
                TokenKind.Label => Label(prefix, datum),
                TokenKind.Box => Compound(new(new Box(datum.Value)), 1, prefix),
                _ => Abbreviate(prefix, Annotate(datum, end)),
            };
        }

        if (open.Count == 0)
        {
            return Annotate(datum, end);
        }

        if (plainDepth > 0 && Aggregates.Check(Innermost.Opener, datum.Value) is var (kind, problem))
        {
            input.Report(kind, problem, datum.Start, end);
        }

        items.Add(Annotate(datum, end));
        return null;
    }

    private Finished Label(Token label, Finished datum)
    {
        if (labels!.TryClose(label.Value.Bits, datum.Value))
        {
            return new(datum.Value, label.Start, IsPlain: true);
        }

        Report(ReadErrorKind.InvalidLabel, $"{label} labels nothing but a reference to itself", label);
        return new(Value.Void, label.Start, IsPlain: true);
    }

    private Finished Abbreviate(Token prefix, Value operand)
    {
        var keyword = Annotate(new(prefix.Value, prefix.Start, IsPlain: true), prefix.End);
        return Compound(Pair.List(keyword, operand), 2, prefix);
    }

    private Finished? Close(Token closer)
    {
        while (open.Count > 0 && Innermost.Opener.IsPrefix)
        {
            var prefix = Pop().Opener;
            ReportMissingDatum(prefix);
            if (prefix.Kind == TokenKind.Label)
            {
                labels!.TryClose(prefix.Value.Bits, Value.Void);
            }
        }

        if (open.Count == 0)
        {
            Report(ReadErrorKind.UnexpectedClose, $"'{closer}' has nothing to close", closer);
            return null;
        }

        var list = Pop();
        if ((list.Opener.Kind is TokenKind.OpenBracket or TokenKind.OpenRecord)
            != (closer.Kind == TokenKind.CloseBracket))
        {
            ReportMismatch(list.Opener, closer);
        }

        var elements = CollectionsMarshal.AsSpan(items)[list.First..];
        var datum = list.Opener.Kind is TokenKind.OpenParenthesis or TokenKind.OpenBracket
            ? MakeList(list, elements)
            : MakeAggregate(list.Opener, elements);
        CollectionsMarshal.SetCount(items, list.First);
        return datum;
    }

    private Finished MakeList(Unfinished list, ReadOnlySpan<Value> elements)
    {
        if (list.Tail == items.Count - 1 && list.Tail != NoDot)
        {
            return Compound(Pair.ListWithTail(elements[..^1], elements[^1]), elements.Length - 1, list.Opener);
        }

        if (list.Tail != NoDot)
        {
            var dot = list.Dot;
            input.Report(ReadErrorKind.MisplacedDot, "exactly one datum must follow a dot", dot, dot.Following);
        }

        return Compound(Pair.List(elements), elements.Length, list.Opener);
    }

    private Finished MakeAggregate(Token opener, ReadOnlySpan<Value> elements)
    {
        var datum = Aggregates.Build(input, opener, elements.ToArray());
        var slots = datum.Ref switch
        {
            Value[] vector => vector.Length,
            StencilVector => elements.Length,
            Records.Record record => record.Type.Size,
            _ => 0,
        };
        return Compound(datum, slots, opener);
    }

    private Finished Compound(Value datum, int length, Token opener)
    {
        if (labels is not null)
        {
            DatumLabels.NoteUses(datum, length);
        }

        return new(datum, opener.Start, IsPlain: length == 0 || opener.HoldsPlainData);
    }

    private Value Annotate(Finished datum, TextPosition end) =>
        plainDepth > 0 ? datum.Value : input.Annotate(datum.Value, datum.Start, end, datum.IsPlain);

    private Unfinished Pop()
    {
        var innermost = Innermost;
        open.RemoveAt(open.Count - 1);
        plainDepth -= innermost.Opener.HoldsPlainData ? 1 : 0;
        return innermost;
    }

    private void ReportUnfinished()
    {
        // Either earlier error is the likely cause of what is still open.
        if (open.Count == 0 || lexer.RanOffTheEnd || hasMismatch)
        {
            return;
        }

        var opener = Innermost.Opener;
        if (opener.IsPrefix)
        {
            ReportMissingDatum(opener);
        }
        else
        {
            Report(ReadErrorKind.UnclosedList, $"'{opener}' has no closing '{opener.Closer}'", opener);
        }
    }

    private void ReportMismatch(Token opener, Token closer)
    {
        hasMismatch = true;
        var (line, column) = opener.Start;
        var place = line > 0 ? string.Create(CultureInfo.InvariantCulture, $" at line {line}, column {column}") : "";
        Report(
            ReadErrorKind.MismatchedBracket,
            $"'{closer}' does not match the '{opener}'{place}; expected '{opener.Closer}'",
            closer);
    }

    private void ReportMissingDatum(Token prefix) =>
        Report(ReadErrorKind.MissingDatum, $"a datum must follow {prefix}", prefix);

    private void Report(ReadErrorKind kind, string message, Token token) =>
        input.Report(kind, message, token.Start, token.End);

    private readonly record struct Finished(Value Value, TextPosition Start, bool IsPlain);

    /// <param name="Opener">A bracket or a prefix.</param>
    /// <param name="First">The index in the items of its first element.</param>
    private record struct Unfinished(Token Opener, int First)
    {
        /// <summary>The index in the items of what follows the dot.</summary>
        public int Tail { get; set; } = NoDot;

        public TextPosition Dot { get; set; }
    }
}
