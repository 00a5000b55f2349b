using Sickle.Compiler.Diagnostics;
using Sickle.Compiler.Libraries;

namespace Sickle.Compiler.Expansion;

/// <summary>One import spec and the names that it provides.</summary>
internal sealed class Import(
    SyntaxObject spec, Library library, IReadOnlyDictionary<Symbol, GlobalLabel> names, bool forRunTime)
{
    public SyntaxObject Spec { get; } = spec;

    public Library Library { get; } = library;

    public IReadOnlyDictionary<Symbol, GlobalLabel> Names { get; } = names;

    public bool ForRunTime { get; } = forRunTime;

    public bool IsUsed { get; set; }
}

/// <summary>Reads import specs, and has the host find their libraries.</summary>
/// <param name="state">The expansion.</param>
/// <param name="isReplay">Whether the specs are a finished library's, which may name the private libraries.</param>
internal sealed class ImportParser(ExpansionState state, bool isReplay = false)
{
    /// <summary>
    /// Reports every bad spec and then gives up, because whatever it should provide would seem unbound.
    /// </summary>
    public List<Import> ParseAll(ReadOnlySpan<SyntaxObject> specs)
    {
        List<Import> imports = [];
        var errors = state.ErrorCount;
        foreach (var spec in specs)
        {
            try
            {
                imports.Add(Parse(spec));
            }
            catch (ExpansionException failure)
            {
                state.Report(failure.Diagnostic);
                state.Observer?.ImportFailed(spec);
            }
        }

        return state.ErrorCount == errors || state.Observer is not null ? imports : throw new ExpansionException(null);
    }

    /// <summary>
    /// The import set that a form such as <c>only</c> is around, as opposed to a library of that name.
    /// </summary>
    public static SyntaxObject? Inner(SyntaxObject set) => set.Tail?.Head is { Datum.Ref: Pair } inner ? inner : null;

    public static bool IsFilter(SyntaxObject set) =>
        Shape.HeadName(set) is "only" or "except" or "prefix" or "rename" or "add-prefix" or "drop-prefix" or "alias";

    /// <summary>What <c>prefix</c>, <c>add-prefix</c> or <c>drop-prefix</c> does to each name.</summary>
    public static Func<Symbol, Symbol> Respelling(SyntaxObject set)
    {
        var prefix =
            Shape.Identifier(Shape.Parts(set, "import-set prefix", 2, "an import set", "a prefix")[2], "a prefix", set);
        var (text, adds) = (prefix.Name!.Name, Shape.HeadName(set) != "drop-prefix");
        return name => adds ? Symbol.Intern(text + name.Name)
            : name.Name.StartsWith(text, StringComparison.Ordinal) ? Symbol.Intern(name.Name[text.Length..])
            : throw new ExpansionException(ModuleErrors.MissingPrefix(prefix, name));
    }

    /// <summary>The pairs of <c>rename</c> or <c>alias</c>.</summary>
    public static SyntaxObject[][] Renamings(SyntaxObject set) => Array.ConvertAll(
        Shape.AtLeast(set, "import-set (old new) ...")[2..],
        renaming => renaming.ToList() is [{ IsIdentifier: true }, { IsIdentifier: true }] both
            ? both
            : throw Shape.Expected(renaming, "a renaming (old new)", set));

    private static long Level(SyntaxObject level) => (level.Name?.Name, Shape.HeadName(level), level.ToList()) switch
    {
        ("run", _, _) => 0,
        ("expand", _, _) => 1,
        (_, "meta", [_, { Datum.IsFixnum: true } number]) => number.Datum.Bits,
        _ => throw Shape.Expected(level, "an import level: run, expand or (meta n)"),
    };

