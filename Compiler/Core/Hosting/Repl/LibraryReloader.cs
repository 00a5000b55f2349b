using Sickle.Compiler.Diagnostics;
using Sickle.Compiler.Expansion;
using Sickle.Compiler.Libraries;
using Sickle.Reading;

namespace Sickle.Compiler.Hosting.Repl;

/// <summary>At the REPL, an import compiles a library again if its files or its imports have changed.</summary>
internal sealed class LibraryReloader(LibrarySet libraries)
{
    /// <summary>By the key of each version of a library: its own file, then those that it includes.</summary>
    private readonly Dictionary<string, List<(string FullPath, SourceFile File)>> files = [];

    /// <summary>The latest form that was evaluated for each name.</summary>
    private readonly Dictionary<string, SyntaxObject> forms = [];

    /// <summary>Whether each name that the current form has asked for is usable. Null outside the REPL.</summary>
    private Dictionary<string, bool>? checkedNames;

    public T While<T>(Func<T> expand)
    {
        (var outer, checkedNames) = (checkedNames, []);
        try
        {
            return expand();
        }
        finally
        {
            checkedNames = outer;
        }
    }

    public void NoteForm(LibraryName name, SyntaxObject form) => forms[name.Key] = form;

    public void NoteStart(LibraryName library, string path)
    {
        files[library.Key] = [];
        NoteFile(library, path);
    }

    public void NoteFile(LibraryName? library, string path)
    {
        if (library is not null && libraries.Sources[path] is { } file)
        {
            files[library.Key].Add((Path.GetFullPath(path), file));
        }
    }

    /// <summary>False after errors, which leave the old version in place.</summary>
    public bool Refresh(LibraryName name, SourceSpan at)
    {
        if (checkedNames is null || libraries.Current(name) is not SourceLibrary { IsBuiltIn: false } library)
        {
            return true;
        }

        return checkedNames.TryAdd(name.Key, true)
            ? checkedNames[name.Key] = Update(name, library, at)
            : checkedNames[name.Key];
    }

    private static bool HasChanged((string FullPath, SourceFile File) source)
    {
        try
        {
            return SourceDecoder.Decode(File.ReadAllBytes(source.FullPath), source.FullPath, []) != source.File.Text;
        }
        catch (Exception failure) when (InputErrors.IsFileFailure(failure))
        {
            return false;
        }
    }

    private bool Update(LibraryName name, SourceLibrary library, SourceSpan at)
    {
        if (!library.Imports.All(import => Refresh(libraries.PublicName(import), at)))
        {
            return false;
        }

        var sources = files.GetValueOrDefault(library.Name.Key) ?? [];
        if (!sources.Exists(HasChanged)
            && library.Imports.All(import => libraries.Current(libraries.PublicName(import))!.Name.Equals(import)))
        {
            return true;
        }

        var form = forms.GetValueOrDefault(name.Key) ?? libraries.FormOf(name);
        if (sources is [var (path, file), ..] && file.Path == form?.Span.File)
        {
            form = Reread(name, path, file, at);
        }

        return form is not null && libraries.DefineLibrary(form);
    }

    private SyntaxObject? Reread(LibraryName name, string fullPath, SourceFile file, SourceSpan at)
    {
        var path = Path.GetFullPath(file.Path) == fullPath ? file.Path : fullPath;
        if (libraries.Sources.Read(path, file.PortablePath, at) is not { } read)
        {
            return null;
        }

        var declared = read.FindAll(Expander.IsLibraryForm);
        var form = declared.Find(each => name.Equals(Expander.NameOf(each)));
        if (form is null)
        {
            libraries.Diagnostics.Report(
                InputErrors.WrongLibrary(at, name, path, [.. declared.Select(Expander.NameOf).OfType<LibraryName>()]));
        }

        return form;
    }
}
