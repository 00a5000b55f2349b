using static Sickle.Tests.Differential.ProgramGenerator;

namespace Sickle.Tests.Differential;

/// <summary>Variables, procedures and loops. Every recursion counts down from at most three.</summary>
internal sealed class BindingForms(ProgramGenerator make)
{
    public string Form(Kind kind, Scope scope) => make.Either(
        () => Let(kind, scope),
        () => Let(kind, scope),
        () => Sequential(kind, scope),
        () => Receive(kind, scope),
        () => NamedLet(kind, scope),
        () => Do(kind, scope),
        () => WithDefinitions(kind, scope),
        () => WithDefinitions(kind, scope));

    /// <summary>Null if no procedure in scope will do.</summary>
    public string Call(Kind kind, Scope scope)
    {
        var usable = scope.Callables.FindAll(c => c.Result == kind && (c.IsPure || !scope.IsPure));
        return usable.Count == 0 ? null : Call(make.Pick(usable), scope);
    }

    /// <summary>For a body that is to give a <paramref name="wanted"/>, or else for the top level.</summary>
    public (string Text, Scope Scope) Definitions(Scope scope, Kind? wanted = null)
    {
        List<string> forms = [];
        for (var count = 1 + make.Below(3); count > 0; count--)
        {
            var result = wanted is { } kind && make.OneIn(2) ? kind : make.AnyKind();
            var inner = make.OneIn(3) ? scope.Pure : scope;
            if (make.OneIn(3))
            {
                var variable = make.NewVariable(result, scope);
                var init = make.Expression(result, make.Reenters ? scope.Pure : scope);
                forms.Add(wanted is null && !make.Reenters
                    ? $"(define {variable.Name} (guard (e [#t {make.Expression(result, new Scope(0))}]) {init}))"
                    : $"(define {variable.Name} {init})");
                scope = scope.With(variable);
            }
            else
            {
                scope = scope.With(make.OneIn(2) ? Recursive(forms, result, inner) : Clauses(forms, result, inner));
            }
        }

        return (string.Join('\n', forms), scope);
    }

    private static string Names(IEnumerable<Variable> variables) => Spaced(variables.Select(v => v.Name));

    private static string Pairs(IEnumerable<Variable> variables, IEnumerable<string> inits) =>
        Spaced(variables.Zip(inits, (variable, init) => $"[{variable.Name} {init}]"));

    private List<Variable> Variables(IEnumerable<Kind> kinds, Scope scope) =>
        [.. kinds.Select(kind => make.NewVariable(kind, scope))];

    private string Turns() => make.Pick("1", "2", "3", "(veil 2)");

    private string Call(Callable callee, Scope scope) => make.Below(8) switch
    {
        0 => $"(apply {callee.Head} {make.Apply("list", scope, callee.Parameters)})",
        1 => $"(call-with-values (lambda () {make.Apply("values", scope, callee.Parameters)}) "
            + $"(lambda all (apply {callee.Head} all)))",
        2 when callee.Head.Split(' ', 2) is [var name, .. var rest] =>
            make.Apply(Spaced([$"(veil {name})", .. rest]), scope, callee.Parameters),
        _ => make.Apply(callee.Head, scope, callee.Parameters),
    };

    private string WithDefinitions(Kind kind, Scope scope)
    {
        var (definitions, inner) = Definitions(scope with { Depth = scope.Depth - 1 }, kind);
        inner = inner with { Depth = scope.Depth };
        return $"(let () {definitions}\n{(make.OneIn(2) ? Call(kind, inner) : null) ?? make.Body(kind, inner)})";
    }

    private string Let(Kind kind, Scope scope)
    {
        var kinds = make.SomeKinds();
        var (variables, inits) = (Variables(kinds, scope), make.Unordered(scope, kinds));
        var body = make.Body(kind, scope.With(variables));
        return make.OneIn(4)
            ? $"((lambda ({Names(variables)}) {body}) {Spaced(inits)})"
            : $"(let ({Pairs(variables, inits)})\n{body})";
    }

    private string Sequential(Kind kind, Scope scope)
    {
        var variables = Variables([make.AnyKind(), make.AnyKind()], scope);
        var inits = variables.Select((v, i) => make.Expression(v.Kind, scope.With(variables[..i]))).ToList();
        return $"(let* ({Pairs(variables, inits)})\n{make.Body(kind, scope.With(variables))})";
    }

