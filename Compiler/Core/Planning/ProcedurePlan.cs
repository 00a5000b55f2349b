namespace Sickle.Compiler.Planning;

/// <summary>How one lambda becomes methods.</summary>
/// <param name="lambda">The code.</param>
/// <param name="self">The variable that is known to hold it, if any.</param>
/// <param name="name">What backtraces call it.</param>
/// <param name="parent">The procedure that it is in, if any.</param>
internal sealed class ProcedurePlan(Lambda lambda, Variable? self, string name, ProcedurePlan? parent)
{
    public Lambda Lambda { get; } = lambda;

    public Variable? Self { get; } = self;

    public string Name { get; } = name;

    public ProcedurePlan? Parent { get; } = parent;

    /// <summary>
    /// Whether its clauses are static methods, which take the captured variables as further arguments. If not, they are
    /// instance methods of a closure class with a field for each.
    /// </summary>
    public bool IsStatic { get; set; }

    public ImmutableArray<Variable> Captures { get; set; } = [];

    /// <summary>Whether it is used as a value, or called with a count that no clause accepts.</summary>
    public bool Escapes { get; set; }

    public ClauseFacts[] Facts { get; } = new ClauseFacts[lambda.Clauses.Length];
}

/// <param name="MayUnwind">Whether callers must test its result for the unwind signal.</param>
/// <param name="ChecksStack">Whether it may be part of an unbounded chain of calls.</param>
internal readonly record struct ClauseFacts(bool MayUnwind, bool ChecksStack);

/// <summary>The plans of a unit's lambdas, in a stable order.</summary>
internal sealed class ProcedurePlans
{
    private readonly List<ProcedurePlan> all = [];
    private readonly Dictionary<Lambda, ProcedurePlan> byLambda = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Variable, ProcedurePlan> byVariable = [];

    public IReadOnlyList<ProcedurePlan> All => all;

    public ProcedurePlan this[Lambda lambda] => byLambda[lambda];

    public ProcedurePlan? Find(Lambda lambda) => byLambda.GetValueOrDefault(lambda);

    public ProcedurePlan? BoundTo(Variable variable) => byVariable.GetValueOrDefault(variable);

    public void Add(ProcedurePlan plan)
    {
        all.Add(plan);
        byLambda[plan.Lambda] = plan;
        if (plan.Self is { } self)
        {
            byVariable[self] = plan;
        }
    }
}
