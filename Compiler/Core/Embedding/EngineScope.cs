using Sickle.Compiler.Hosting;
using Sickle.Control;
using Sickle.Hosting;
using Sickle.Ports;
using Sickle.Ports.Devices;

namespace Sickle.Compiler.Embedding;

/// <summary>
/// The dynamic state that an engine's code runs in: its evaluator, its ports and its recursion limit.
/// </summary>
internal sealed unsafe class EngineScope
{
    private readonly IEvaluator evaluator;
    private readonly Value input, output, error, recursionLimit;

    public EngineScope(SchemeEngineOptions options, IEvaluator evaluator)
    {
        this.evaluator = evaluator;
        recursionLimit = options.RecursionLimit switch
        {
            null => Value.False,
            > 0 and { } frames => RecursionLimit.Allow(frames),
            _ => throw new ArgumentOutOfRangeException(nameof(options), "The recursion limit must be positive."),
        };
        input = new Value(new TextualPort(
            "stdin",
            Direction.Input,
            options.Input is { } reader ? new ReaderDevice(reader) : new StandardTextInput()));
        output = OutputPort("stdout", options.Output, StandardOutput.Out);
        error = OutputPort("stderr", options.Error, StandardOutput.Error);
    }

    public Value TopLevel { get; set; }

    /// <summary>The procedure, made to enter this scope whoever calls it.</summary>
    public Procedure Bind(Procedure procedure) => procedure as Bound ?? new Bound(this, procedure);

    public Value Unbind(Value value) => value.Ref is Bound own && own.Scope == this ? new Value(own.Body) : value;

    /// <summary>
    /// Binds each mention of <c>eval</c> and its kin. The host may call a script's closure outside the scope, and the
    /// closure must not reach the process's evaluator then, which imports anything.
    /// </summary>
    public Unit Confine(Unit unit, LibrarySet libraries)
    {
        return unit.MapForms(form => form.RewriteBottomUp(expr => expr switch
        {
            Ref { Variable: Global global } when libraries.ReachesCompiler(expr)
                && libraries.ByKey(global.Home.Key)!.IsBuiltIn => Bound(expr),

            // A parameter such as current-eval gives out the kin of eval too.
            Call
            {
                Arguments: [],
                Callee: Call { Callee: Const { Value.Ref: Binder }, Arguments: [Ref { Variable: Global global }] },
            } when !global.Known.IsProcedure => Bound(expr),
            _ => expr,
        }));

        Call Bound(Expr expr) => new(expr.At, new Const(expr.At, new Value(new Binder(this))), [expr]);
    }

    private static Value OutputPort(string name, TextWriter? writer, StandardOutput console) => new(new TextualPort(
        name, Direction.Output, writer is null ? new StandardTextOutput(console) : new WriterDevice(writer)));

    private static Value Leave(Context context, Frame frame, Value result)
    {
        Parameter.Restore(context, ((Frame1)frame).V0);
        return result;
    }

    private Value Run(Context context, Procedure body, ReadOnlySpan<Value> arguments)
    {
        if (Evaluation.EngineEvaluator.Get(context).Ref == evaluator)
        {
            return body.Apply(context, arguments);
        }

        var outer = Parameter.Bindings(context);
        Parameter.Bind(context, Evaluation.EngineEvaluator, new Value(evaluator));
        Parameter.Bind(context, Evaluation.EngineTopLevel, TopLevel);
        Parameter.Bind(context, RecursionLimit.Override, recursionLimit);
        Parameter.Bind(context, StandardPorts.CurrentInput, input);
        Parameter.Bind(context, StandardPorts.CurrentError, error);
        Parameter.Bind(context, StandardPorts.CurrentOutput, output);
        var result = body.Apply(context, arguments);
        if (result.IsUnwind)
        {
            return Suspend.With1(context, &Leave, 0, outer);
        }

        Parameter.Restore(context, outer);
        return result;
    }

    private sealed class Bound(EngineScope scope, Procedure body) : Procedure
    {
        public EngineScope Scope => scope;

        public Procedure Body => body;

        public override string? Name => body.Name;

        internal override int[] Arities => body.Arities;

        public override string ToString() => body.ToString();

        internal override Value InvokeMany(Context context, ReadOnlySpan<Value> arguments) =>
            scope.Run(context, body, arguments);
    }

    /// <summary>A parameter stays as it is, so that <c>parameterize</c> binds it in one thread alone.</summary>
    private sealed class Binder(EngineScope scope) : Procedure
    {
        internal override Value Invoke1(Context context, Value a) =>
            a.Ref is Procedure procedure and not Parameter ? new Value(scope.Bind(procedure)) : a;
    }
}
