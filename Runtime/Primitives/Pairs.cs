namespace Sickle.Primitives;

/// <summary>Pairs and the other basics that the compiler has inline code for.</summary>
internal static class Pairs
{
    [Primitive("cons", Traits.Removable)]
    public static Pair Cons(Value car, Value cdr) => new(car, cdr);

    [Primitive("car")]
    public static Value Car(Pair pair) => pair.Car;

    [Primitive("cdr")]
    public static Value Cdr(Pair pair) => pair.Cdr;

    [Primitive("set-car!")]
    public static void SetCar(Pair pair, Value value) => pair.Car = value;

    [Primitive("set-cdr!")]
    public static void SetCdr(Pair pair, Value value) => pair.Cdr = value;

    [Primitive("pair?", Traits.Pure)]
    public static bool IsPair(Value value) => value.Ref is Pair;

    [Primitive("null?", Traits.Pure)]
    public static bool IsNull(Value value) => value.IsNil;

    [Primitive("list", Traits.Removable)]
    public static Value List(params Value[] items) => Pair.List(items);

    [Primitive("eq?", Traits.Pure)]
    public static bool AreSame(Value left, Value right) => left.Is(right);

    [Primitive("not", Traits.Pure)]
    public static bool Not(Value value) => value.IsFalse;
}
