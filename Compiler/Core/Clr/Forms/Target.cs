using Sickle.Compiler.Clr.Metadata;
using Sickle.Compiler.Clr.Resolution;

namespace Sickle.Compiler.Clr.Forms;

/// <summary>What a form uses a member of.</summary>
/// <param name="Type">The type that is searched.</param>
/// <param name="Receiver">Null for a static member.</param>
internal sealed record Target(Type Type, Argument? Receiver)
{
    public bool IsStatic => Receiver is null;

    public Type? ReceiverType => IsStatic ? null : Type;

    /// <summary>The operands before the member's own.</summary>
    public Argument[] Operands => Receiver is null ? [] : [Receiver];

    public string NameOf(string member) => $"{Spelling.Name(Type)}.{member}";
}
