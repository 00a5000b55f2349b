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
/// <remarks>The forms of a module join those of the body around it. Only their names are kept apart.</remarks>
internal abstract class Body
{
    /// <summary>The expressions of modules, which run after the definitions around them.</summary>
    private List<BodyForm>? initializers;

    private bool isMeta;

    protected Body(ExpansionState state, Rib rib) => (State, Scope) = (state, Root = new(rib));

    public DefinitionScope Root { get; }

    /// <summary>The scope of the form that is being scanned.</summary>
    public DefinitionScope Scope { get; private set; }

    public Rib Rib => Root.Rib;

    protected ExpansionState State { get; }

    protected List<BodyForm> Forms { get; } = [];

    /// <summary>Whether a definition may follow an expression.</summary>
    protected abstract bool MixesForms { get; }

    /// <summary>The label for a keyword that a splicing <c>let-syntax</c> in this body binds.</summary>
    public virtual Label NewKeyword(SyntaxObject name) => new LocalLabel(NoMeaning.Unfinished);

    /// <summary>The first pass.</summary>
    public void Scan(ReadOnlySpan<SyntaxObject> forms, Wrap context)
    {
        ScanForms(forms, context);
        AddInitializers();
    }

    /// <summary>The first pass over the body of a module.</summary>
    public void ScanModule(SyntaxObject form, SyntaxObject[] forms, DefinitionScope module)
    {
        var outer = Scope;
        Scope = module;
        ScanNested(form, forms, new Wrap(null, module.Rib, null));
        Scope = outer;
        if (Scope == Root && MixesForms)
        {
            AddInitializers();
        }
    }

    /// <summary>Defines a name in the current scope, as something other than a run-time variable.</summary>
    public Label DeclareKeyword(SyntaxObject name) =>
        Scope == Root ? DefineKeyword(name) : BindInModule(name, NewKeyword(name));

    /// <summary>Gives a name in the current scope a binding that exists already.</summary>
    public void Borrow(SyntaxObject name, Label label)
    {
        var own = Scope.Rib.FindOwn(name);
        if (label.Equals(own))
        {
            Amend(name, label.Merge(own));
        }
        else if (Scope == Root)
        {
            DefineAs(name, label);
        }
        else
        {
            BindOnce(Scope.Rib, name, label);
        }
    }

    /// <summary>Replaces the label of a name in the current scope with an equal one.</summary>
    public virtual void Amend(SyntaxObject name, Label label) => Scope.Rib.Bind(name, label);

    /// <summary>The binding of a name; in a mutable environment, it makes one if there is none.</summary>
    public Label BindingOf(SyntaxObject name) => name.Resolve()
        ?? (State.Variables.CellFor is { } cellFor
            ? new LocalLabel(cellFor(name.Name!))
            : throw new ExpansionException(State.Unbound.Describe(name)));

    protected void BindOnce(Rib rib, SyntaxObject name, Label label)
    {
        if (rib.FindOwn(name) is not null)
        {
            State.Report(BindingErrors.DefinedTwice(name));
        }

        rib.Bind(name, label);
        State.Observer?.Bound(name, label);
    }

    private void ScanNested(SyntaxObject form, SyntaxObject[] forms, Wrap? context) => State.Nested(
        form,
        (Self: this, forms, context),
        static s =>
        {
            s.Self.ScanForms(s.forms, s.context);
            return true;
        },
        false);

    private void ScanForms(ReadOnlySpan<SyntaxObject> forms, Wrap? context)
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
                var spliced = Step(State.Expressions.Kept(form));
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

    /// <summary>Binds a name in the body's own rib to an existing label.</summary>
    protected abstract void DefineAs(SyntaxObject name, Label label);

