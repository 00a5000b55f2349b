namespace Sickle.Tests.Differential;

/// <summary>Branches, effects, continuations and exceptions.</summary>
internal sealed class ControlForms(ProgramGenerator make)
{
    public string Branch(Kind kind, Scope scope)
    {
        string Arm() => make.Expression(kind, scope);
        return make.Either(
            () => $"(if {make.Test(scope)} {Arm()} {Arm()})",
            () => $"(cond [{make.Test(scope)} {Arm()}]\n"
                + $"[{make.Apply("memv 1", scope, Kind.List)} => (lambda (tail) {Arm()})] [else {Arm()}])",
            () => $"(case (mod {make.Integer(scope)} 4) [(0) {Arm()}]\n[(1 3) {Arm()}] [else {Arm()}])",
            () => $"(or (and {make.Test(scope)} {Arm()}) {Arm()})",
            () => $"(call/cc (lambda (return) (veil (if {make.Test(scope)} (return {Arm()}) {Arm()}))))",
            () => ByType(kind, scope),
            () => KnowingFixnum(kind, scope));
    }

    // A function could carry a continuation out of its extent, and calling that might never end.
    public string Effectful(Kind kind, Scope scope) => kind == Kind.Function
        ? $"(begin {Effect(scope)} {make.Expression(kind, scope)})"
        : make.Either(
            () => $"(begin {Effect(scope)}\n{Effect(scope)} {make.Expression(kind, scope)})",
            () => make.Apply("note!", scope, kind),
            () => Escape(kind, scope),
            () => make.Reenters ? Reenter(kind, scope) : Escape(kind, scope),
            () => kind == Kind.Integer ? Resumable(scope) : Guard(kind, scope),
            () => kind == Kind.Integer ? Resumable(scope) : Handle(kind, scope),
            () => $"(dynamic-wind {Noting(scope)} {make.Lambda(0, kind, scope)} {Noting(scope)})",
            () => $"(deep {make.Pick("1", "5", "40")} {make.Lambda(0, kind, scope)})",
            () => Guard(kind, scope),
            () => Handle(kind, scope));

    public string Effect(Scope outer)
    {
        var scope = outer with { Depth = outer.Depth - 1 };
        return scope.Depth < 0 ? Assignment(scope) : make.Either(
            () => Assignment(scope),
            () => Assignment(scope),
            () => Assignment(scope),
            () => make.Apply("note!", scope, make.AnyKind()),
            () => make.Expression(make.AnyKind(), scope),
            () => make.Apply("point-y-set!", scope, Kind.Point, Kind.Integer),
            () => $"(vector-set! {make.Expression(Kind.Vector, scope.Pure with { Depth = 0 })} "
                + $"{make.Below(3)} {make.Integer(scope.Pure)})",
            () => $"(for-each {make.Lambda(1, Kind.Integer, scope)} (few {make.Expression(Kind.List, scope)}))",
            () => $"(vector-for-each {make.Lambda(1, Kind.Integer, scope)} '#(1 2))",
            () => $"({make.Pick("when", "unless")} {make.Test(scope)} {Leave(scope)})",
            () => Resumable(scope));
    }

    /// <summary>Tests the type of a value, and uses it as that type.</summary>
    private string ByType(Kind kind, Scope scope)
    {
        var subject = new Variable(make.Name("v"), Kind.Mixed);
        string Clause()
        {
            var (test, known) = make.Pick(
                ("flonum?", Kind.Flonum), ("pair?", Kind.List), ("vector?", Kind.Vector), ("point?", Kind.Point),
                ("spot?", Kind.Point), ("small?", Kind.Integer), ("boolean?", Kind.Boolean));
            return $"[({test} {subject.Name}) {make.Expression(kind, scope.With(subject with { Kind = known }))}]\n";
        }

        return $"(let ([{subject.Name} {make.Expression(Kind.Mixed, scope)}])\n"
            + $"(cond {Clause()}{Clause()}[else {make.Expression(kind, scope.With(subject))}]))";
    }

    /// <summary>Lets a compiler learn that a variable is a fixnum, with a result that suits any fixnum width.</summary>
    private string KnowingFixnum(Kind kind, Scope scope)
    {
        var known = new Variable(make.Name("v"), Kind.Integer);
        var (name, init, body) = (known.Name, make.Integer(scope), make.Expression(kind, scope.With(known, known)));
        return make.OneIn(2)
            ? $"(let ([{name} {init}]) (if (fixnum? {name}) {body}\n{body}))"
            : $"(let ([{name} (mod {init} 3)]) (vector-ref '#(4 5 6) {name}) {body})";
    }

