using Sickle.Compiler.Diagnostics;
using Sickle.Conditions;
using Sickle.Control;

namespace Sickle.Compiler.Expansion;

/// <summary>Makes transformers, and applies them hygienically.</summary>
internal sealed class MacroExpander(ExpansionState state)
{
    private static readonly Wrap AntiMark = new(Mark.Anti, null, null);

    /// <summary>The meaning that the right-hand side of a keyword binding gives its keyword.</summary>
    public Meaning Define(SyntaxObject keyword, SyntaxObject transformer)
    {
        var (outer, errors) = (state.Stage, state.ErrorCount);
        state.Stage = new Stage();
        var source = ExpressionExpander.Named(state.Expressions.Expand(transformer), keyword);
        state.Stage = outer;
        if (state.ErrorCount > errors || state.HasStopped)
        {
            return NoMeaning.Broken;
        }

        var host = state.Host;
        var macro = new MacroMeaning(
            source,
            source is Const constant
                ? new(constant.Value)
                : new(() => host.Evaluate(source), LazyThreadSafetyMode.PublicationOnly));
        try
        {
            // Evaluating a lambda has no effect and cannot fail, so it can wait for the first use.
            if (source is not Lambda)
            {
                TransformerOf(macro, keyword, transformer);
            }

            return macro;
        }
        catch (ExpansionException failure)
        {
            state.Report(failure.Diagnostic);
            return NoMeaning.Broken;
        }
    }

    /// <summary>Binds the keywords of <c>let-syntax</c> or its kin, and returns the forms in their scope.</summary>
    /// <param name="form">The whole form.</param>
    /// <param name="coreName">Which of them it is.</param>
    /// <param name="body">The body that the forms are spliced into, if any.</param>
    public SyntaxObject[] BindKeywords(SyntaxObject form, string coreName, Body? body)
    {
        var parts = Shape.AtLeast(form, "((keyword transformer) ...) form ...", "bindings");
        var bindings = Shape.Bindings(parts[1], form);
        var rib = new Rib();
        var labels = new Label[bindings.Length];
        for (var i = 0; i < bindings.Length; i++)
        {
            if (rib.FindOwn(bindings[i].Name) is not null)
            {
                state.Report(BindingErrors.BoundTwice(bindings[i].Name, form));
            }

            labels[i] = body?.NewKeyword(bindings[i].Name) ?? new LocalLabel(NoMeaning.Unfinished);
            rib.Bind(bindings[i].Name, labels[i]);
        }

        rib.IsSealed = true;
        var isRecursive = coreName.EndsWith("letrec-syntax", StringComparison.Ordinal);
        for (var i = 0; i < bindings.Length; i++)
        {
            state.SetMeaning(
                labels[i], Define(bindings[i].Name, isRecursive ? bindings[i].Value.In(rib) : bindings[i].Value));
        }

        return Array.ConvertAll(parts[2..], part => part.In(rib));
    }

    /// <summary>Expands <c>(set! keyword value)</c> once, if the keyword has a variable transformer.</summary>
    public SyntaxObject? ApplyToAssignment(SyntaxObject form, Rib? body) =>
        form.Tail!.Head is { IsIdentifier: true } keyword && state.MeaningOf(keyword.Resolve()) is MacroMeaning macro
        && TransformerOf(macro, keyword, form) is VariableTransformer
            ? Apply(macro, keyword, form, body)
            : null;

