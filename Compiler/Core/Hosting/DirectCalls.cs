// (define (f x) ... (f y) ...)  =>  f' = (lambda (x) ... (if ($cell-holds? f f') (f' y) (($cell-ref f) y)) ...)
// Why: a top-level procedure may be redefined at any time, and its callers must see that. Behind the test, a call is
//      direct, and can be inlined or become a loop.
using Sickle.Compiler.Libraries;

namespace Sickle.Compiler.Hosting;

/// <summary>The top-level procedures that share a unit, each of which is a global of it.</summary>
internal sealed class DirectCalls(LibrarySet libraries, UnitId unit)
{
    private readonly Dictionary<Cell, (Global Variable, Lambda Code)> latest = [];
    private readonly List<TopForm> definitions = [];

    public IEnumerable<TopForm> Definitions => definitions.Select(form => form with { Value = Rewrite(form.Value) });

    /// <summary>The cell and the value, if the expression is a top-level definition.</summary>
    public static (Cell Cell, Expr Value)? AsDefinition(Expr expr) => expr is Call
    {
        Callee: Ref { Variable: Global { Key: "$cell-define!" } },
        Arguments: [Const { Value.Ref: Cell cell }, var value],
    }
        ? (cell, value)
        : null;

    /// <summary>The global that stands for the procedure.</summary>
    public Global Add(Cell cell, Lambda code)
    {
        var name = cell.Name.Name;
        var variable = new Global(name, unit, $"{name}#{definitions.Count}");
        latest[cell] = (variable, code);
        definitions.Add(new TopForm(variable, code));
        return variable;
    }

    public Expr Rewrite(Expr code) => code.RewriteBottomUp(expr =>
        expr is Call { Callee: Call { Callee: Ref { Variable: Global { Key: "$cell-ref" } } } read } call
        && read.Arguments is [Const { Value.Ref: Cell cell }]
        && latest.TryGetValue(cell, out var known) && known.Code.ClauseFor(call.Arguments.Length) is not null
            ? Guard(call, read.Arguments[0], new Ref(read.At, known.Variable))
            : expr);

    private Expr Guard(Call call, Expr cell, Ref procedure) => Make.WithOperands(call.At, call.Arguments, operands =>
    {
        var holds = new Ref(call.At, libraries.FindGlobal(Library.CoreKey, "$cell-holds?"));
        return new If(
            call.At,
            new Call(call.At, holds, [cell, procedure]),
            new Call(call.At, procedure, operands),
            call with { Arguments = operands });
    });
}
