using System.Reflection;
using System.Text;
using Sickle.Compiler.Emit;

namespace Sickle.Compiler.Interpreting;

/// <summary>Gives interpreted code the variables of libraries, from the members that their classes have.</summary>
/// <param name="classOf">Loads the class of a library.</param>
/// <param name="needsStart">Whether a library has anything to run first.</param>
internal sealed class LibraryValues(Func<UnitId, Type> classOf, Func<UnitId, bool> needsStart)
{
    private const BindingFlags Static = BindingFlags.NonPublic | BindingFlags.Static;

    private readonly Dictionary<Global, Node> nodes = [];
    private readonly Dictionary<UnitId, Action?> starts = [];

    public Action? StartOf(UnitId library) => starts.TryGetValue(library, out var known)
        ? known
        : starts[library] = needsStart(library)
            ? classOf(library).GetMethod(UnitSymbols.EnsureName, Static)!.CreateDelegate<Action>()
            : null;

    public Node NodeFor(Global global) =>
        nodes.TryGetValue(global, out var known) ? known : nodes[global] = new GlobalNode(
            global.Known.IsProcedure ? ProcedureReader(global) : VariableReader(global), global.IsAssigned);

    // By its full name, since asking a class for one nested class loads them all.
    private Func<Value> ProcedureReader(Global global)
    {
        var home = classOf(global.Home);
        return () =>
        {
            var name = new StringBuilder(home.FullName).Append('+');
            foreach (var character in UnitSymbols.SingletonClassName(global.Key))
            {
                name.Append(",+&*[]\\".Contains(character, StringComparison.Ordinal) ? "\\" : "").Append(character);
            }

            var type = home.Assembly.GetType(name.ToString(), throwOnError: true)!;
            return new Value(type.GetField(ClosureClass.SingletonName, Static)!.GetValue(null)!);
        };
    }

    private Func<Value> VariableReader(Global global)
    {
        var home = classOf(global.Home);
        var reference = home.GetField(UnitSymbols.Safe(global.Key), Static)!;
        var bits = home.GetField(UnitSymbols.BitsName(global), Static)!;
        return () => new Value(reference.GetValue(null), (long)bits.GetValue(null)!);
    }
}