    private string Receive(Kind kind, Scope scope)
    {
        var kinds = make.SomeKinds();
        var variables = Variables(kinds, scope);
        string Values() => make.Apply("values", scope, kinds);
        var producer = make.Either(
            Values,
            () => $"(if {make.Test(scope)} {Values()} {Values()})",
            () => $"(call/cc (lambda (return) {make.Apply("return", scope, kinds)}))",
            () => $"(dynamic-wind values (lambda () {Values()}) values)",
            () => $"((veil (lambda () {Values()})))");
        var body = make.Body(kind, scope.With(variables));
        return make.OneIn(2)
            ? $"(let-values ([({Names(variables)}) {producer}])\n{body})"
            : $"(call-with-values (lambda () {producer}) (lambda ({Names(variables)}) {body}))";
    }

    private string NamedLet(Kind kind, Scope scope)
    {
        var (loop, counter, kinds) = (make.Name("loop"), new Variable(make.Name("n"), Kind.Integer), make.SomeKinds());
        var variables = Variables(kinds, scope);
        var again = new Callable($"{loop} (- {counter.Name} 1)", kinds, kind, scope.IsPure);
        var body = CountDown(counter, [again], kind, scope.With(variables));
        return $"(let {loop} ([{counter.Name} {Turns()}] {Pairs(variables, make.Unordered(scope, kinds))})\n{body})";
    }

    private string Do(Kind kind, Scope scope)
    {
        var counter = new Variable(make.Name("i"), Kind.Integer);
        Kind[] kinds = [kind, make.AnyKind()];
        var variables = Variables(kinds, scope);
        var inner = scope.With(counter).With(variables);
        var steps = make.Unordered(scope, kinds).Zip(make.Unordered(inner, kinds), (init, step) => $"{init} {step}");
        return $"(do ([{counter.Name} 0 (+ {counter.Name} 1)] {Pairs(variables, steps)})\n"
            + $"((= {counter.Name} {Turns()}) {variables[0].Name}) {make.Body(Kind.Integer, inner)})";
    }

    private string CountDown(Variable counter, IReadOnlyList<Callable> group, Kind kind, Scope scope)
    {
        scope = scope.With(counter);
        var step = make.Either(
            () => Call(make.Pick(group), scope),
            () => $"(if {make.Test(scope)} {Call(make.Pick(group), scope)} {Call(make.Pick(group), scope)})",
            () => $"(veil {Call(make.Pick(group), scope)})",
            () => $"(begin {make.Body(kind, scope.With(group) with { Depth = Math.Min(scope.Depth, 2) })})");
        return $"(if (<= {counter.Name} 0) {make.Expression(kind, scope)}\n{step})";
    }

    /// <summary>Adds a group of mutually recursive procedures to <paramref name="forms"/>.</summary>
    private List<Callable> Recursive(List<string> forms, Kind result, Scope scope)
    {
        var counter = new Variable(make.Name("n"), Kind.Integer);
        var members = Enumerable.Range(0, 1 + make.Below(3))
            .Select(_ => new Callable(make.Name("r"), make.SomeKinds(), result, scope.IsPure)).ToList();
        var group = members.ConvertAll(member => member with { Head = $"{member.Head} (- {counter.Name} 1)" });
        foreach (var member in members)
        {
            var parameters = Variables(member.Parameters, scope);
            var body = CountDown(counter, group, result, scope.With(parameters) with { Depth = scope.Depth - 1 });
            forms.Add($"(define ({member.Head} {counter.Name} {Names(parameters)}) {body})");
        }

        return members.ConvertAll(member => member with { Head = $"{member.Head} {Turns()}" });
    }

    /// <summary>Adds a procedure whose clauses take ever more arguments, the last perhaps any number.</summary>
    private List<Callable> Clauses(List<string> forms, Kind result, Scope scope)
    {
        var name = make.Name("f");
        List<Callable> callables = [];
        List<string> clauses = [];
        var kinds = make.SomeKinds();
        for (var left = make.Pick(1, 1, 2, 3); left > 0; left--, kinds = kinds.Add(make.AnyKind()))
        {
            var parameters = Variables(kinds, scope);
            var rest = left == 1 && make.OneIn(3) ? make.NewVariable(Kind.List, scope) : null;
            var formals = rest is null ? $"({Names(parameters)})"
                : kinds.IsEmpty ? rest.Name
                : $"({Names(parameters)} . {rest.Name})";
            var inner = scope.With(rest is null ? parameters : [.. parameters, rest]).With(callables);
            clauses.Add($"{formals} {make.Body(result, inner)}");
            var passed = kinds.AddRange(Enumerable.Repeat(Kind.Integer, rest is null ? 0 : make.Below(4)));
            callables.Add(new Callable(name, passed, result, scope.IsPure));
        }

        forms.Add(clauses is [var only]
            ? $"(define {name} (lambda {only}))"
            : $"(define {name} (case-lambda {Spaced(clauses.Select(clause => $"[{clause}]"))}))");
        return callables;
    }
}
