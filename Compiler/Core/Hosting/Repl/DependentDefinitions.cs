using Sickle.Compiler.Expansion;

namespace Sickle.Compiler.Hosting.Repl;

/// <summary>
/// Compiled code refers to an import directly, so it would miss a later definition of that name, or a new version of
/// its library. This evaluates the procedure definitions that use such a name again, which has no other effect.
/// </summary>
internal sealed class DependentDefinitions(EvalEnvironment scope, LibrarySet libraries, Func<Value, Procedure> compile)
{
    private readonly Dictionary<Cell, Definition> definitions = [];

    /// <summary>Imported names that a definition has hidden. Each waits here until it has a value.</summary>
    private readonly List<Cell> shadowing = [];

    private readonly HashSet<Symbol> usedImports = [];
    private int importCount = scope.ImportCount;
    private bool isRefreshing;

    public void Note(Value form, Expr expression)
    {
        ImmutableArray<Expr> steps = expression is Seq seq ? [.. seq.Effects, seq.Result] : [expression];
        foreach (var step in steps)
        {
            if (DirectCalls.AsDefinition(step) is not var (cell, value))
            {
                continue;
            }

            definitions.Remove(cell);
            if (value is Lambda && steps.Length == 1)
            {
                definitions[cell] = new Definition(form, OutsideNames(form));
            }

            if (usedImports.Remove(cell.Name))
            {
                shadowing.Add(cell);
            }

            // Nothing runs before a procedure gets its name, so its users need not wait.
            if (value is Lambda && steps.Length == 1 && shadowing.Remove(cell))
            {
                Redo(definition => definition.Names.GetValueOrDefault(cell.Name) is not null);
            }
        }
    }

    public void Refresh()
    {
        if (isRefreshing)
        {
            return;
        }

        while (shadowing.Find(cell => cell.IsBound) is { } cell)
        {
            shadowing.Remove(cell);
            Redo(definition => definition.Names.GetValueOrDefault(cell.Name) is not null);
        }

        if (importCount != scope.ImportCount)
        {
            importCount = scope.ImportCount;
            Redo(definition => definition.Names.Any(used => IsSuperseded(used.Value, scope.Find(used.Key))));
        }
    }

    private bool IsSuperseded(GlobalLabel? before, Label? now) => now is GlobalLabel imported
        && (before is null || (before.Library != imported.Library && Origin(before).Equals(Origin(imported))));

    private Libraries.LibraryName Origin(GlobalLabel label) =>
        libraries.PublicName(libraries.ByKey(label.Library)!.Name);

    private void Redo(Func<Definition, bool> isStale)
    {
        var stale = definitions.Where(entry => entry.Key.IsAsDefined && isStale(entry.Value)).ToList();
        (var outer, isRefreshing) = (isRefreshing, true);
        try
        {
            stale.ForEach(entry => Evaluate(entry.Value.Form));
        }
        finally
        {
            isRefreshing = outer;
        }
    }

    private void Evaluate(Value form)
    {
        try
        {
            compile(form).Call();
        }
        catch (SchemeException)
        {
            // It no longer expands, so it keeps the code that it had.
        }
    }

    /// <summary>Each symbol of the form that is imported, with its binding, or that has no binding.</summary>
    private Dictionary<Symbol, GlobalLabel?> OutsideNames(Value form)
    {
        Dictionary<Symbol, GlobalLabel?> names = [];
        SyntaxData.FindLeaf(SyntaxObject.From(form).ToDatum(), leaf =>
        {
            if (leaf.Ref is Symbol name && !names.ContainsKey(name) && scope.Find(name) is var label and not LocalLabel)
            {
                names[name] = label as GlobalLabel;
                _ = label is not null && usedImports.Add(name);
            }

            return false;
        });
        return names;
    }

    private sealed record Definition(Value Form, Dictionary<Symbol, GlobalLabel?> Names);
}
