using Sickle.Compiler.Diagnostics;

namespace Sickle.Compiler.Expansion;

/// <summary>Resolves the export specs of a library, once its body has been scanned.</summary>
internal sealed class ExportList(ExpansionState state, Rib scope)
{
    private readonly Dictionary<Symbol, GlobalLabel> labels = [];

    public List<(Symbol Name, GlobalLabel Label)> Entries { get; } = [];

    /// <summary>What <c>(export (import ...))</c> passes on. Those names are not in the library's own scope.</summary>
    public List<Import> Reexports { get; } = [];

    public void Add(SyntaxObject spec)
    {
        try
        {
            AddSpec(spec);
        }
        catch (ExpansionException failure)
        {
            state.Report(failure.Diagnostic);
        }
    }

    /// <summary>What a spec other than <c>(import ...)</c> exports.</summary>
    public static (SyntaxObject Inside, SyntaxObject Outside)[] Renamings(SyntaxObject spec) =>
        (Shape.HeadName(spec), spec.ToList()) switch
        {
            ("rename", [_, { IsIdentifier: true } inside, { IsIdentifier: true } outside]) => [(inside, outside)],
            ("rename", [_, .. var renamings]) => Array.ConvertAll(
                renamings,
                renaming => renaming.ToList() is [{ IsIdentifier: true } inside, { IsIdentifier: true } outside]
                    ? (inside, outside)
                    : throw Shape.Expected(renaming, "a renaming (inside outside)", spec)),
            _ => [(Shape.Identifier(spec, "a name to export, or (rename ...)"), spec)],
        };

    private void AddSpec(SyntaxObject spec)
    {
        if (Shape.HeadName(spec) != "import" || spec.ToList() is not [_, .. var sets])
        {
            Array.ForEach(Renamings(spec), names => AddName(names.Inside, names.Outside));
            return;
        }

        foreach (var set in Array.FindAll(sets, LocalImports.NamesModule))
        {
            var names = new LocalImports(state).Parse(set.In(scope), out _);
            names.ForEach(entry => Add(set, entry.Name.Name!, (GlobalLabel)entry.Label));
        }

        new ImportParser(state).ParseAll(Array.FindAll(sets, set => !LocalImports.NamesModule(set))).ForEach(Reexport);
    }

    private void Reexport(Import import)
    {
        Reexports.Add(import);
        List<Symbol> names = [.. import.Names.Keys];
        names.Sort(static (a, b) => string.CompareOrdinal(a.Name, b.Name));
        names.ForEach(name => Add(import.Spec, name, import.Names[name]));
    }

    private void AddName(SyntaxObject inside, SyntaxObject outside)
    {
        inside = inside.In(scope);
        state.Observer?.Saw(inside);
        if (inside.Resolve() is GlobalLabel label)
        {
            Add(outside, outside.Name!, label);
        }
        else
        {
            state.Report(state.Unbound.IsExcused(inside.Name!.Name)
                ? null
                : LinkageErrors.ExportUnbound(inside, UnboundNames.SimilarInScope(inside)));
        }
    }

    private void Add(SyntaxObject at, Symbol name, GlobalLabel label)
    {
        if (labels.TryAdd(name, label))
        {
            Entries.Add((name, label));
        }
        else if (!labels[name].Equals(label))
        {
            state.Report(LinkageErrors.ExportedTwice(at, name));
        }
    }
}
