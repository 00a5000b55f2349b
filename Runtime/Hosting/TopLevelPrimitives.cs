using Sickle.Syntax;

namespace Sickle.Hosting;

/// <summary>The compiler's side of <see cref="TopLevelPrimitives"/>.</summary>
internal interface IEnvironments
{
    /// <summary>The cell of a defined variable, or one of the symbols import, keyword and unbound.</summary>
    Value Lookup(Symbol name, Value environment);

    /// <summary>The variable of a name. With <paramref name="binds"/>, it hides whatever else the name meant.</summary>
    Cell CellOf(Symbol name, Value environment, bool binds);

    /// <summary>A macro's transformer, or else something that only <see cref="Bind"/> has a use for.</summary>
    Value BindingOf(Symbol name, Value environment);

    /// <summary>False if the binding is neither a transformer nor a result of <see cref="BindingOf"/>.</summary>
    bool Bind(Symbol name, Value binding, Value environment);

    /// <summary>What a name stands for, in a few words for a user.</summary>
    string Describe(Symbol name, Value environment);

    /// <summary>A sentence on what may have been meant by a name that is not bound, if anything.</summary>
    string? Suggest(Symbol name, Value environment);

    Value Names(Value environment);

    Value Copy(Value environment, bool isMutable, Symbol[]? names);

    Value Expand(Value datum, Value environment, bool optimizes);
}

/// <summary>Reads and changes the bindings of environments. The Scheme callers check the arguments.</summary>
internal static class TopLevelPrimitives
{
    private static IEnvironments Environments => Evaluation.Evaluator.Environments;

    [Primitive("$top-level-lookup", Traits.Evaluates)]
    public static Value Lookup(Symbol name, Value environment) => Environments.Lookup(name, environment);

    [Primitive("$top-level-cell", Traits.Evaluates)]
    public static Cell CellOf(Symbol name, Value environment, bool binds) =>
        Environments.CellOf(name, environment, binds);

    [Primitive("$top-level-binding", Traits.Evaluates)]
    public static Value BindingOf(Symbol name, Value environment) => Environments.BindingOf(name, environment);

    [Primitive("$top-level-bind!", Traits.Evaluates)]
    public static bool Bind(Symbol name, Value binding, Value environment) =>
        Environments.Bind(name, binding, environment);

    [Primitive("$top-level-suggestion", Traits.Evaluates)]
    public static Value Suggest(Symbol name, Value environment) =>
        Environments.Suggest(name, environment) is { } sentence ? SchemeString.Of(sentence) : Value.False;

    [Primitive("environment-symbols", Traits.Evaluates)]
    public static Value Names(SchemeEnvironment environment) => Environments.Names(new Value(environment));

    [Primitive("$top-level-copy", Traits.Evaluates)]
    public static Value Copy(Value environment, bool isMutable, Value names) => Environments.Copy(
        environment,
        isMutable,
        names.IsFalse ? null : Array.ConvertAll(Pair.ToArray("copy-environment", names), name => (Symbol)name.Ref!));

    [Primitive("$top-level-expand", Traits.Evaluates)]
    public static Value Expand(Value datum, Value environment, bool optimizes) =>
        Environments.Expand(datum, environment, optimizes);
}
