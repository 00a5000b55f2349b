namespace Sickle.Primitives;

/// <summary>Symbols and booleans.</summary>
internal static class Symbols
{
    [Primitive("boolean?", Traits.Pure)]
    public static bool IsBoolean(Value value) => value.IsBoolean;

    [Primitive("boolean=?", Traits.Chains)]
    public static bool AreSameBoolean(Who who, Value left, Value right) => left.IsBoolean && right.IsBoolean
        ? left.Is(right)
        : throw Violation.WrongType(who, left.IsBoolean ? right : left, "a boolean");

    [Primitive("symbol?", Traits.Pure)]
    public static bool IsSymbol(Value value) => value.Ref is Symbol;

    [Primitive("symbol=?", Traits.Foldable | Traits.Chains)]
    public static bool AreSameSymbol(Symbol left, Symbol right) => left == right;

    [Primitive("symbol->string")]
    public static SchemeString Name(Symbol symbol) => symbol.Text;

    [Primitive("string->symbol")]
    public static Symbol Intern(SchemeString name) => Symbol.Intern(name.ToString());
}