    private string Noting(Scope scope) =>
        $"(lambda () (note! {make.Integer(new Scope(0) { Variables = scope.Variables })}))";

    private string Assignment(Scope scope)
    {
        var assigned = scope.Variables.FindAll(v => v.IsAssigned);
        if (assigned.Count == 0)
        {
            return make.Apply("note!", scope, Kind.Integer);
        }

        var (name, kind, _) = make.Pick(assigned);
        return kind == Kind.Integer && make.OneIn(2)
            ? $"(set! {name} (+ (note! {name}) 1))"
            : $"(set! {name} {make.Expression(kind, kind == Kind.Function ? scope.DataOnly : scope)})";
    }

    private string Leave(Scope scope) => scope.Exits.Count > 0 && !make.OneIn(3) && make.Pick(scope.Exits) is var exit
        ? make.Apply(exit.Name, scope, exit.Kind)
        : make.OneIn(3) ? Raise(scope) : Assignment(scope);

    private string Raise(Scope scope) => make.Either(
        () => make.Apply("raise", scope, Kind.Integer),
        () => make.Apply("raise-continuable", scope, Kind.Integer),
        () => make.Apply("error 'random \"failed\"", scope, Kind.Integer),
        () => make.Apply(make.Pick("cdr", "+ 1", "< 1", "fl+ 1.0", "vector-length", "spot-z"), scope, Kind.Mixed),
        () => $"(let-values ([(a b) (apply values {make.Expression(Kind.List, scope)})]) (note! a))",
        () => make.Apply(make.Pick("car", "cadr", "apply -"), scope, Kind.List),
        () => make.Apply(make.Pick("vector-ref '#(1 2 3)", "div 7", "point-x", "(veil cons)"), scope, Kind.Integer));

    private string Escape(Kind kind, Scope scope)
    {
        var exit = new Variable(make.Name("k"), kind);
        var inner = scope with { Exits = scope.Exits.Add(exit) };
        return $"(call/cc (lambda ({exit.Name}) (when {make.Test(inner)} {Leave(inner)})\n{make.Body(kind, inner)}))";
    }

    /// <summary>An integer, whose continuation is saved if there is a bookmark for it.</summary>
    private string Resumable(Scope scope) => scope.Bookmarks.Count == 0
        ? make.Apply("note!", scope, Kind.Integer)
        : $"(call/cc (lambda (here) (set! {make.Pick(scope.Bookmarks)} here) {make.Integer(scope)}))";

    /// <summary>Evaluates a body, then goes back twice to the last continuation that it saved.</summary>
    private string Reenter(Kind kind, Scope scope)
    {
        var (bookmark, turns) = (make.Name("back"), make.Name("turns"));
        var inner = scope with { Bookmarks = [.. scope.Bookmarks, bookmark] };
        var before = new Variable(make.Name("v"), Kind.Integer, IsAssigned: true);
        var resumed = make.NewVariable(Kind.Integer, scope);
        var body = make.OneIn(2)
            ? $"(begin {make.Body(kind, inner with { Depth = scope.Depth + 1 })})"
            : $"(let ([{before.Name} {make.Integer(scope.Pure)}] [{resumed.Name} {Resumable(inner)}])\n"
                + $"{Assignment(inner.With(before))} {make.Body(kind, inner.With(before, resumed))})";
        return $"(let ([{bookmark} #f] [{turns} 0])\n(let ([result (note! {body})])\n"
            + $"(if (and {bookmark} (< {turns} 2)) (begin (set! {turns} (+ {turns} 1)) ({bookmark} {turns})) result)))";
    }

    private string Risky(Kind kind, Scope scope) =>
        $"(when {make.Test(scope)} {Raise(scope)})\n{make.Body(kind, scope)}";

    private string Guard(Kind kind, Scope scope)
    {
        var code = new Variable(make.Name("code"), Kind.Integer);
        var test = make.Pick("else", "#t", "(integer? e)", "(even? (code-of e))", "(condition? e)");
        var handler = $"(let ([{code.Name} (note! (code-of e))]) {make.Body(kind, scope.With(code))})";
        return $"(guard (e [{test} {handler}])\n{Risky(kind, scope)})";
    }

    private string Handle(Kind kind, Scope scope) =>
        $"(with-exception-handler (lambda (e) (if (integer? e) ({make.Lambda(1, Kind.Integer, scope)} e) (raise e)))\n"
        + $"(lambda () {Risky(kind, scope)}))";
}
