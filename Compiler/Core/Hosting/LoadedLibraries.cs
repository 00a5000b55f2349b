using System.Globalization;
using Sickle.Compiler.Expansion;
using Sickle.Compiler.Hosting.Objects;
using Sickle.Compiler.Libraries;
using Sickle.Hosting;

namespace Sickle.Compiler.Hosting;

/// <summary>Tells a running program of its libraries.</summary>
internal sealed class LoadedLibraries(Evaluator evaluator, LibrarySet libraries, ObjectFiles objects) : ILoadedLibraries
{
    public static Value ToDatum(LibraryName name) => Pair.List([.. name.Parts.Select(Part)]);

    public Value Names() => evaluator.Exclusively(() => Pair.List([.. libraries.KnownLibraries
        .Select(library => libraries.PublicName(library.Name)).Distinct().Select(ToDatum)]));

    public Value Describe(Value reference) => evaluator.Exclusively(() =>
    {
        var name = LibraryNames.TryParse(SyntaxObject.From(reference));
        if (name is not null && libraries.Current(name) is null && objects.Produced(name) is not null)
        {
            objects.Finder.Find(name, SourceSpan.None);
        }

        if (name is not { IsInternal: false } || libraries.Current(name) is not { } library)
        {
            return Value.False;
        }

        var imports = library.Imports.Where(each => !each.IsInternal).Select(each => libraries.ByKey(each.Key)!);
        var path = library is CompiledLibrary { File: { Loaded: null } file }
            ? file.Path
            : objects.Produced(name)?.Path;
        return Value.Vector(
            Version(library),
            Pair.List([.. imports.Select(import => Pair.Cons(Reference(import), import.IsBuiltIn))]),
            string.IsNullOrEmpty(path) ? Value.False : SchemeString.Of(path));
    });

    private static Value Part(string part) =>
        long.TryParse(part, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? Value.Fixnum(number)
            : Symbol.Named(part);

    private static Value Version(Library library) => Pair.List([.. library.Version.Select(Value.Fixnum)]);

    private Value Reference(Library library) => Pair.ListWithTail(
        [.. libraries.PublicName(library.Name).Parts.Select(Part)],
        library.Version.IsEmpty ? Value.Nil : Pair.List(Version(library)));
}
