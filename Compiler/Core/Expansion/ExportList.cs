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

    private void AddSpec(SyntaxObject spec)
    {
        switch (Shape.HeadName(spec), spec.ToList())
        {
            case ("rename", [_, { IsIdentifier: true } inside, { IsIdentifier: true } outside]):
                AddName(inside, outside);
                break;
            case ("rename", [_, .. var renamings]):
                foreach (var renaming in renamings)
                {
                    var names = renaming.ToList() is [{ IsIdentifier: true }, { IsIdentifier: true }] both
                        ? both
                        : throw Shape.Expected(renaming, "a renaming (inside outside)", spec);
                    AddName(names[0], names[1]);
                }

                break;
            case ("import", [_, .. var sets]):
                new ImportParser(state).ParseAll(sets).ForEach(Reexport);
                break;
            default:
                AddName(Shape.Identifier(spec, "a name to export, or (rename ...)"), spec);
                break;
        }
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
