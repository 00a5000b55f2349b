using System.Globalization;
using static Sickle.Tests.Differential.Kind;
using BigInteger = System.Numerics.BigInteger;

namespace Sickle.Tests.Differential;

/// <summary>Literals, and calls of standard procedures. No operation more than adds to the size of a value.</summary>
internal sealed class DataForms(ProgramGenerator make)
{
    private const string Modulus = "1180591620717411303449";

    private static readonly Kind[] Unmixed = [Integer, Integer, Flonum, Flonum, Kind.Boolean, List, Vector, Point];

    public string Literal(Kind kind, Scope scope) => kind switch
    {
        Integer => make.OneIn(4) ? NearAnEdge() : Text(make.Below(14) - 4),
        Flonum => make.Pick("0.0", "-0.0", "1.0", "-2.5", "0.1", "3.75", "1e18", "9223372036854775808.0", "1e308"),
        Kind.Boolean => make.Pick("#t", "#f"),
        List => make.Pick("'()", "'(1)", "'(3 -1 2)", $"'(0 {NearAnEdge()})"),
        Vector => $"(vector {Literal(Integer, scope)} 1 {Literal(Integer, scope)})",
        Point => make.Pick($"(make-point {Literal(Integer, scope)} 2)", "(make-spot 3 4 5)"),
        Mixed => Literal(make.Pick(Unmixed), scope),
        _ => make.OneIn(3) ? make.Pick("-", "abs", "+", "values") : make.Lambda(1, Integer, Called(scope)),
    };

    public string Operation(Kind kind, Scope scope) => kind switch
    {
        Integer => !scope.IsPure && make.OneIn(3) ? Observation(scope) : Arithmetic(scope),
        Flonum => FlonumOperation(scope),
        Kind.Boolean => Predicate(scope),
        List => ListOperation(scope),
        Vector => make.Either(
            () => make.Apply("vector", scope, Integer, Integer, Integer),
            () => make.Apply("make-vector 3", scope, Integer),
            () => scope.IsPure ? Literal(kind, scope) : make.Apply($"vector-map {Pure(1, scope)}", scope, Vector)),
        Point => make.Either(
            () => make.Apply("make-point", scope, Integer, Integer),
            () => make.Apply("make-spot", scope, Integer, Integer, Integer)),
        Mixed => make.Expression(make.Pick(Unmixed), scope),
        _ => make.Lambda(1, Integer, Called(scope)),
    };

    private static string Text(BigInteger number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>Making a closure is pure whatever its body does; only impure code calls a function.</summary>
    private static Scope Called(Scope scope) => scope with { IsPure = false, Depth = scope.Depth - 1 };

    private string NearAnEdge() => Text(
        ((BigInteger.One << make.Pick(31, 32, 53, 60, 62, 63, 63, 63, 64)) * make.Pick(1, -1)) + make.Below(3) - 1);

    private string Pure(int arity, Scope scope, Kind result = Integer) => make.Lambda(arity, result, scope.Pure);

    private string Few(Scope scope) => $"(few {make.Expression(List, scope)})";

    private string Arithmetic(Scope scope) => make.Either(
        () => make.Apply(make.Pick("+", "-"), scope, Integer, Integer),
        () => make.Apply(make.Pick("+", "-", "min", "max"), scope, Integer, Integer, Integer),
        () => make.Apply(make.Pick("-", "abs", "+ 1", "+ -1", "* 2", "* -1", "bitwise-not"), scope, Integer),
        () => $"(mod0 {make.Apply("*", scope, Integer, Integer)} {Modulus})",
        () => $"({make.Pick("div", "mod", "div0", "mod0")} {make.Integer(scope)} "
            + $"{make.Pick("-1", "2", "-7", NearAnEdge())})",
        () => make.Apply(make.Pick("bitwise-and", "bitwise-ior", "bitwise-xor"), scope, Integer, Integer),
        () => $"(bitwise-arithmetic-shift {make.Integer(scope)} {make.Pick("1", "-1", "31", "63", "-63", "-64")})",
        () => $"({make.Pick("fx+", "fx-", "fx*", "fxand", "fxdiv")} (mod0 {make.Integer(scope)} 1000) "
            + $"{make.Pick("3", "-8")})",
        () => make.Apply("whole", scope, Flonum),
        () => make.Apply(make.Pick("length", "apply +", "apply max 0", "fold-left - 0"), scope, List),
        () => make.Apply("point-x", scope, Point),
        () => $"({make.Pick("car", "cadr")} {make.Apply("list", scope, Integer, Integer)})",
        () => $"({make.Pick("fold-left", "fold-right")} {make.Lambda(2, Integer, scope)} 1 {Few(scope)})");

    private string Observation(Scope scope) => make.Either(
        () => $"(vector-ref {make.Expression(Vector, scope)} {make.Below(3)})",
        () => make.Apply("point-y", scope, Point),
        () => $"({ProgramGenerator.Spaced(make.Unordered(scope, Function, Integer))})",
        () => make.Apply("apply", scope, Function)[..^1] + $" (list {make.Integer(scope.Pure)}))");

    // An exact operand is never zero, because (* 0 x) and (+ 0 -0.0) have more than one right answer.
    private string FlonumOperation(Scope scope) => make.Either(
        () => make.Apply(make.Pick("+", "-", "*", "/", "fl+", "fl-", "fl*", "fl/"), scope, Flonum, Flonum),
        () => make.Apply(make.Pick("-", "abs", "flabs", "floor", "fltruncate", "* 3", "- 1"), scope, Flonum),
        () => $"({make.Pick("+", "*", "/")} (+ 1 (mod {make.Integer(scope)} 100)) "
            + $"{make.Expression(Flonum, scope.Pure)})",
        () => $"(inexact (mod0 {make.Integer(scope)} 9007199254740992))");

    private string Predicate(Scope scope) => make.Either(
        () => make.Apply(make.Pick("<", "<=", "=", ">", ">=", "eqv?", "equal?"), scope, Integer, Integer),
        () => make.Apply(make.Pick("<", "<=", "="), scope, Integer, Integer, Integer),
        () => make.Apply(make.Pick("zero?", "even?", "odd?", "negative?", "positive?"), scope, Integer),
        () => make.Apply(make.Pick("<", ">=", "=", "fl<?", "fl>=?", "fl=?"), scope, Flonum, Flonum),
        () => make.Apply(
            make.Pick("null?", "pair?", "flonum?", "vector?", "point?", "spot?", "procedure?", "not"),
            scope,
            make.AnyKind()),
        () => make.Apply("equal?", scope, List, List),
        () => $"({make.Pick("and", "or")} {make.Test(scope)} {make.Test(scope)})",
        () => $"({make.Pick("exists", "for-all")} {make.Lambda(1, Kind.Boolean, scope)} {Few(scope)})");

    private string ListOperation(Scope scope) => make.Either(
        () => make.Apply("cons", scope, Integer, List),
        () => make.Apply("list", scope, Integer, Integer, Integer),
        () => make.Apply(make.Pick("reverse", "list-sort <", "apply list 1", "append '(7)"), scope, List),
        () => $"(map {Pure(1, scope)} {Few(scope)})",
        () => $"(map {Pure(2, scope)} '(1 2) {make.Apply("list", scope, Integer, Integer)})",
        () => $"(filter {Pure(1, scope, Kind.Boolean)} {Few(scope)})",
        () => $"`(1 ,@{Few(scope)} ,{make.Integer(scope.Pure)})",
        () => scope.IsPure ? Literal(List, scope) : make.Apply("vector->list", scope, Vector));
}
