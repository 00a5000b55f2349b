namespace Sickle.Syntax;

/// <summary>A variable that <c>meta</c> defines. It exists only while code is expanded.</summary>
internal sealed class MetaVariable(string name)
{
    private Value? content;
    private int activeInitializers;

    /// <summary>Computes its first value; null while that is being expanded.</summary>
    public Func<Value>? Initializer { get; set; }

    /// <param name="place">The variable, or in code that an assembly may hold, its label.</param>
    [Primitive("$meta-ref")]
    public static Value Get(Value place) => At(place).Force();

    [Primitive("$meta-set!")]
    public static void Set(Value place, Value value)
    {
        var variable = At(place);
        variable.Force();
        variable.content = value;
    }

    public Value Force()
    {
        // The first use of a compiled library runs its other definitions too, and they may come back here once.
        if (content is null && Initializer is { } initialize && activeInitializers < 2)
        {
            activeInitializers++;
            try
            {
                var first = initialize();
                content ??= first;
            }
            finally
            {
                activeInitializers--;
            }
        }

        return content ?? throw Violation.Assertion(null, "variable is used before it has a value", Symbol.Named(name));
    }

    public override string ToString() => $"#<meta {name}>";

    private static MetaVariable At(Value place) => place.Ref as MetaVariable
        ?? RunningExpansion.Current?.FindMetaVariable((Label)place.Ref!)
        ?? throw Violation.Assertion(null, "a meta variable is used outside the expansion that it belongs to");
}
