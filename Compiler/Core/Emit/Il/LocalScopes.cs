using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Sickle.Compiler.Emit.Il;

/// <summary>A variable that a debugger should show, and those bound before it.</summary>
internal sealed class NamedSlot(string name, Slot slot, NamedSlot? outer)
{
    public string Name { get; } = name;

    public Slot Slot { get; } = slot;

    public NamedSlot? Outer { get; } = outer;
}

/// <summary>
/// Writes one method's scopes to the PDB. Rarely run code is moved out of line, so the scopes of the source do not nest
/// in the IL; instead each stretch of instructions lists every variable that it sees.
/// </summary>
internal sealed class LocalScopes
{
    /// <summary>Keeps the PDB of a body with thousands of variables from growing quadratically.</summary>
    private const int MostVisible = 200;

    private readonly List<(Instruction Start, List<NamedSlot> Visible)> stretches = [];

    /// <summary>
    /// Says what is in scope from an instruction on. Only the slots that hold a value there are shown.
    /// </summary>
    public void Note(Instruction start, NamedSlot? innermost, Func<Slot, bool> holdsValue)
    {
        List<NamedSlot> visible = [];
        HashSet<string> names = [];
        for (var (next, count) = (innermost, 0); next is not null && count < MostVisible; next = next.Outer, count++)
        {
            if (names.Add(next.Name) && holdsValue(next.Slot))
            {
                visible.Insert(0, next);
            }
        }

        if (stretches.Count == 0 || !stretches[^1].Visible.SequenceEqual(visible))
        {
            stretches.Add((start, visible));
        }
    }

    public void WriteTo(MethodDefinition method, Dictionary<Slot, VariableDefinition> locals)
    {
        var whole = method.DebugInformation.Scope = new ScopeDebugInformation(method.Body.Instructions[0], null);
        HashSet<string> names = [];
        foreach (var (index, (start, visible)) in stretches.Index())
        {
            var scope = new ScopeDebugInformation(
                start, index + 1 < stretches.Count ? stretches[index + 1].Start : null);
            foreach (var variable in visible.Where(variable => locals.ContainsKey(variable.Slot)))
            {
                scope.Variables.Add(new VariableDebugInformation(locals[variable.Slot], variable.Name));
                names.Add(variable.Name);
            }

            if (scope.HasVariables)
            {
                whole.Scopes.Add(scope);
            }
        }

        // A debugger shows arguments everywhere, also where a loop or a box has taken over the name.
        foreach (var parameter in method.Parameters.Where(parameter => names.Contains(parameter.Name)))
        {
            parameter.Name += $"{CompiledNames.Suffix}initial";
        }
    }
}
