using System.Globalization;
using System.Text;

namespace Sickle.Compiler.Hosting;

/// <summary>
/// Lets expressions that differ only in their constants share code: (f 1 "a") and (f 2 "b") are both calls of
/// (lambda (c1 c2) (f c1 c2)). Generating and loading code is nearly all that an <c>eval</c> costs.
/// </summary>
internal sealed class SharedCode(CodeRunner runner)
{
    private const int LargestExpression = 200;
    private const int MostShapesCounted = 4096;
    private const int MostShapesCompiled = 256;

    /// <summary>
    /// A procedure may run for long, and gains from known constants, so it is shared only when that is common.
    /// </summary>
    private const int PrivateCopiesOfProcedure = 32;

    /// <summary>Shared code has no place in a file for a backtrace, so only a long run of forms uses it.</summary>
    private const int PrivateCopiesInFile = 8;

    private readonly Dictionary<string, int> sightings = [];
    private readonly Dictionary<string, Procedure> compiled = [];

    /// <summary>A procedure of no arguments that evaluates the expression.</summary>
    public Procedure Load(Expr expression)
    {
        if (expression.Size(LargestExpression) > LargestExpression
            || Describe(expression) is not var (shape, constants))
        {
            return runner.Load(expression);
        }

        if (!compiled.TryGetValue(shape, out var code))
        {
            var seen = sightings.GetValueOrDefault(shape);
            var privateCopies = expression.Contains(expr => expr is Lambda) ? PrivateCopiesOfProcedure
                : expression.At.IsKnown ? PrivateCopiesInFile
                : 1;
            if (seen < privateCopies)
            {
                Store(sightings, MostShapesCounted, shape, seen + 1);
                return runner.Load(expression);
            }

            code = (Procedure)runner.Load(Abstract(expression), isShared: true).Call().Ref!;
            Store(compiled, MostShapesCompiled, shape, code);
        }

        return new Instance(code, constants);
    }

    private static void Store<T>(Dictionary<string, T> table, int capacity, string shape, T value)
    {
        if (table.Count >= capacity)
        {
            table.Clear();
        }

        table[shape] = value;
    }

    /// <summary>Macros leave these all over their output, where they decide branches.</summary>
    private static bool IsFixed(Value constant) =>
        constant.IsFalse || constant.Is(Value.True) || constant.Is(Value.Void);

    private static Lambda Abstract(Expr expression)
    {
        List<Variable> parameters = [];
        Dictionary<Expr, Variable> lifted = new(ReferenceEqualityComparer.Instance);
        expression.Visit(expr =>
        {
            if (expr is Const constant && !IsFixed(constant.Value))
            {
                parameters.Add(lifted[expr] = new Variable("constant"));
            }

            return true;
        });
        var body = expression.RewriteBottomUp(expr => lifted.TryGetValue(expr, out var name)
            ? new Ref(SourceSpan.None, name)
            : expr with { At = SourceSpan.None });
        return new Lambda(SourceSpan.None, null, [new Clause([.. parameters], null, body)]);
    }

    /// <summary>
    /// The nodes in prefix order, with all that decides their code. Null for a procedure that has a place in a file,
    /// which its backtraces must show, or a node that is not described here.
    /// </summary>
    private static (string Shape, Value[] Constants)? Describe(Expr expression)
    {
        var text = new StringBuilder(expression.At.IsKnown ? "placed " : "");
        List<Value> constants = [];
        Dictionary<Variable, int> locals = [];
        var isDescribed = !expression.At.IsKnown || !expression.Contains(expr => expr is Lambda);
        expression.Visit(expr =>
        {
            switch (expr)
            {
                case Const constant when IsFixed(constant.Value):
                    Add('k', constant.Value.IsFalse ? 0 : constant.Value.Is(Value.True) ? 1 : 2);
                    break;
                case Const constant:
                    constants.Add(constant.Value);
                    Add('c', 0);
                    break;
                case Ref { Variable: Global { Key: ['$', ..] key } }
                    when !key.StartsWith("$cell-", StringComparison.Ordinal)
                        && !key.StartsWith("$debug-", StringComparison.Ordinal):
                    // The private primitives may need their constant operands at compile time.
                    isDescribed = false;
                    break;
                case Ref or Assign:
                    AddVariable(expr is Ref ? 'r' : 'a', expr.UsedVariable()!);
                    break;
                case If:
                    Add('i', 0);
                    break;
                case Seq seq:
                    Add('s', seq.Effects.Length);
                    break;
                case Call call:
                    Add('(', call.Arguments.Length);
                    break;
                case Lambda lambda:
                    AddName('l', lambda.Name);
                    AddName('w', lambda.Source?.Text);
                    lambda.Arities.ToList().ForEach(arity => Add('n', arity));
                    break;
                case Let or Letrec:
                    Add(expr is Let ? 't' : 'e', 0);
                    break;
                default:
                    isDescribed = false;
                    break;
            }

            foreach (var variable in expr.BoundVariables())
            {
                AddVariable('b', variable);
                AddName('v', variable.Name);
            }

            return isDescribed;
        });
        return isDescribed ? (text.ToString(), [.. constants]) : null;

        void Add(char kind, int number) => text.Append(CultureInfo.InvariantCulture, $"{kind}{number} ");

        void AddName(char kind, string? name)
        {
            Add(kind, name?.Length ?? -1);
            text.Append(name);
        }

        void AddVariable(char kind, Variable variable)
        {
            if (variable is Global global)
            {
                AddName(kind, null);
                AddName('h', global.Home.Key);
                AddName('g', global.Key);
            }
            else
            {
                locals.TryAdd(variable, locals.Count);
                Add(kind, locals[variable]);
            }
        }
    }

    private sealed class Instance(Procedure code, Value[] constants) : Procedure
    {
        internal override Value Invoke0(Context context) => code.Apply(context, constants);
    }
}
