using Sickle.Compiler.Diagnostics;

namespace Sickle.Compiler.Expansion;

/// <summary>The core forms that bind local variables.</summary>
internal sealed class BindingForms(ExpansionState state)
{
    private const string LetOperands = "((name value) ...) body ...";

    public Lambda Lambda(SyntaxObject form)
    {
        var parts = Shape.AtLeast(form, "parameters body ...", "parameters", "a body");
        return new Lambda(form.Span, null, [Clause(form, parts[1], parts.AsSpan(2))])
        {
            Source = state.KeepsSource ? LambdaSource.Of(parts[1], parts[2..]) : null,
        };
    }

    public Lambda CaseLambda(SyntaxObject form)
    {
        var parts = Shape.AtLeast(form, "(parameters body ...) ...");
        var clauses = new Clause[parts.Length - 1];
        for (var i = 0; i < clauses.Length; i++)
        {
            clauses[i] = parts[i + 1].ToList() is [var parameters, _, ..] clause
                ? Clause(parts[i + 1], parameters, clause.AsSpan(1))
                : throw Shape.Expected(parts[i + 1], "a clause (parameters body ...)", form);
        }

        return new Lambda(form.Span, null, [.. clauses])
        {
            Source = state.KeepsSource ? new LambdaSource(new Value(form.Tail!)) : null,
        };
    }

    public Clause Clause(
        SyntaxObject form,
        SyntaxObject parameters,
        ReadOnlySpan<SyntaxObject> body,
        Action<Variable[]>? whenBound = null)
    {
        var names = parameters.Split(out var restName)
            ?? throw Shape.Expected(parameters, "a list of parameters", form);
        var rib = new LocalRib();
        var variables = new Variable[names.Length];
        for (var i = 0; i < names.Length; i++)
        {
            variables[i] = Bind(rib, Shape.Identifier(names[i], "a parameter name", form), form);
        }

        var rest = restName is null ? null : Bind(rib, Shape.Identifier(restName, "a parameter name", form), form);
        rib.IsSealed = true;
        whenBound?.Invoke(variables);
        return new Clause([.. variables], rest, Body(form, body, rib));
    }

    public Expr Let(SyntaxObject form)
    {
        var parts = Shape.AtLeast(form, LetOperands, "bindings", "a body");
        if (parts[1].IsIdentifier)
        {
            return NamedLet(form);
        }

        var pairs = Shape.Bindings(parts[1], form);
        var rib = new LocalRib();
        var bindings = Initialize(pairs, BindAll(rib, pairs, form), null);
        var body = Body(form, parts.AsSpan(2), rib);
        return Make.Let(form.Span, Make.Parallel([.. bindings]), body);
    }

    public Expr Letrec(SyntaxObject form)
    {
        var result = LetrecStar(form, out var bindings);
        return bindings.Length < 2 ? result : (Letrec)result with { Bindings = Simultaneous(bindings) };
    }

    /// <summary>No variable has its value until every init has run, so that an init which uses one raises.</summary>
    public static ImmutableArray<Binding> Simultaneous(ImmutableArray<Binding> bindings)
    {
        List<Binding> computed = [], variables = [];
        foreach (var (variable, init) in bindings)
        {
            if (init is Ir.Lambda or Const)
            {
                variables.Add(new Binding(variable, init));
            }
            else
            {
                computed.Add(new Binding(new Variable("operand"), init));
                variables.Add(new Binding(variable, new Ref(init.At, computed[^1].Variable)));
            }
        }

        return [.. computed, .. variables];
    }

    public Expr LetrecStar(SyntaxObject form) => LetrecStar(form, out _);

    private Expr LetrecStar(SyntaxObject form, out ImmutableArray<Binding> bindings)
    {
        var parts = Shape.AtLeast(form, LetOperands, "bindings", "a body");
        var pairs = Shape.Bindings(parts[1], form);
        var rib = new LocalRib();
        bindings = Initialize(pairs, BindAll(rib, pairs, form), rib);
        var body = Body(form, parts.AsSpan(2), rib);
        return bindings.IsEmpty ? body : new Letrec(form.Span, bindings, body);
    }

    /// <summary>
    /// Expands definitions and then expressions. The scope of <paramref name="outer"/> ends with them.
    /// </summary>
    public Expr Body(SyntaxObject form, ReadOnlySpan<SyntaxObject> forms, LocalRib? outer)
    {
        var body = new LocalBody(state);
        var context = new Wrap(null, body.Rib, outer is null ? null : new Wrap(null, outer, null));
        var result = body.Expand(form, forms, context);
        outer?.HasEnded = true;
        return result;
    }

    private Letrec NamedLet(SyntaxObject form)
    {
        var parts = Shape.AtLeast(form, $"name {LetOperands}", "a name", "bindings", "a body");
        var pairs = Shape.Bindings(parts[2], form);
        var (loopRib, rib) = (new LocalRib(), new LocalRib());
        var loop = Bind(loopRib, parts[1], form);
        loopRib.IsSealed = true;
        var parameters = BindAll(rib, pairs, form);
        var arguments = new Expr[pairs.Length];
        for (var i = 0; i < pairs.Length; i++)
        {
            arguments[i] = state.Expressions.Expand(pairs[i].Value);
        }

        var body = Body(form, Array.ConvertAll(parts[3..], part => part.In(loopRib)), rib);
        loopRib.HasEnded = true;
        var procedure = new Lambda(form.Span, loop.Name, [new Clause([.. parameters], null, body)]);
        return new Letrec(
            form.Span, [new Binding(loop, procedure)],
            new Call(form.Span, new Ref(parts[1].Span, loop), [.. arguments]));
    }

    private ImmutableArray<Binding> Initialize(
        (SyntaxObject Name, SyntaxObject Value)[] pairs, Variable[] variables, Rib? scope)
    {
        var bindings = new Binding[pairs.Length];
        for (var i = 0; i < pairs.Length; i++)
        {
            var init = state.Expressions.Expand(scope is null ? pairs[i].Value : pairs[i].Value.In(scope));
            state.Clr?.Types.Bind(variables[i], init);
            bindings[i] = new Binding(variables[i], ExpressionExpander.Named(init, pairs[i].Name));
        }

        return [.. bindings];
    }

    private Variable[] BindAll(LocalRib rib, (SyntaxObject Name, SyntaxObject Value)[] pairs, SyntaxObject form)
    {
        var variables = new Variable[pairs.Length];
        for (var i = 0; i < pairs.Length; i++)
        {
            variables[i] = Bind(rib, pairs[i].Name, form);
        }

        rib.IsSealed = true;
        return variables;
    }

    private Variable Bind(LocalRib rib, SyntaxObject name, SyntaxObject form)
    {
        if (rib.FindOwn(name) is not null)
        {
            state.Report(BindingErrors.BoundTwice(name, form));
        }

        var variable = new Variable(name.Name!.Name) { IsWritten = name.Wrap?.Marks is null };
        var label = new LocalLabel(new LocalVariableMeaning(variable, state.Stage, rib));
        rib.Bind(name, label);
        state.Observer?.Bound(name, label);
        return variable;
    }
}
