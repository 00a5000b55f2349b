using Sickle.Compiler.Clr.Metadata;
using Sickle.Compiler.Clr.Resolution;
using Sickle.Compiler.Expansion;
using Sickle.Compiler.Libraries;

namespace Sickle.Compiler.Clr.Forms;

/// <summary>
/// The .NET types of expressions. They only choose members: each stub checks what it is given, so a variable that is
/// assigned something else causes an error, never unsafe code.
/// </summary>
internal sealed class StaticTypes(ExpansionState state, TypeCatalog catalog)
{
    private const int DeepestSearch = 16;

    private readonly Dictionary<Variable, Type> variables = [];
    private readonly Dictionary<Expr, Type?> nulls = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<Variable> broken = [];

    public void Declare(Variable variable, Type type) => variables[variable] = type;

    /// <summary>A variable has the type of the form that initialises it, as with C#'s <c>var</c>.</summary>
    public void Bind(Variable variable, Expr init)
    {
        variables.Remove(variable);
        if (Of(init) is { } type)
        {
            variables[variable] = type;
        }
        else if (IsBroken(init))
        {
            broken.Add(variable);
        }
    }

    public void Bind(Meaning? target, Expr init)
    {
        if (((target as ScopedMeaning)?.Variable ?? (target as VariableMeaning)?.Variable) is { } variable)
        {
            Bind(variable, init);
        }
        else if (target is CellMeaning { Cell: var cell })
        {
            cell.StaticType = Of(init);
        }
    }

    /// <summary>Whether it stands in for a form whose error has been reported.</summary>
    public bool IsBroken(Expr? expr) =>
        state.ErrorCount > 0
        && (expr is Const { Value.IsVoid: true } || (expr is Ref use && broken.Contains(use.Variable)));

    public Const Null(SourceSpan at, Type? type)
    {
        var constant = new Const(at, Value.False);
        nulls[constant] = type;
        return constant;
    }

    public Argument Describe(int index, SyntaxObject syntax, Expr code) => code switch
    {
        _ when nulls.TryGetValue(code, out var type) => new(index, syntax, code) { IsNull = true, Type = type },
        Const { Value: var value } when state.Unit is not null
                || value.Ref is null or Tag or Symbol or SchemeString or Pair
                || Numerics.Number.IsNumber(value) =>
            new(index, syntax, code) { Literal = value, Type = OfLiteral(value) },
        Lambda lambda => new(index, syntax, code)
        {
            Arities = [.. lambda.Arities],
            Returns = lambda.Clauses is [{ Body: var body }]
                ? (body is Const result ? OfLiteral(result.Value) : Of(body))
                : null,
        },
        _ => new(index, syntax, code) { Type = Of(code) },
    };

    private Type? OfLiteral(Value value) => (value.Ref switch
    {
        null => (int)value.Bits == value.Bits ? typeof(int) : typeof(long),
        System.Numerics.BigInteger or SchemeString or byte[] =>
            value.Ref is SchemeString ? typeof(string) : value.Ref.GetType(),
        _ when value.IsFlonum => typeof(double),
        _ when value.IsBoolean => typeof(bool),
        _ when value.IsChar => value.Bits <= char.MaxValue ? typeof(char) : typeof(System.Text.Rune),
        _ => null,
    }) is { } known ? catalog[known] : null;

    private Type? Of(Expr expr, int depth = 0) => expr switch
    {
        _ when depth > DeepestSearch => null,
        ForeignCall call => call.Stub.ResultType,
        Const => nulls.GetValueOrDefault(expr),
        Ref use => variables.GetValueOrDefault(use.Variable),
        Scope scope => Of(scope.Body, depth + 1),
        Seq sequence => Of(sequence.Result, depth + 1),
        If choice => Of(choice.Then, depth + 1) is { } type && type == Of(choice.Else, depth + 1) ? type : null,
        Call { Callee: Ref { Variable: Global { Home.Key: Library.CoreKey } primitive }, Arguments: [var only] } =>
            primitive.Key switch
            {
                "await" => Of(only, depth + 1)?.Classes()
                    .FirstOrDefault(task => task.Is(typeof(Task<>)) || task.Is(typeof(ValueTask<>)))
                    ?.GenericTypeArguments[0],
                "clr-error-exception" => catalog[typeof(Exception)],
                "$cell-ref" when only is Const { Value.Ref: Cell cell } => cell.StaticType,
                _ => null,
            },
        _ => null,
    };
}