    private Import Parse(SyntaxObject spec)
    {
        var (set, forRunTime) = (spec, true);
        if (Shape.HeadName(spec) == "for" && Inner(spec) is { } levelled)
        {
            var levels = Array.ConvertAll(Shape.AtLeast(spec, "import-set level ...")[2..], Level);
            (set, forRunTime) = (levelled, Array.Exists(levels, static level => level <= 0));
        }

        Stack<SyntaxObject> filters = [];
        while (IsFilter(set) && Inner(set) is { } inner)
        {
            filters.Push(set);
            set = state.Spend(ExpansionBudget.FormCost, spec) ? inner : throw new ExpansionException(null);
        }

        var library =
            Find(Shape.HeadName(set) == "library" && Inner(set) is not null ? Shape.Parts(set, "name", 1)[1] : set);
        var names = library.Exports;
        foreach (var filter in filters)
        {
            names = Shape.HeadName(filter) switch
            {
                "only" => Only(filter, names),
                "except" => Except(filter, names),
                "prefix" or "add-prefix" or "drop-prefix" => Prefix(filter, names),
                _ => Rename(filter, names),
            };
        }

        return new Import(spec, library, names, forRunTime);
    }

    private Library Find(SyntaxObject reference)
    {
        var name = LibraryNames.Parse(reference, out var version);
        var library = (isReplay ? state.Host.ByKey(name.Key) : null) ?? state.Host.Import(name, reference.Span)
            ?? throw new ExpansionException(null);
        return version is null || LibraryNames.Matches(state, version, library.Version)
            ? library
            : throw new ExpansionException(LinkageErrors.WrongVersion(version, library));
    }

    private Dictionary<Symbol, GlobalLabel> Only(SyntaxObject set, IReadOnlyDictionary<Symbol, GlobalLabel> names)
    {
        Dictionary<Symbol, GlobalLabel> result = [];
        foreach (var name in Shape.AtLeast(set, "import-set name ...").AsSpan(2))
        {
            if (Require(name, set, names) is { } label)
            {
                result[name.Name!] = label;
            }
        }

        return result;
    }

    private Dictionary<Symbol, GlobalLabel> Except(SyntaxObject set, IReadOnlyDictionary<Symbol, GlobalLabel> names)
    {
        Dictionary<Symbol, GlobalLabel> result = new(names);
        foreach (var name in Shape.AtLeast(set, "import-set name ...").AsSpan(2))
        {
            Require(name, set, names);
            result.Remove(name.Name!);
        }

        return result;
    }

    private static Dictionary<Symbol, GlobalLabel> Prefix(
        SyntaxObject set, IReadOnlyDictionary<Symbol, GlobalLabel> names)
    {
        var respell = Respelling(set);
        Dictionary<Symbol, GlobalLabel> result = new(names.Count);
        foreach (var (name, label) in names)
        {
            result[respell(name)] = label;
        }

        return result;
    }

    private Dictionary<Symbol, GlobalLabel> Rename(SyntaxObject set, IReadOnlyDictionary<Symbol, GlobalLabel> names)
    {
        var renamings = Renamings(set);
        Dictionary<Symbol, GlobalLabel> result = new(names);
        Array.ForEach(Shape.HeadName(set) == "alias" ? [] : renamings, renaming => result.Remove(renaming[0].Name!));
        foreach (var renaming in renamings)
        {
            var name = renaming[1].Name!;
            if (Require(renaming[0], set, names) is { } label && !result.TryAdd(name, label)
                && !result[name].Equals(label))
            {
                state.Report(LinkageErrors.RenameCollides(renaming[1]));
            }
        }

        return result;
    }

    private GlobalLabel? Require(SyntaxObject name, SyntaxObject set, IReadOnlyDictionary<Symbol, GlobalLabel> names)
    {
        if (!names.TryGetValue(Shape.Identifier(name, "a name", set).Name!, out var label))
        {
            state.Report(LinkageErrors.NotInImportSet(name, Inner(set)!, NearestName.Find(name.Name!, names.Keys)));
        }

        return label;
    }
}
