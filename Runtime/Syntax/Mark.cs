using System.Runtime.CompilerServices;

namespace Sickle.Syntax;

/// <summary>Tells the identifiers that one macro use introduced from all others.</summary>
internal sealed class Mark
{
    public Mark() => Hash = RuntimeHelpers.GetHashCode(this);

    public Mark(string unit, int serial) => (Unit, Serial, Hash) = (unit, serial, serial);

    /// <summary>Put on a transformer's input, where it cancels the mark that is put on the output.</summary>
    public static Mark Anti { get; } = new("", -1);

    /// <summary>With <see cref="Serial"/>, its identity in assemblies; null until it is first written to one.</summary>
    public string? Unit { get; private set; }

    public int Serial { get; private set; }

    public int Hash { get; }

    public bool IsAnti => Serial < 0;

    public void Publish(string unit, int serial) => (Unit, Serial) = (unit, serial);

    public bool IsSame(Mark other) => this == other || (Serial != 0 && Serial == other.Serial && Unit == other.Unit);
}
