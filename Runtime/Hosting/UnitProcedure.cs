using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Sickle.Hosting;

/// <summary>
/// Runs the class of a program or an expression. Holding the type keeps a collectible assembly loaded.
/// </summary>
internal sealed unsafe class UnitProcedure(
    [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.NonPublicMethods)] Type unit) : Procedure
{
    internal override Value Invoke0(Context context)
    {
        var start = unit.GetMethod(CompiledNames.StartMethod, BindingFlags.NonPublic | BindingFlags.Static)!;
        var result = ((delegate*<Context, Value>)start.MethodHandle.GetFunctionPointer())(context);
        GC.KeepAlive(start);
        return result;
    }
}
