using Sickle.Compiler.Diagnostics;
using Sickle.Compiler.Expansion;
using Sickle.Compiler.Hosting;
using Sickle.Compiler.Libraries;

namespace Sickle.Compiler.Embedding;

/// <summary>
/// What an engine's scripts may import and include. A library that was found on disk is the host's, not a script's, so
/// it may import anything.
/// </summary>
internal sealed class ImportPolicy
{
    private readonly HashSet<LibraryName> defined = [];

    /// <summary>Null allows everything.</summary>
    public HashSet<LibraryName>? Listed { get; set; }

    /// <param name="importer">The library that is being expanded, if any.</param>
    public bool Restricts(LibraryName? importer) =>
        Listed is not null && (importer is null || defined.Contains(importer));

    public bool Allows(LibraryName name, LibraryName? importer) =>
        !Restricts(importer) || Listed!.Contains(name) || defined.Contains(name);

    /// <summary>Compiles a script's library form. False means that a diagnostic has been reported.</summary>
    public bool Define(LibrarySet libraries, SyntaxObject form)
    {
        if (Expander.NameOf(form) is not { } name)
        {
            // This reports what is wrong with the name.
            libraries.Declare([form]);
            return false;
        }

        // Taking the name of an existing library would also make that one importable.
        if (libraries.IsTaken(name))
        {
            libraries.Diagnostics.Report(EngineErrors.Redefined(form.Span, name));
            return false;
        }

        defined.Add(name);
        libraries.Declare([form]);
        try
        {
            return libraries.Import(name, form.Span) is not null;
        }
        finally
        {
            if (libraries.ByKey(name.Key) is null)
            {
                defined.Remove(name);
                libraries.Undeclare(name);
            }
        }
    }
}
