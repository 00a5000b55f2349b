using System.Reflection;
using System.Runtime.CompilerServices;
using Sickle.Compiler.Ir;
using Sickle.CompilerServices;
using Sickle.Values;
using Scope = System.Collections.Immutable.ImmutableDictionary<
    Sickle.Compiler.Ir.Variable, System.Runtime.CompilerServices.StrongBox<Sickle.Value>>;

namespace Sickle.Tests.Unit.Expansion;

/// <summary>Runs the expander's output directly, so that its tests do not depend on the back end.</summary>
internal sealed class IrInterpreter
{
    private readonly Dictionary<Variable, Value> globals = [];

    public static ILookup<string, MethodInfo> Primitives { get; } = typeof(Value).Assembly.GetTypes()
        .SelectMany(type => type.GetMethods(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic))
        .SelectMany(
            method => method.GetCustomAttributes<PrimitiveAttribute>(), (method, attribute) => (method, attribute))
        .ToLookup(found => found.attribute.Name, found => found.method);

    public Value Run(Sickle.Compiler.Ir.Unit unit) => unit.Forms.Aggregate(
        Value.Void, (_, form) =>
            form.Target is null ? Evaluate(form.Value) : globals[form.Target] = Evaluate(form.Value));

    public Value Evaluate(Expr expr) => Evaluate(expr, Scope.Empty);

    private Value Evaluate(Expr expr, Scope scope)
    {
        switch (expr)
        {
            case Const constant:
                return constant.Value;
            case Ref { Variable: Global global }:
                return globals.TryGetValue(global, out var value) ? value : new Value(new Builtin(global.Name));
            case Ref local:
                return scope[local.Variable].Value;
            case Assign { Variable: Global global } assign:
                return globals[global] = Evaluate(assign.Value, scope);
            case Assign assign:
                return scope[assign.Variable].Value = Evaluate(assign.Value, scope);
            case If branch:
                return Evaluate(Evaluate(branch.Test, scope).IsTrue ? branch.Then : branch.Else, scope);
            case Seq seq:
                return seq.Effects.Add(seq.Result).Aggregate(Value.Void, (_, step) => Evaluate(step, scope));
            case Lambda lambda:
                return new Value(new Closure(this, lambda, scope));
            case Call call:
                var arguments = call.Arguments.Select(argument => Evaluate(argument, scope)).ToArray();
                return ((Procedure)Evaluate(call.Callee, scope).Ref).Apply(Context.Current, arguments);
            default:
                var (bindings, body) = expr is Let let
                    ? (let.Bindings, let.Body)
                    : (((Letrec)expr).Bindings, ((Letrec)expr).Body);
                scope = scope.AddRange(
                    bindings.Select(binding => KeyValuePair.Create(binding.Variable, new StrongBox<Value>())));
                bindings.ToList().ForEach(binding => scope[binding.Variable].Value = Evaluate(binding.Init, scope));
                return Evaluate(body, scope);
        }
    }

    private sealed class Closure(IrInterpreter interpreter, Lambda lambda, Scope scope) : Procedure
    {
        public override string Name => lambda.Name;

        internal override Value InvokeMany(Context context, ReadOnlySpan<Value> arguments)
        {
            var given = arguments.ToArray();
            var clause = lambda.Clauses.First(clause => Arity.Accepts(clause.Arity, given.Length));
            Value[] values =
                [.. given[..clause.Parameters.Length], Pair.List(given.AsSpan(clause.Parameters.Length))];
            var bound =
                clause.Variables.Zip(values, (name, value) => KeyValuePair.Create(name, new StrongBox<Value>(value)));
            return interpreter.Evaluate(clause.Body, scope.AddRange(bound));
        }
    }

    private sealed class Builtin(string name) : Procedure
    {
        internal override Value InvokeMany(Context context, ReadOnlySpan<Value> arguments)
        {
            var given = arguments.ToArray();
            var primitive = new Primitive(name, Primitives[name].Select(method => (method, Traits.None)));
            var clause = primitive.For(given.Length) ?? throw WrongArgumentCount(given);
            object[] all =
            [
                .. clause.Supplied.Select(type => type == typeof(Who) ? (object)new Who(name) : context),
                .. clause.Parameters.Zip(given, Convert),
                .. clause.HasRest ? [given[clause.Required..]] : Array.Empty<object>(),
            ];
            return clause.Method.Invoke(null, BindingFlags.DoNotWrapExceptions, null, all, null) switch
            {
                null => Value.Void,
                Value value => value,
                bool truth => Value.Boolean(truth),
                int number => Value.Fixnum(number),
                long number => Value.Fixnum(number),
                var other => new Value(other),
            };
        }

        private static object Convert(Type type, Value value) =>
            type == typeof(Value) ? value
            : type == typeof(int) ? (int)value.Bits
            : type == typeof(long) ? value.Bits
            : type == typeof(bool) ? value.IsTrue
            : value.Ref;
    }
}