    /// <summary>Expands a macro use once.</summary>
    /// <param name="macro">The keyword's meaning.</param>
    /// <param name="keyword">The keyword in the use.</param>
    /// <param name="use">The whole use.</param>
    /// <param name="body">The scope of any definitions that the macro introduces.</param>
    public SyntaxObject Apply(MacroMeaning macro, SyntaxObject keyword, SyntaxObject use, Rib? body)
    {
        var transformer = TransformerOf(macro, keyword, use);
        var introduced = new Wrap(new Mark(), body, null);
        var allocated = GC.GetAllocatedBytesForCurrentThread();
        SyntaxObject output;
        try
        {
            output = transformer switch
            {
                SyntaxRules rules when keyword != use => Rewrite(rules, keyword, use, introduced),
                SyntaxRules or StaticValue => throw new ExpansionException(BindingErrors.KeywordAsValue(keyword)),
                VariableTransformer variable => Call(variable.Procedure, keyword, use, introduced),
                _ => Call((Procedure)transformer, keyword, use, introduced),
            };
        }
        catch (Exception raised) when (IsTransformersFault(raised))
        {
            throw Failure(raised, keyword, use);
        }

        state.LastMacro = keyword.Name;
        allocated = GC.GetAllocatedBytesForCurrentThread() - allocated;
        state.Spend(ExpansionBudget.MacroCost(allocated, transformer is SyntaxRules), use);
        return output;
    }

    private object TransformerOf(MacroMeaning macro, SyntaxObject keyword, SyntaxObject at)
    {
        try
        {
            var value = macro.Transformer;
            return value.Ref is Procedure or VariableTransformer or StaticValue
                ? value.Ref
                : throw new ExpansionException(MacroErrors.NotATransformer(at, keyword, value));
        }
        catch (Exception raised) when (IsTransformersFault(raised))
        {
            throw Failure(raised, keyword, at);
        }
    }

    // The template's parts are told from the input's by construction, so only they are marked.
    private static SyntaxObject Rewrite(SyntaxRules rules, SyntaxObject keyword, SyntaxObject use, Wrap introduced)
    {
        var input = new SyntaxCursor(use);
        return rules.Rewrite(input, introduced) is { } output
            ? Place(output, use, null)
            : throw new ExpansionException(MacroErrors.NoRuleMatches(keyword, use, rules));
    }

    private static SyntaxObject Call(Procedure transformer, SyntaxObject keyword, SyntaxObject use, Wrap introduced)
    {
        var output = TransformerClock.Call(transformer, new Value(use.Under(AntiMark)));
        return output.Ref is Result[]? throw new ExpansionException(MacroErrors.WrongValueCount(use, keyword))
            : Place(output, use, introduced);
    }

    private static SyntaxObject Place(Value output, SyntaxObject use, Wrap? wrap)
    {
        var whole = new SyntaxObject(output.Ref is SyntaxObject ? Value.Nil : output, use.Span, isPlain: false, wrap);
        return output.Ref is SyntaxObject ? new SyntaxCursor(whole).Enter(output).ToSyntax() : whole;
    }

    // Under eval, an exit ends the program, and a cancellation from the host is the host's to see.
    private bool IsTransformersFault(Exception raised) => raised switch
    {
        SchemeException => true,
        ExitException => state.Unit is not null,
        OperationCanceledException => state.Clock?.HasExpired == true,
        _ => false,
    };

    private ExpansionException Failure(Exception raised, SyntaxObject keyword, SyntaxObject use)
    {
        if (raised is OperationCanceledException)
        {
            state.Stop(LimitErrors.SlowTransformer(use, keyword, TransformerClock.Seconds));
            return new(null);
        }

        if (raised is not SchemeException { Payload: var payload })
        {
            return new(MacroErrors.TransformerExited(use, keyword));
        }

        if (Condition.Find(payload, ConditionTypes.Syntax) is not { } syntax)
        {
            return new(MacroErrors.TransformerFailed(use, keyword, payload));
        }

        var (form, subform) = (syntax[0], syntax[1]);
        var at = SpanOf(subform) ?? SpanOf(form) ?? use.Span;
        return new(MacroErrors.Rejected(at, payload, subform.IsTrue ? subform : form));
    }

    /// <summary>
    /// The span of syntax, or of the first part that has one in a list that a transformer put together.
    /// </summary>
    private static SourceSpan? SpanOf(Value form) =>
        SyntaxData.FindLeaf(form, static leaf => leaf.Ref is SyntaxObject { Span.IsKnown: true }) is { } part
            ? ((SyntaxObject)part.Ref!).Span
            : null;
}
