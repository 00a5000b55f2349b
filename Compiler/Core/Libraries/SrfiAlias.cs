using Sickle.Compiler.Expansion;

namespace Sickle.Compiler.Libraries;

/// <summary>
/// Akku-style trees give a SRFI two files, such as (srfi :1) and (srfi :1 lists), of which one only re-exports the
/// other. Here the two names are one library, so the file that forwards is passed over.
/// </summary>
internal static class SrfiAlias
{
    /// <summary>The other spelling of its own name that a library form imports, if it does.</summary>
    public static LibraryName? TargetOf(SyntaxObject libraryForm)
    {
        if (Expander.NameOf(libraryForm) is not { Parts: ["srfi", ..] } name)
        {
            return null;
        }

        return (libraryForm.ToList() ?? []).Where(part => Shape.HeadName(part) == "import")
            .SelectMany(import => import.Tail!.ToList() ?? [])
            .Select(Named)
            .FirstOrDefault(imported => name.Equals(imported) && !imported.Parts.SequenceEqual(name.Parts));
    }

    private static LibraryName? Named(SyntaxObject importSet)
    {
        while (Shape.HeadName(importSet) is "for" or "only" && importSet.Tail!.Head is { } inner)
        {
            importSet = inner;
        }

        return LibraryNames.TryParse(importSet);
    }
}
