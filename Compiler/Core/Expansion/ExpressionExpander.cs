using System.Runtime.InteropServices;
using Sickle.Compiler.Diagnostics;

namespace Sickle.Compiler.Expansion;

/// <summary>Turns an expression into IR: it expands macro uses until it finds a core form, a call or an atom.</summary>
internal sealed class ExpressionExpander(ExpansionState state)
{
    private readonly SyntaxForms syntaxForms = new(state);

    public BindingForms Binders { get; } = new(state);

    public bool VectorsNeedQuotes { get; set; }

    /// <summary>Whether spans carry their forms, for the debugger.</summary>
    public bool KeepsForms { get; set; }

    public static Const Void(SourceSpan at) => new(at, Value.Void);

    /// <summary>Gives an anonymous procedure the name of the variable that it is bound to.</summary>
    public static Expr Named(Expr init, SyntaxObject name) =>
        init is Lambda { Name: null } lambda ? lambda with { Name = name.Name!.Name } : init;

    public static Expr Sequence(SourceSpan at, ReadOnlySpan<Expr> steps) => steps switch
    {
        [] => Void(at),
        [var only] => only,
        _ => new Seq(at, [.. steps[..^1]], steps[^1]),
    };

    /// <summary>After an error, which it reports, the result is a placeholder.</summary>
    public Expr Expand(SyntaxObject form)
    {
        if (StackGuard.IsLow)
        {
            return StackGuard.OnFreshStack((Self: this, form), static s => s.Self.Expand(s.form));
        }

        if (!state.TryEnter(form))
        {
            return Void(form.Span);
        }

        try
        {
            return Dispatch(form);
        }
        catch (ExpansionException failure)
        {
            state.Report(failure.Diagnostic);
            return Void(form.Span);
        }
        finally
        {
            state.Leave();
        }
    }

    /// <summary>What a macro makes of a form has that form's span, and so leads back to what was written.</summary>
    public SyntaxObject Kept(SyntaxObject form) => KeepsForms && IsWritten(form)
        ? new(form.Datum, form.Span with { Form = form }, form.IsPlain, form.Wrap) { IsKnownList = form.IsKnownList }
        : form;

    public Expr[] ExpandAll(ReadOnlySpan<SyntaxObject> forms)
    {
        var results = new Expr[forms.Length];
        for (var i = 0; i < forms.Length; i++)
        {
            results[i] = Expand(forms[i]);
        }

        return results;
    }

    // A template marks only its identifiers, so the operator tells where a form is from.
    private static bool IsWritten(SyntaxObject form) =>
        form is { Wrap: null or { Marks: null }, Head: { } head } && (head.Head ?? head).Wrap?.Marks is null;

    private Expr Dispatch(SyntaxObject form)
    {
        while (!state.HasStopped)
        {
            form = Kept(form);
            state.Observer?.Saw(form);
            var head = form.Head ?? form;
            var label = head.IsIdentifier ? head.Resolve() : null;
            switch (state.MeaningOf(label))
            {
                case MacroMeaning macro:
                    form = state.Macros.Apply(macro, head, form, null);
                    break;
                case CoreMeaning { Name: "set!" } when head != form
                    && state.Macros.ApplyToAssignment(form, null) is { } output:
                    form = output;
                    break;
                case CoreMeaning { Name: "_" or "..." } core:
                    throw new ExpansionException(FormErrors.MisplacedAuxiliary(form, core.Name));
                case CoreMeaning core when head != form:
                    return Core(core.Name, form);
                case var meaning when head != form:
                    return Application(form, head, label, meaning);
                case var meaning:
                    return form.IsIdentifier ? state.Variables.Reference(form, label, meaning) : Constant(form);
            }
        }

        return Void(form.Span);
    }

