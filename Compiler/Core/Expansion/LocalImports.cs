using Sickle.Compiler.Diagnostics;
using Names = System.Collections.Generic.List<(Sickle.Syntax.SyntaxObject Name, Sickle.Syntax.Label Label)>;

namespace Sickle.Compiler.Expansion;

/// <summary>
/// Reads the import specs inside a body. These may name modules, and are hygienic: what they provide are identifiers,
/// with the marks of the name of the module or library.
/// </summary>
internal sealed class LocalImports(ExpansionState state)
{
    /// <summary>Whether an import form could be at the start of a program.</summary>
    public static bool NamesOnlyLibraries(SyntaxObject form) =>
        Array.TrueForAll(form.Tail!.ToList() ?? [], spec => !NamesModule(spec) && ContextOf(spec).Wrap?.Marks is null);

    public static bool NamesModule(SyntaxObject spec) => SourceOf(spec, []).IsIdentifier;

    /// <summary>The identifier whose marks the names of a spec take.</summary>
    public static SyntaxObject ContextOf(SyntaxObject spec)
    {
        var source = SourceOf(spec, []);
        source = Shape.HeadName(source) == "library" ? ImportParser.Inner(source) ?? source : source;
        return Array.FindLast(source.ToList() ?? [], part => part.IsIdentifier) ?? source;
    }

    /// <param name="spec">One operand of the import form.</param>
    /// <param name="isModule">Whether it names a module that the user wrote.</param>
    public Names Parse(SyntaxObject spec, out bool isModule)
    {
        Stack<SyntaxObject> filters = [];
        var source = SourceOf(spec, filters);
        var meaning = source.IsIdentifier && state.MeaningOf(source.Resolve()) is MacroMeaning macro
            ? state.Macros.TransformerOf(macro, source, spec)
            : null;
        isModule = meaning is ModuleInterface;
        var names = meaning switch
        {
            ModuleInterface module => module.ExportsFor(source),
            StaticValue { Syntax: var value } when Shape.HeadName(value) == "$library-module" =>
                OfLibrary(new SyntaxObject(value.Tail!.Head!.ToDatum(), source.Span, isPlain: true), source),
            _ when source.IsIdentifier => throw new ExpansionException(ModuleErrors.NotAModule(source)),
            _ => OfLibrary(source, ContextOf(source)),
        };
        foreach (var filter in filters)
        {
            names = Apply(filter, names);
        }

        return names;
    }

    /// <summary>The module name or library reference inside a spec, and the forms around that.</summary>
    private static SyntaxObject SourceOf(SyntaxObject spec, Stack<SyntaxObject> filters)
    {
        spec = Shape.HeadName(spec) == "for" ? ImportParser.Inner(spec) ?? spec : spec;
        while (ImportParser.IsFilter(spec) && spec.Tail!.Head is { Datum.Ref: Pair or Symbol } inner
            && filters.Count < ExpansionBudget.DeepestNesting)
        {
            filters.Push(spec);
            spec = inner;
        }

        return spec;
    }

    private static Names Apply(SyntaxObject filter, Names names)
    {
        var kind = Shape.HeadName(filter);
        if (kind is "only" or "except")
        {
            var listed = Array.ConvertAll(
                Shape.AtLeast(filter, "import-set name ...")[2..], name => (Name: name, Found: Find(name)));
            return kind == "only"
                ? [.. listed.Select(entry => (entry.Name, entry.Found.Label))]
                : names.FindAll(name => !Array.Exists(listed, entry => entry.Found == name));
        }

        if (kind is "rename" or "alias")
        {
            var pairs = Array.ConvertAll(ImportParser.Renamings(filter), pair => (Old: Find(pair[0]), New: pair[1]));
            var kept = names.FindAll(name => kind == "alias" || !Array.Exists(pairs, pair => pair.Old == name));
            return [.. kept, .. pairs.Select(pair => (pair.New, pair.Old.Label))];
        }

        var respell = ImportParser.Respelling(filter);
        return names.ConvertAll(entry => (Beside(entry.Name, respell(entry.Name.Name!)), entry.Label));

        (SyntaxObject Name, Label Label) Find(SyntaxObject name)
        {
            var index = names.FindIndex(entry => entry.Name.BindsSame(Shape.Identifier(name, "a name", filter)));
            index = index >= 0 ? index : names.FindIndex(entry => entry.Name.Name == name.Name);
            return index >= 0 ? names[index] : throw new ExpansionException(LinkageErrors.NotInImportSet(
                Shape.Identifier(name, "a name", filter), filter.Tail!.Head!,
                NearestName.Find(name.Name!, names.Select(entry => entry.Name.Name!))));
        }
    }

    private static SyntaxObject Beside(SyntaxObject context, Symbol name) =>
        new(new Value(name), context.Span, isPlain: true, context.Wrap);

    private Names OfLibrary(SyntaxObject set, SyntaxObject context)
    {
        var import = new ImportParser(state).ParseAll([set])[0];

        // The library is started if one of its variables is used.
        state.LocalImports.Add(new Import(import.Spec, import.Library, import.Names, forRunTime: false));
        Names names = new(import.Names.Count);
        foreach (var (name, label) in import.Names)
        {
            names.Add((Beside(context, name), label));
        }

        return names;
    }
}
