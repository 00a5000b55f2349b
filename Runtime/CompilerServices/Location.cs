using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Sickle.CompilerServices;

/// <summary>Holds an assigned variable that closures or heap frames share.</summary>
[Expected("a variable's location")]
[DebuggerDisplay("{Content}")]
internal sealed class Location(Value content)
{
    public Value Content = content;

    [Primitive("$location", Traits.Removable)]
    public static Location Make(Value content) => new(content);

    [Primitive("$location-ref")]
    public static Value Read(Location location) => location.Content;

    [Primitive("$location-set!")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write(Location location, Value content) => Heap.Store(ref location.Content, content);
}
