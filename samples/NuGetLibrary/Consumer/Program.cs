using Acme;
using Sickle;

var (width, depth) = (Intervals.Within(10, 1), Intervals.Within(20, 2));
Show("area", Intervals.Multiply(width, depth));
Show("fence", Home.Garden.FenceLength(width, depth));

static void Show(string name, Value interval) =>
    Console.WriteLine($"{name}: {Intervals.LowerBound(interval)} to {Intervals.UpperBound(interval)}");
