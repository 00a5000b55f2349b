using Sickle.Compiler.Expansion;

namespace Sickle.Compiler.Hosting.Repl;

/// <summary>The REPL's environment, which follows redefinitions and edited libraries.</summary>
internal sealed class UserTopLevel
{
    /// <summary>The other names that the two libraries share keep Chez Scheme's meaning.</summary>
    private static readonly string[] KeptFromChez = ["cd", "exit", "load"];

    private readonly LibrarySet libraries;
    private readonly DependentDefinitions dependents;

    public UserTopLevel(Evaluator evaluator, LibrarySet libraries)
    {
        this.libraries = libraries;
        var mit = Pair.List([Symbol.Named("except"), Name("mit", "repl"), .. KeptFromChez.Select(Symbol.Named)]);
        Scope = (EvalEnvironment)evaluator.MakeEnvironment(Pair.List(Name("chezscheme"), mit), isMutable: true).Ref!;
        Scope.AssignmentDefines = true;
        dependents = new DependentDefinitions(Scope, libraries, form => evaluator.Compile(form, new Value(Scope)));
    }

    public EvalEnvironment Scope { get; }

    /// <summary>Has <paramref name="expand"/> expand a form of this environment.</summary>
    public Expr Expand(Value form, Func<Expr> expand)
    {
        dependents.Refresh();
        var expression = libraries.Reloader.While(expand);
        dependents.Note(form, expression);
        return expression;
    }

    private static Value Name(params string[] parts) => Pair.List([.. parts.Select(Symbol.Named)]);
}
