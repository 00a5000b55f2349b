using Sickle.Compiler.Diagnostics;

namespace Sickle.Compiler.Expansion;

/// <summary>
/// A variable definition or an expression, whose expansion waits until its whole body has been scanned.
/// </summary>
/// <param name="Form">The whole form.</param>
internal sealed record BodyForm(SyntaxObject Form)
{
    /// <summary>The variable that it defines, if it is a definition.</summary>
    public SyntaxObject? Name { get; init; }

    public Meaning? Target { get; init; }

    /// <summary>The parameters in <c>(define (name . parameters) body ...)</c>.</summary>
    public SyntaxObject? Parameters { get; init; }

    /// <summary>The procedure's body, or else the value, or else nothing.</summary>
    public SyntaxObject[] Operands { get; init; } = [];
}

/// <summary>
/// Forms among which there may be definitions. The first pass expands each just far enough to tell what it is, binding
/// names as it goes; the second expands the values and the expressions, with every name known.
/// </summary>
internal abstract class Body(ExpansionState state, Rib rib)
{
    private bool hasExpression;

    public Rib Rib { get; } = rib;

    protected ExpansionState State { get; } = state;

    protected List<BodyForm> Forms { get; } = [];

    /// <summary>Whether a definition may follow an expression.</summary>
    protected abstract bool MixesForms { get; }

    /// <summary>The label for a keyword that a splicing <c>let-syntax</c> in this body binds.</summary>
    public virtual Label NewKeyword(SyntaxObject name) => new LocalLabel(NoMeaning.Unfinished);

    /// <summary>The first pass.</summary>
    public void Scan(ReadOnlySpan<SyntaxObject> forms, Wrap context)
    {
        Stack<SyntaxObject> pending = new(forms.Length);
        for (var i = forms.Length - 1; i >= 0; i--)
        {
            pending.Push(forms[i].Under(context));
        }

        while (pending.TryPop(out var form) && State.Spend(ExpansionBudget.FormCost, form))
        {
            try
            {
                var spliced = Step(form);
                State.Spend(spliced.Length, form);
                for (var i = spliced.Length - 1; i >= 0; i--)
                {
                    pending.Push(spliced[i]);
                }
            }
            catch (ExpansionException failure)
            {
                State.Report(failure.Diagnostic);
                State.Unbound.Excuse(form);
            }
        }
    }

    protected abstract Meaning DefineVariable(SyntaxObject name);

    protected abstract Label DefineKeyword(SyntaxObject name);

    /// <summary>Offers a form whose operator has no binding; true if this kind of body has a use for it.</summary>
    protected virtual bool TryDeclaration(SyntaxObject form) => false;

    /// <summary>The second pass, for one form.</summary>
    protected Expr ExpandValue(BodyForm item)
    {
        if (item.Name is null)
        {
            return State.Expressions.Expand(item.Form);
        }

        if (item.Parameters is null)
        {
            var init = item.Operands is [var value]
                ? ExpressionExpander.Named(State.Expressions.Expand(value), item.Name)
                : ExpressionExpander.Void(item.Form.Span);
            (item.Target as CellMeaning)?.Cell.StaticType = null;
            State.Clr?.Types.Bind(item.Target, init);
            return init;
        }

        return State.Nested(item.Form, (Self: this, item), static s => s.Self.ExpandProcedure(s.item), null)
            ?? (Expr)ExpressionExpander.Void(item.Form.Span);
    }

    private Lambda? ExpandProcedure(BodyForm item)
    {
        try
        {
            var clause = State.Expressions.Binders.Clause(item.Form, item.Parameters!, item.Operands);
            return new Lambda(item.Form.Span, item.Name!.Name!.Name, [clause]);
        }
        catch (ExpansionException failure)
        {
            State.Report(failure.Diagnostic);
            return null;
        }
    }

    /// <summary>Deals with one form, and returns those that take its place.</summary>
    private ReadOnlySpan<SyntaxObject> Step(SyntaxObject form)
    {
        var head = form.Head ?? form;
        var label = head.IsIdentifier ? head.Resolve() : null;
        var meaning = State.MeaningOf(label);
        if (meaning is MacroMeaning macro)
        {
            return new[] { State.Macros.Apply(macro, head, form, Rib) };
        }

        switch (head == form ? null : (meaning as CoreMeaning)?.Name)
        {
            case "define":
                Define(form);
                return [];
            case "define-syntax":
                DefineSyntax(form);
                return [];
            case "begin":
                return Shape.AtLeast(form, "form ...").AsSpan(1);
            case ("let-syntax" or "letrec-syntax") and var name:
                return State.Macros.BindKeywords(form, name, this);
            case ("include" or "include-ci") and var name:
                return State.Splices.Include(form, name == "include-ci");
            case "cond-expand":
                return State.Splices.Choose(form);
            case "syntax-error":
                throw SyntaxForms.Error(form);
            case "set!" when State.Macros.ApplyToAssignment(form, Rib) is { } output:
                return new[] { output };
            case null when meaning == NoMeaning.Broken:
                throw new ExpansionException(null);
            case null when label is null && head != form && TryDeclaration(form):
                return [];
            default:
                AddExpression(form, mayBeDefinition: label is null && UnboundNames.LooksLikeDefinition(form));
                return [];
        }
    }

    private void AddExpression(SyntaxObject form, bool mayBeDefinition)
    {
        Forms.Add(new BodyForm(form));
        hasExpression |= !mayBeDefinition;
        if (mayBeDefinition)
        {
            // Its operator is either defined further on or missing; only in the second case do the excuses apply.
            State.Unbound.Suspect(form);
        }
    }

    private void Define(SyntaxObject form)
    {
        Admit(form);
        var isProcedure = form.Tail!.Head?.Head is not null;
        var parts = isProcedure
            ? Shape.AtLeast(form, "(name parameter ...) body ...", "a name", "a body")
            : Shape.Parts(form, "name value", 2, "a name");
        var name = Shape.Identifier(parts[1].Head ?? parts[1], "a name to define", form);
        var target = DefineVariable(name);
        Forms.Add(new(form) { Name = name, Target = target, Parameters = parts[1].Tail, Operands = parts[2..] });
    }

    private void DefineSyntax(SyntaxObject form)
    {
        Admit(form);
        var parts = Shape.Parts(form, "keyword transformer", 2, "a keyword", "a transformer");
        var label = DefineKeyword(Shape.Identifier(parts[1], "a keyword to define", form));
        State.SetMeaning(label, State.Macros.Define(parts[1], parts[2]));
    }

    private void Admit(SyntaxObject definition)
    {
        State.Spend(ExpansionBudget.DefinitionCost, definition);
        if (hasExpression && !MixesForms)
        {
            State.Report(FormErrors.DefinitionAfterExpression(definition));
            hasExpression = false;
        }
    }
}
