using Sickle.Compiler.Diagnostics;
using Sickle.Compiler.Libraries;

namespace Sickle.Compiler.Expansion;

/// <summary>What the expander needs from the compilation around it.</summary>
internal interface IExpanderHost
{
    DiagnosticBag Diagnostics { get; }

    /// <summary>The public built-in libraries and those seen so far, for "which library exports this".</summary>
    IEnumerable<Library> KnownLibraries { get; }

    /// <summary>The work that one expansion may do, in the units of <see cref="ExpansionBudget"/>.</summary>
    long WorkAllowance => ExpansionBudget.UsualAllowance;

    IExpansionObserver? Observer => null;

    /// <summary>The framework and the foreign references, which are read when this is first used.</summary>
    Clr.Metadata.TypeCatalog ClrTypes { get; }

    /// <summary>Finds a library, expanding it if need be. Null means that a diagnostic has been reported.</summary>
    Library? Import(LibraryName name, SourceSpan at);

    /// <summary>For <c>cond-expand</c>; reports nothing.</summary>
    bool Exists(LibraryName name);

    /// <summary>The finished library behind a <see cref="GlobalLabel"/>, or <see cref="Library.CoreKey"/>.</summary>
    Library? ByKey(string key);

    /// <summary>Compiles and runs a closed expression, after the bodies of the libraries that it refers to.</summary>
    /// <exception cref="SchemeException">It, or one of those bodies, raised.</exception>
    Value Evaluate(Expr expression);

    /// <summary>
    /// Reads a file named relative to the one at <paramref name="at"/>. Null means that it reported why not.
    /// </summary>
    IReadOnlyList<SyntaxObject>? Include(string path, SourceSpan at, bool foldCase);

    /// <summary>As <see cref="Include"/> must name a file that may instead be in a source directory.</summary>
    string LocateInclude(string path, SourceSpan at) => path;

    /// <summary>Whether a file came from a library folder, so that it is not the user's to tidy.</summary>
    bool IsBorrowed(string path) => false;

    /// <summary>The text of a file that has been read.</summary>
    string? SourceText(string path) => null;

    /// <summary>Compiles a library form given to <c>eval</c>. False means that it reported why not.</summary>
    bool DefineLibrary(SyntaxObject form);

    /// <summary>A procedure of no arguments that runs a program given to <c>eval</c>.</summary>
    Procedure LoadProgram(ExpandedUnit program);
}
