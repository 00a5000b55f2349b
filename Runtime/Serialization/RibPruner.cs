using Sickle.Syntax;

namespace Sickle.Serialization;

/// <summary>
/// Cuts ribs down to the entries that the symbols and marks of one blob can reach. The parts of a rib are its library's
/// key or #f, and then for each entry its name, its label, a count of marks and those marks, oldest first.
/// </summary>
internal sealed class RibPruner
{
    private readonly List<Symbol> symbolsInOrder = [];
    private readonly HashSet<Symbol> symbols = [];
    private readonly HashSet<(string?, int)> marks = [];

    public static Rib Join(ReadOnlySpan<Value> parts)
    {
        var rib = parts[0].Ref is string libraryKey ? new PrunedLibraryRib(libraryKey) : new Rib { IsSealed = true };
        for (var i = 1; i < parts.Length;)
        {
            var (name, label, count) = ((Symbol)parts[i].Ref!, (Label)parts[i + 1].Ref!, (int)parts[i + 2].Bits);
            Wrap? entryMarks = null;
            for (i += 3; count > 0; count--)
            {
                entryMarks = new Wrap((Mark)parts[i++].Ref!, null, entryMarks);
            }

            rib.Bind(name, entryMarks, label);
        }

        return rib;
    }

    public void Keep(Symbol symbol)
    {
        if (symbols.Add(symbol))
        {
            symbolsInOrder.Add(symbol);
        }
    }

    public void Keep(Mark published) => marks.Add((published.Unit, published.Serial));

    public Value[] Split(Rib rib)
    {
        List<Value> parts = [rib.LibraryKey is { } key ? new Value(key) : Value.False];
        for (var entry = rib.Newest; entry is not null; entry = entry.Older)
        {
            if (entry is { Marks: not null, Label: not null } && symbols.Contains(entry.Name)
                && Reachable(entry.Marks) is { } all)
            {
                parts.AddRange([new Value(entry.Name), new Value(entry.Label), Value.Fixnum(all.Count), .. all]);
            }
        }

        // Asking for each symbol takes in the imports too, but most ribs are small and have none.
        var wanted = rib.HasOnlyEntries ? OwnNames(rib) : symbolsInOrder;
        foreach (var symbol in rib.KeptNames is null ? wanted : wanted.Union(rib.KeptNames))
        {
            if (rib.Find(symbol, null) is { } label)
            {
                parts.AddRange([new Value(symbol), new Value(label), Value.Fixnum(0)]);
            }
        }

        return [.. parts];
    }

    private List<Symbol> OwnNames(Rib rib)
    {
        List<Symbol> names = [];
        for (var entry = rib.Newest; entry is not null; entry = entry.Older)
        {
            if (entry.Marks is null && symbols.Contains(entry.Name))
            {
                names.Add(entry.Name);
            }
        }

        return names;
    }

    private Stack<Value>? Reachable(Wrap entryMarks)
    {
        Stack<Value> all = [];
        for (var node = entryMarks; node is not null; node = node.Next?.Marks)
        {
            if (!marks.Contains((node.Mark!.Unit, node.Mark.Serial)))
            {
                return null;
            }

            all.Push(new Value(node.Mark));
        }

        return all;
    }
}
