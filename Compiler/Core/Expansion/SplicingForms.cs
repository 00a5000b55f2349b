using Sickle.Compiler.Diagnostics;

namespace Sickle.Compiler.Expansion;

/// <summary>
/// <c>include</c> and <c>cond-expand</c>, which stand for other forms, in bodies and in declarations.
/// </summary>
internal sealed class SplicingForms(ExpansionState state)
{
    private readonly Dictionary<string, string> includers = [];

    /// <summary>The forms in the named files, in the context of the keyword.</summary>
    public SyntaxObject[] Include(SyntaxObject form, bool foldCase) => Include(form, foldCase, searches: false);

    /// <summary>As Chez's <c>include</c>, for which a file need not be beside the one that includes it.</summary>
    public SyntaxObject[] IncludeFromSourceDirectories(SyntaxObject form) =>
        Include(form, foldCase: false, searches: true);

    private SyntaxObject[] Include(SyntaxObject form, bool foldCase, bool searches)
    {
        var parts = Shape.AtLeast(form, "file-name ...", "a file name");
        List<SyntaxObject> forms = [];
        foreach (var name in parts.AsSpan(1))
        {
            var path = name.Datum.Ref as SchemeString ?? throw Shape.Expected(name, "a file name as a string", form);
            var file = searches ? state.Host.LocateInclude(path.ToString(), name.Span) : path.ToString();
            var included = state.Host.Include(file, name.Span, foldCase) ?? throw new ExpansionException(null);
            if (included.Count > 0)
            {
                CheckForCycle(name, included[0].Span.File);
            }

            state.Spend(ExpansionBudget.IncludeCost, form);
            forms.AddRange(included.Select(item => item.Under(parts[0].Wrap)));
        }

        return [.. forms];
    }

    /// <summary>The forms of the first clause whose requirement holds, if any.</summary>
    public SyntaxObject[] Choose(SyntaxObject form)
    {
        var parts = Shape.AtLeast(form, "(requirement form ...) ...");
        for (var i = 1; i < parts.Length; i++)
        {
            if (parts[i].ToList() is not [var requirement, .. var body])
            {
                throw Shape.Expected(parts[i], "a clause (requirement form ...)", form);
            }

            if (requirement.Name?.Name == "else")
            {
                return i == parts.Length - 1
                    ? body
                    : throw new ExpansionException(FormErrors.ElseNotLast(parts[i], form));
            }

            if (Holds(requirement))
            {
                return body;
            }
        }

        return [];
    }

    private void CheckForCycle(SyntaxObject name, string file)
    {
        for (var outer = name.Span.File; outer is not null; outer = includers.GetValueOrDefault(outer))
        {
            if (outer == file)
            {
                throw new ExpansionException(FormErrors.IncludesItself(name));
            }
        }

        includers[file] = name.Span.File;
    }

    private bool Holds(SyntaxObject requirement) => requirement.Name is { } feature
        ? Features.Has(feature.Name)
        : state.Nested(requirement, requirement, CompoundHolds, false);

    private bool CompoundHolds(SyntaxObject requirement) => (Shape.HeadName(requirement), requirement.ToList()) switch
    {
        ("and", [_, .. var all]) => Array.TrueForAll(all, Holds),
        ("or", [_, .. var any]) => Array.Exists(any, Holds),
        ("not", [_, var opposite]) => !Holds(opposite),
        ("library", [_, var name]) => state.Host.Exists(LibraryNames.Parse(name, out _)),
        _ => throw Shape.Expected(
            requirement, "a feature name, (library name), (and ...), (or ...) or (not requirement)"),
    };
}