    /// <summary>The label of a module's variable, which is not in the body's own rib.</summary>
    protected abstract Label NewVariable(SyntaxObject name);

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
            State.Observer?.Initialized(item.Target, init);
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
            var procedure = new Lambda(item.Form.Span, item.Name!.Name!.Name, [clause])
            {
                Source = State.KeepsSource ? LambdaSource.Of(item.Parameters!, item.Operands) : null,
            };
            State.Observer?.Initialized(item.Target, procedure);
            return procedure;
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
        State.Observer?.Saw(form);
        var head = form.Head ?? form;
        var label = head.IsIdentifier ? head.Resolve() : null;
        var meaning = State.MeaningOf(label);
        if (meaning is MacroMeaning macro)
        {
            return new[] { State.Macros.Apply(macro, head, form, Scope.Rib) };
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
            case "$include":
                return State.Splices.IncludeFromSourceDirectories(form);
            case "$meta":
                ScanMeta(form);
                return [];
            case "$import" or "$import-only"
                when Scope == Root && LocalImports.NamesOnlyLibraries(form) && TryDeclaration(form):
                return [];
            case "$library" when State.Unit is null && this is TopLevelBody && Scope == Root:
                EvaluatedUnits.DefineLibrary(State, form);
                return [];
            case { } name when ScopeForms.Includes(name):
                Admit(form);
                new ScopeForms(State, this).Scan(name, form);
                return [];
            case "cond-expand":
                return State.Splices.Choose(form);
            case "syntax-error":
                throw SyntaxForms.Error(form);
            case "set!" when State.Macros.ApplyToAssignment(form, Scope.Rib) is { } output:
                return new[] { output };
            case null when meaning == NoMeaning.Broken:
                throw new ExpansionException(null);
            case null when label is null && head != form && Scope == Root && TryDeclaration(form):
                return [];
            default:
                AddExpression(form, mayBeDefinition: label is null && UnboundNames.LooksLikeDefinition(form));
                return [];
        }
    }

    private void AddExpression(SyntaxObject form, bool mayBeDefinition)
    {
        if (isMeta)
        {
            var name = new SyntaxObject(Symbol.Named("meta"), form.Span, isPlain: true);
            State.Macros.DefineMeta(NewKeyword(name), name, () => Make.Seq(
                form.Span, [State.Expressions.Expand(form)], ExpressionExpander.Void(form.Span)));
            return;
        }

        if (Scope == Root)
        {
            AddInitializers();
        }

        (Scope == Root ? Forms : initializers ??= []).Add(new BodyForm(form));
        Scope.HasExpression |= !mayBeDefinition;
        if (mayBeDefinition)
        {
            // Its operator is either defined further on or missing; only in the second case do the excuses apply.
            State.Unbound.Suspect(form);
        }
    }

    private void AddInitializers()
    {
        if (initializers is not null)
        {
            Forms.AddRange(initializers);
            initializers = null;
        }
    }

    private void ScanMeta(SyntaxObject form)
    {
        var definition = form.Tail is { Head: not null } rest
            ? rest
            : throw Shape.Expected(form, "(meta . definition)");
        var wasMeta = isMeta;
        isMeta = true;
        ScanNested(form, [definition], null);
        isMeta = wasMeta;
    }

    private Label BindInModule(SyntaxObject name, Label label)
    {
        BindOnce(Scope.Rib, name, label);
        Scope.Rib.Keep(name.Name!);
        return label;
    }

    private void Define(SyntaxObject form)
    {
        Admit(form);
        var isProcedure = form.Tail!.Head?.Head is not null;
        var parts = isProcedure
            ? Shape.AtLeast(form, "(name parameter ...) body ...", "a name", "a body")
            : Shape.Parts(form, "name value", 2, "a name");
        var name = Shape.Identifier(parts[1].Head ?? parts[1], "a name to define", form);
        var target = isMeta ? null
            : Scope == Root ? DefineVariable(name)
            : State.MeaningOf(BindInModule(name, NewVariable(name)));
        BodyForm item = new(form) { Name = name, Target = target, Parameters = parts[1].Tail, Operands = parts[2..] };
        if (isMeta)
        {
            DefineMeta(item);
        }
        else
        {
            Forms.Add(item);
        }
    }

    private void DefineMeta(BodyForm item) =>
        State.Macros.DefineMeta(DeclareKeyword(item.Name!), item.Name!, () => ExpandValue(item));

    private void DefineSyntax(SyntaxObject form)
    {
        Admit(form);
        var parts = Shape.Parts(form, "keyword transformer", 2, "a keyword", "a transformer");
        var label = DeclareKeyword(Shape.Identifier(parts[1], "a keyword to define", form));
        State.SetMeaning(label, State.Macros.Define(label, parts[1], parts[2]));
    }

    private void Admit(SyntaxObject definition)
    {
        State.Spend(ExpansionBudget.DefinitionCost, definition);
        if (Scope.HasExpression && !(MixesForms && Scope == Root))
        {
            State.Report(FormErrors.DefinitionAfterExpression(definition));
            Scope.HasExpression = false;
        }
    }
}