    private Expr Core(string name, SyntaxObject form) => name switch
    {
        "quote" => new Const(form.Span, state.Literal(Shape.Parts(form, "datum", 1, "a datum")[1])),
        "if" => Conditional(form),
        "lambda" => Binders.Lambda(form),
        "case-lambda" => Binders.CaseLambda(form),
        "let" => Binders.Let(form),
        "letrec" => Binders.Letrec(form),
        "letrec*" => Binders.LetrecStar(form),
        "set!" => state.Variables.Assignment(form),
        "begin" => Sequence(form.Span, ExpandAll(Shape.AtLeast(form, "expression ...", "an expression").AsSpan(1))),
        "let-syntax" or "letrec-syntax" =>
            Splice(form, state.Macros.BindKeywords(form, name, null), needsExpression: true),
        "r7rs:let-syntax" or "r7rs:letrec-syntax" =>
            Binders.Body(form, state.Macros.BindKeywords(form, name, null), null),
        "include" or "include-ci" =>
            Splice(form, state.Splices.Include(form, name == "include-ci"), needsExpression: false),
        "cond-expand" => Splice(form, state.Splices.Choose(form), needsExpression: false),
        "syntax-rules" => syntaxForms.Rules(form),
        "syntax-case" => syntaxForms.Case(form),
        "syntax" => syntaxForms.Template(form),
        "$static" => SyntaxForms.Static(form),
        "syntax-error" => throw SyntaxForms.Error(form),
        "$include" => Splice(form, state.Splices.IncludeFromSourceDirectories(form), needsExpression: false),
        "$fluid-let-syntax" => state.Macros.WithFluidKeywords(form),
        "$quote-syntax" => syntaxForms.Quote(form),
        "$primitive" => state.Variables.Primitive(form),
        "$top-level-program" => EvaluatedUnits.RunProgram(state, form),
        "$library" => throw new ExpansionException(FormErrors.MisplacedLibrary(form)),
        _ when name is "define" or "define-syntax" or "$meta" || ScopeForms.Includes(name) =>
            throw new ExpansionException(FormErrors.DefinitionAsExpression(form)),
        "$native-call" or "$native-callable" => Native.NativeForms.Expand(state, form, name == "$native-callable"),
        _ => (state.Clr ??= new(state)).Expand(name, form),
    };

    private Expr Splice(SyntaxObject form, SyntaxObject[] body, bool needsExpression) =>
        body.Length == 0 && needsExpression
            ? throw new ExpansionException(FormErrors.NoExpression(form))
            : Sequence(form.Span, ExpandAll(body));

    private If Conditional(SyntaxObject form)
    {
        var parts = Shape.Parts(form, "test consequent [alternative]", 3, "a test", "a consequent");
        return new If(
            form.Span, Expand(parts[1]), Expand(parts[2]), parts.Length > 3 ? Expand(parts[3]) : Void(form.Span));
    }

    // A vector that a macro introduces follows the rules of the macro's own library.
    private Const Constant(SyntaxObject form) =>
        form.Datum.IsNil ? throw new ExpansionException(FormErrors.EmptyCall(form))
        : VectorsNeedQuotes && form.Datum.IsVector && form.Wrap?.Marks is null
            ? throw Shape.Expected(form, "an expression; quote the vector, or set self-evaluating-vectors")
        : new Const(form.Span, state.Literal(form));

    // In a mutable environment any other unbound operator is a procedure that may be defined later.
    private static bool LooksLikeLibrary(SyntaxObject form) =>
        Expander.IsLibraryForm(form) && form.ToList() is [_, _, var declaration, ..]
        && Shape.HeadName(declaration) is "export" or "import" or "begin" or "include";

    private Call Application(SyntaxObject form, SyntaxObject head, Label? label, Meaning? meaning)
    {
        Expr callee;
        if (!head.IsIdentifier)
        {
            callee = Expand(head);
        }
        else if (label is null && (state.Variables.CellFor is null || LooksLikeLibrary(form))
            && Wrap.Search(head.Name!, head.Wrap) != Label.Hidden)
        {
            state.Unbound.ReportOperator(head, form);
            callee = Void(head.Span);
        }
        else
        {
            callee = state.Variables.Reference(head, label, meaning);
        }

        var operands = form.Tail!.ToList() ?? throw new ExpansionException(FormErrors.ImproperCall(form));
        return new Call(form.Span, callee, ImmutableCollectionsMarshal.AsImmutableArray(ExpandAll(operands)));
    }
}
