using System.Runtime.InteropServices;
using Sickle.Compiler.Diagnostics;
using Sickle.Compiler.Libraries;

namespace Sickle.Compiler.Expansion;

/// <summary>Turns libraries and programs into IR, expanding their macros hygienically.</summary>
internal static class Expander
{
    public static bool IsLibraryForm(SyntaxObject form) => Shape.HeadName(form) is "library" or "define-library";

    /// <summary>Null if the name is missing or malformed; it reports nothing.</summary>
    public static LibraryName? NameOf(SyntaxObject libraryForm) =>
        libraryForm.Tail?.Head is { } name ? LibraryNames.TryParse(name) : null;

    /// <summary>Expands a <c>library</c> or <c>define-library</c> form; null after errors.</summary>
    public static ExpandedUnit? ExpandLibrary(SyntaxObject form, IExpanderHost host)
    {
        var state = new ExpansionState(host, new UnitId(NameOf(form)?.Key ?? ""))
        {
            LibraryText = host.SourceText(form.Span.File),
        };
        state.Expressions.KeepsForms = form.Span.Form is not null;
        return state.Run(() =>
        {
            var isR6rs = IsLibraryForm(form)
                ? Shape.HeadName(form) == "library"
                : throw Shape.Expected(form, "a library form");
            var declarations = isR6rs
                ? UnitDeclarations.OfLibrary(form)
                : UnitDeclarations.OfDefineLibrary(form, state);
            var name = LibraryNames.Parse(form.Tail!.Head!, out var versionForm);
            var version = LibraryNames.Version(versionForm);
            var rib = Import(state, declarations, name.Key);
            var body = new UnitBody(state, rib, mixesForms: !isR6rs, redefines: false);
            body.Root.Exports = declarations.Exports;
            Scan(state, declarations, body);
            var exports = new ExportList(state, rib);
            declarations.Exports.ForEach(exports.Add);
            foreach (var (_, label) in exports.Entries)
            {
                if (isR6rs && label.Library == name.Key && state.MeaningOf(label) is VariableMeaning exported)
                {
                    state.Variables.Immutable.Add(exported.Variable);
                }
            }

            var unit = Finish(state, body, rib.Imports, exports.Reexports, form.Span);
            return unit with { Name = name, Version = version, Exports = [.. exports.Entries] };
        });
    }

    /// <summary>Expands one or more import forms and the body after them; null after errors.</summary>
    public static ExpandedUnit? ExpandProgram(
        IReadOnlyList<SyntaxObject> forms, string file, IExpanderHost host, bool keepsForms = false)
    {
        var state = new ExpansionState(host, UnitId.Program);
        state.Expressions.KeepsForms = keepsForms;
        return state.Run(() =>
        {
            var declarations = UnitDeclarations.OfProgram(forms, file);
            var rib = Import(state, declarations, null);
            var body = new UnitBody(state, rib, mixesForms: true, redefines: rib.Imports.HasFamily("scheme"));
            return Finish(state, Scan(state, declarations, body), rib.Imports, [], forms[0].Span);
        });
    }

    private static TopLevelRib Import(ExpansionState state, UnitDeclarations declarations, string? libraryKey)
    {
        var imports = new ImportParser(state).ParseAll(CollectionsMarshal.AsSpan(declarations.Imports));
        ImportTable.CheckConflicts(imports, state);
        var rib = new TopLevelRib(libraryKey);
        rib.Imports.Add(imports);
        state.KeepsSource = rib.Imports.HasLibrary(LambdaSource.WantedBy);
        state.Observer?.Entered(state, rib, declarations);
        return state.ErrorCount == 0 || state.Observer is not null ? rib : throw new ExpansionException(null);
    }

    private static UnitBody Scan(ExpansionState state, UnitDeclarations declarations, UnitBody body)
    {
        state.Budget.AllowFor(declarations.Body.Count);
        body.Scan(CollectionsMarshal.AsSpan(declarations.Body), new Wrap(null, body.Rib, null));
        return body;
    }

    private static ExpandedUnit Finish(
        ExpansionState state, UnitBody body, ImportTable imports, List<Import> reexports, SourceSpan at)
    {
        var unit = body.Finish();
        foreach (var import in imports.All)
        {
            if (state.ErrorCount == 0 && !import.IsUsed && import.Names.Count > 0
                && !state.Host.IsBorrowed(import.Spec.Span.File))
            {
                state.Report(LinkageErrors.UnusedImport(import.Spec));
            }
        }

        return new ExpandedUnit(unit, at)
        {
            Definitions = body.Definitions(),
            KeepsForms = state.Expressions.KeepsForms,
            Imports = Libraries([.. imports.All, .. reexports, .. state.LocalImports]),
            ImportSets = Pair.List(Array.ConvertAll(imports.All.ToArray(), import => import.Spec.ToDatum())),
        };
    }

    private static ImmutableArray<(Library, bool)> Libraries(List<Import> imports)
    {
        var libraries = ImmutableArray.CreateBuilder<(Library, bool)>();
        HashSet<string> seen = [];
        foreach (var import in imports)
        {
            var key = import.Library.Name.Key;
            if (seen.Add(key))
            {
                libraries.Add(
                    (import.Library, imports.Exists(other => other.ForRunTime && other.Library.Name.Key == key)));
            }
        }

        return libraries.ToImmutable();
    }
}
