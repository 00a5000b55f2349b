namespace Sickle.Compiler.Passes;

/// <summary>Which of a group of recursive bindings refer to which.</summary>
internal static class BindingGraph
{
    public static Dictionary<Variable, int> Positions(IReadOnlyList<Binding> bindings)
    {
        Dictionary<Variable, int> positions = [];
        for (var i = 0; i < bindings.Count; i++)
        {
            positions[bindings[i].Variable] = i;
        }

        return positions;
    }

    /// <summary>For each binding, the positions of those that its init mentions.</summary>
    public static List<int>[] References(IReadOnlyList<Binding> bindings, Dictionary<Variable, int> positions) =>
    [
        .. bindings.Select(binding =>
        {
            List<int> mentioned = [];
            binding.Init.Visit(expr =>
            {
                if (expr.UsedVariable() is { } variable && positions.TryGetValue(variable, out var position))
                {
                    mentioned.Add(position);
                }

                return true;
            });
            return mentioned;
        }),
    ];

    /// <summary>The strongly connected components (Tarjan's method), each after all that it refers to.</summary>
    public static List<List<int>> Components(List<int>[] edges)
    {
        const int Finished = int.MaxValue;
        List<List<int>> components = [];
        List<int> open = [];
        var low = new int[edges.Length];
        for (var node = 0; node < edges.Length; node++)
        {
            Explore(node);
        }

        return components;

        int Explore(int node)
        {
            if (low[node] != 0)
            {
                return low[node];
            }

            if (StackGuard.IsLow)
            {
                return StackGuard.OnFreshStack(node, Explore);
            }

            open.Add(node);
            var height = low[node] = open.Count;
            foreach (var next in edges[node])
            {
                low[node] = Math.Min(Explore(next), low[node]);
            }

            if (low[node] == height)
            {
                var component = open[(height - 1)..];
                open.RemoveRange(height - 1, component.Count);
                component.ForEach(member => low[member] = Finished);
                component.Sort();
                components.Add(component);
            }

            return low[node];
        }
    }
}
