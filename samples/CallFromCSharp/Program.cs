using Algebra;
using Sickle;

// The libraries (algebra formulas) and (algebra calculus) are the classes Algebra.Formulas and Algebra.Calculus.
Value formula = Formulas.Parse("x^3 - 2*x - 5");
Console.WriteLine($"f(x)   = {(string)Formulas.FormulaToString(formula)}, or in Scheme {formula}");
Console.WriteLine($"f'(x)  = {(string)Formulas.FormulaToString(Calculus.Derivative(formula))}");
Console.WriteLine($"f''(x) = {(string)Formulas.FormulaToString(Calculus.Derivative(formula, order: 2))}");

// A Scheme closure becomes a delegate.
var f = Calculus.FormulaToProcedure(formula).To<Func<double, double>>();
Console.WriteLine($"f(3)   = {f(3)}");

// A delegate becomes a procedure, and a record type is a class.
var root =
    (Calculus.Root)Calculus.FindRoot(formula, 2, Value.From((double x) => Console.WriteLine($"  trying {x:F6}")));
Console.WriteLine($"f({(double)root.X:F6}) = 0, after {root.Steps} steps");

// C# builds Scheme data, and gets exact fractions back.
Value sine = Value.List(Value.Symbol("sin"), Value.Symbol("x"));
Console.WriteLine($"The series of sin(x) starts {Calculus.TaylorCoefficients(sine, 6)}");

try
{
    Formulas.Parse("2 * (x + 1");
}
catch (SchemeException error)
{
    Console.WriteLine($"Refused: {error.Message}");
}
