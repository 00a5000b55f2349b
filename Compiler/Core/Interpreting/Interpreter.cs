namespace Sickle.Compiler.Interpreting;

/// <summary>
/// Runs the expander's output without generating code. It is for transformers, which are large and run briefly, so
/// that compiling them would cost many times what they do.
/// </summary>
internal sealed class Interpreter
{
    /// <summary>So many levels of an expression fit in the stack's reserve.</summary>
    private const int LevelsPerCheck = 16;

    private readonly LibraryValues libraries;
    private readonly List<Action> starts = [];
    private readonly Dictionary<Variable, (int Scope, int Index)> places = [];
    private int scopes;
    private int level;

    private Interpreter(LibraryValues libraries) => this.libraries = libraries;

    /// <summary>A use of .NET needs a generated stub, and an assignment to a global its field.</summary>
    public static bool CanRun(Expr expression) =>
        !expression.Contains(static expr => expr is ForeignCall or PrimCall or Assign { Variable: Global });

    /// <summary>A procedure of no arguments that evaluates it, after starting the libraries that it uses.</summary>
    public static Procedure Load(Expr expression, LibraryValues libraries)
    {
        var interpreter = new Interpreter(libraries);
        return new Entry(new CheckedNode(interpreter.Prepare(expression)), interpreter.starts);
    }

    private Node Prepare(Expr expr)
    {
        if (expr is Const or Ref)
        {
            return Translate(expr);
        }

        level++;
        var node = StackGuard.IsLow ? StackGuard.OnFreshStack(expr, Translate) : Translate(expr);
        return level-- % LevelsPerCheck == 0 ? new CheckedNode(node) : node;
    }

    private Node Translate(Expr expr) => expr switch
    {
        Const e => new ConstantNode(e.Value),
        Ref { Variable: Global { Known: { IsProcedure: false, Inline: { } known } } } => Prepare(known.Value),
        Ref { Variable: Global global } => Read(global),
        Ref e => Local(e.Variable),
        Assign e => new AssignNode(Local(e.Variable), Prepare(e.Value)),
        If e => new IfNode(Prepare(e.Test), Prepare(e.Then), Prepare(e.Else)),
        Seq e => new SequenceNode(PrepareAll(e.Effects), Prepare(e.Result)),
        Call e => new CallNode(PrepareAll(e.Arguments.Insert(0, e.Callee))),
        Lambda e => new LambdaNode(e, [.. e.Clauses.Select(Body)]),
        Scope e => Bindings(e),
        _ => throw new UnreachableException($"the expander makes no {expr.GetType().Name}"),
    };

    private Node[] PrepareAll(ImmutableArray<Expr> all)
    {
        var nodes = new Node[all.Length];
        for (var i = 0; i < nodes.Length; i++)
        {
            nodes[i] = Prepare(all[i]);
        }

        return nodes;
    }

    private Node Read(Global global)
    {
        if (libraries.StartOf(global.Home) is { } start && !starts.Contains(start))
        {
            starts.Add(start);
        }

        return libraries.NodeFor(global);
    }

    private LocalNode Local(Variable variable) =>
        new(scopes - places[variable].Scope, places[variable].Index, variable.Name);

    private void Enter(IEnumerable<Variable> variables)
    {
        scopes++;
        var index = 0;
        foreach (var variable in variables)
        {
            places[variable] = (scopes, ++index);
        }
    }

    private CheckedNode Body(Clause clause)
    {
        Enter(clause.Variables);
        var body = new CheckedNode(Prepare(clause.Body));
        scopes--;
        return body;
    }

    private ScopeNode Bindings(Scope scope)
    {
        Enter(scope.BoundVariables());
        var node = new ScopeNode(
            [.. scope.Bindings.Select(binding => Prepare(binding.Init))], Prepare(scope.Body), scope is not Let);
        scopes--;
        return node;
    }

    private sealed class Entry(Node body, List<Action> starts) : Procedure
    {
        internal override Value Invoke0(Context context)
        {
            starts.ForEach(static start => start());
            return body.Run(context, []);
        }
    }
}
