using Sickle.Compiler.Diagnostics;
using Sickle.Conditions;
using Sickle.Control;

namespace Sickle.Compiler.Expansion;

/// <summary>Makes transformers, and applies them hygienically.</summary>
internal sealed class MacroExpander(ExpansionState state)
{
    private static readonly Wrap AntiMark = new(Mark.Anti, null, null);

    /// <summary>The meaning that the right-hand side of a keyword binding gives its keyword.</summary>
    /// <param name="label">Where the meaning will be kept.</param>
    /// <param name="keyword">What is being defined.</param>
    /// <param name="transformer">The right-hand side.</param>
    /// <param name="isProperty">Whether any value will do.</param>
    public Meaning Define(Label label, SyntaxObject keyword, SyntaxObject transformer, bool isProperty = false)
    {
        if (ExpandEarly(label, () => state.Expressions.Expand(transformer)) is not { } expanded)
        {
            return NoMeaning.Broken;
        }

        var source = ExpressionExpander.Named(expanded, keyword);
        var host = state.Host;
        var macro = new MacroMeaning(
            source,
            source is Const constant
                ? new(constant.Value)
                : new(() => host.Evaluate(source), LazyThreadSafetyMode.PublicationOnly));
        try
        {
            // Evaluating a lambda has no effect and cannot fail, so it can wait for the first use.
            if (isProperty)
            {
                Guard(keyword, transformer, () => macro.Transformer);
            }
            else if (source is not Lambda)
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

    /// <summary>Gives a label the meaning of a meta variable, whose right-hand side may mention it.</summary>
    public void DefineMeta(Label label, SyntaxObject name, Func<Expr> expand)
    {
        var meaning = new MetaMeaning(new MetaVariable(name.Name?.Name ?? "_"), state.Stage);
        state.SetMeaning(label, meaning);
        if (ExpandEarly(label, expand) is not { } source)
        {
            state.SetMeaning(label, NoMeaning.Broken);
            return;
        }

        var host = state.Host;
        meaning.Source = source;
        meaning.Variable.Initializer = () => source is Const constant ? constant.Value : host.Evaluate(source);

        // What eval defines may next be used when the compiler is not running.
        if (source is not Lambda || state.Unit is null)
        {
            Guard(name, name, meaning.Variable.Force);
        }
    }

    /// <summary>Expands a body while some bindings, wherever they are mentioned, are other macros.</summary>
    public Expr WithFluidKeywords(SyntaxObject form)
    {
        var parts = Shape.AtLeast(form, "((keyword transformer) ...) body ...", "bindings", "a body");
        var unbound = new LocalRib();
        var changes = Array.ConvertAll(Shape.Bindings(parts[1], form), binding =>
        {
            var fresh = new LocalLabel(NoMeaning.Unfinished);
            var label = binding.Name.Resolve() ?? fresh;
            unbound.Bind(binding.Name, label == fresh ? fresh : null);
            var old = state.MeaningOf(label) ?? throw new ExpansionException(BindingErrors.OutOfContext(binding.Name));
            return (Label: label, Old: old, New: Define(fresh, binding.Name, binding.Value));
        });
        unbound.IsSealed = true;
        try
        {
            Array.ForEach(changes, change => state.SetMeaning(change.Label, change.New));
            return state.Expressions.Binders.Body(form, parts.AsSpan(2), unbound);
        }
        finally
        {
            Array.ForEach(changes, change => state.SetMeaning(change.Label, change.Old));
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
            state.Observer?.Bound(bindings[i].Name, labels[i]);
        }

        rib.IsSealed = true;
        var isRecursive = coreName.EndsWith("letrec-syntax", StringComparison.Ordinal);
        for (var i = 0; i < bindings.Length; i++)
        {
            var (name, value) = bindings[i];
            state.SetMeaning(labels[i], Define(labels[i], name, isRecursive ? value.In(rib) : value));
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
                StaticValue type when keyword == use && type.ConditionDescriptor is { } descriptor => descriptor,
                SyntaxRules or StaticValue or CompileTimeValue or ModuleInterface =>
                    throw new ExpansionException(BindingErrors.KeywordAsValue(keyword)),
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

    /// <summary>Expands code that runs during expansion; null after errors.</summary>
    private Expr? ExpandEarly(Label label, Func<Expr> expand)
    {
        var (outer, errors) = (state.Stage, state.ErrorCount);
        state.Stage = new Stage(isStored: state.IsLibrary && label is GlobalLabel);
        var source = expand();
        state.Stage = outer;
        return state.ErrorCount > errors || state.HasStopped ? null : source;
    }

    private void Guard(SyntaxObject name, SyntaxObject at, Func<Value> evaluate)
    {
        try
        {
            state.Observer?.Running(name, at);
            evaluate();
        }
        catch (Exception raised) when (IsTransformersFault(raised))
        {
            throw Failure(raised, name, at);
        }
    }

    public object TransformerOf(MacroMeaning macro, SyntaxObject keyword, SyntaxObject at)
    {
        try
        {
            if (macro.Source is not Const)
            {
                state.Observer?.Running(keyword, at);
            }

            var value = macro.Transformer;
            return value.Ref is Procedure or VariableTransformer or StaticValue or CompileTimeValue or ModuleInterface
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

    private SyntaxObject Call(Procedure transformer, SyntaxObject keyword, SyntaxObject use, Wrap introduced)
    {
        var output = TransformerClock.Call(transformer, new Value(use.Under(AntiMark)));
        if (output.Ref is Procedure wantsLookup)
        {
            output = TransformerClock.Call(wantsLookup, new Value(new CompileTimeLookup(state)));
        }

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
