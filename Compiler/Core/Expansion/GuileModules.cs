namespace Sickle.Compiler.Expansion;

/// <summary>Reads Guile's <c>use-modules</c> as import sets.</summary>
internal static class GuileModules
{
    private const string SrfiPrefix = "srfi-";

    public static SyntaxObject[] ImportSets(SyntaxObject form) =>
        Array.ConvertAll(Shape.AtLeast(form, "module ...")[1..], spec =>
            new SyntaxObject(ImportSet(spec, form), spec.Span, isPlain: true, spec.Wrap));

    private static Value ImportSet(SyntaxObject spec, SyntaxObject form)
    {
        if (spec.ToList() is not [{ Datum.Ref: Pair } module, .. var options])
        {
            return LibraryName(spec);
        }

        var set = LibraryName(module);
        Value? prefix = null;
        foreach (var option in options.Chunk(2))
        {
            switch (NameOf(option[0]), option[^1].ToList())
            {
                case ("select", { } names):
                    set = Select(set, Array.ConvertAll(names, name => name.ToDatum()));
                    break;
                case ("hide", { } names):
                    set = Set("except", set, names.Select(name => name.ToDatum()));
                    break;
                case ("prefix", null) when option.Length == 2:
                    prefix = option[1].ToDatum();
                    break;
                case ("renamer", [{ Name.Name: "symbol-prefix-proc" }, var quoted])
                    when quoted.ToList() is [{ Name.Name: "quote" }, var symbol]:
                    prefix = symbol.ToDatum();
                    break;
                default:
                    throw Shape.Expected(
                        option[0], "#:select, #:hide, #:prefix or #:renamer (symbol-prefix-proc 'name)", form);
            }
        }

        return prefix is { } given ? Set("prefix", set, [given]) : set;
    }

    private static string? NameOf(SyntaxObject option) => option.Datum.Ref switch
    {
        Keyword keyword => keyword.Name,
        Symbol symbol => symbol.Name.TrimStart(':'),
        _ => null,
    };

    /// <summary>Each is a name, or a pair of the exported name and the one to use.</summary>
    private static Value Select(Value set, Value[] names) => Set(
        "rename",
        Set("only", set, names.Select(name => name.Ref is Pair pair ? pair.Car : name)),
        names.Select(name => name.Ref).OfType<Pair>().Select(pair => Pair.List(pair.Car, pair.Cdr)));

    private static Value Set(string kind, Value inner, IEnumerable<Value> operands) =>
        Pair.List([Symbol.Named(kind), inner, .. operands]);

    private static Value LibraryName(SyntaxObject module) =>
        module.ToList() is [{ Name.Name: "srfi" } family, { Name.Name: { } part }]
        && part.StartsWith(SrfiPrefix, StringComparison.Ordinal)
            ? Pair.List(family.Datum, Symbol.Named($":{part[SrfiPrefix.Length..]}"))
            : module.ToDatum();
}
