using Sickle.Compiler.Diagnostics;

namespace Sickle.Compiler.Expansion;

/// <summary>The body of a <c>lambda</c> or its kin, which becomes a <see cref="Letrec"/>.</summary>
internal sealed class LocalBody(ExpansionState state) : Body(state, new LocalRib())
{
    protected override bool MixesForms => false;

    public Expr Expand(SyntaxObject owner, ReadOnlySpan<SyntaxObject> forms, Wrap context)
    {
        var errors = State.ErrorCount;
        Scan(forms, context);
        Rib.IsSealed = true;
        if (Forms is not [.., { Name: null }] && State.ErrorCount == errors)
        {
            State.Report(FormErrors.NoExpression(owner));
        }

        var definitions = Forms.FindLastIndex(static item => item.Name is not null) + 1;
        var bindings = new Binding[definitions];
        var steps = new Expr[Forms.Count - definitions];
        for (var i = 0; i < Forms.Count; i++)
        {
            var value = ExpandValue(Forms[i]);
            if (i < definitions)
            {
                bindings[i] = new Binding((Forms[i].Target as ScopedMeaning)?.Variable ?? new Variable("_"), value);
            }
            else
            {
                steps[i - definitions] = value;
            }
        }

        ((LocalRib)Rib).HasEnded = true;
        var result = ExpressionExpander.Sequence(owner.Span, steps);
        return definitions == 0 ? result : new Letrec(owner.Span, Ordered([.. bindings]), result);
    }

    protected override Meaning DefineVariable(SyntaxObject name)
    {
        var label = NewVariable(name);
        DefineAs(name, label);
        return State.MeaningOf(label)!;
    }

    protected override Label DefineKeyword(SyntaxObject name)
    {
        var label = NewKeyword(name);
        DefineAs(name, label);
        return label;
    }

    protected override void DefineAs(SyntaxObject name, Label label) => BindOnce(Rib, name, label);

    protected override Label NewVariable(SyntaxObject name) =>
        new LocalLabel(new LocalVariableMeaning(
            new Variable(name.Name!.Name) { IsWritten = name.Wrap?.Marks is null }, State.Stage, Rib));

    // The built-in macros rely on order, so a definition that a macro introduced keeps it for the whole body.
    private ImmutableArray<Binding> Ordered(ImmutableArray<Binding> bindings) =>
        State.DefinesInOrder || Forms.Exists(static item => item.Name?.Wrap?.Marks is not null)
            ? bindings
            : BindingForms.Simultaneous(bindings);
}
