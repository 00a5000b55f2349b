using Sickle.Compiler.Expansion;
using Sickle.Compiler.Ir;
using Sickle.Compiler.Libraries;
using Sickle.Syntax;
using Sickle.Values;

namespace Sickle.Tool.Lsp.Analysis;

/// <summary>Says what a binding is: its kind, its signatures, its comment and its place.</summary>
/// <param name="expansion">Where the bindings come from.</param>
/// <param name="needsPlaces">Whether to write out the source of compiled libraries, so that it has places.</param>
internal sealed class NameDescriber(FileExpansion expansion, bool needsPlaces)
{
    private readonly EmbeddedSources embedded = new();

    private Recorder Recorder => expansion.Recorder;

    /// <summary>The form that defines a name; null for a parameter or the variable of a <c>let</c>.</summary>
    public static SourceNode? DefinitionOf(SourceNode binder, Label label, bool isMadeUp)
    {
        var form = binder.Ancestors().FirstOrDefault(around => around.IsDefinition);
        if (label is GlobalLabel)
        {
            return form ?? (binder.Name is null ? binder : binder.Parent);
        }

        var isOneOfValues = form?.HeadName == "define-values" && binder.Parent?.Parent == form;
        return isMadeUp || isOneOfValues || form?.Subject == binder ? form : null;
    }

    /// <summary>The identifier that binds a label, or that a macro made its name from.</summary>
    public (SourceTree Tree, SourceNode Binder)? Locate(Label label)
    {
        if (Recorder.Binders.TryGetValue(label, out var name) && CompiledHomeOf(label) is null)
        {
            return expansion.TreeOf(name.Span.File) is { } tree && tree[name.Span] is { } node
                ? (tree, node.OriginOf(name.Name!.Name) ?? node)
                : null;
        }

        return CompiledHomeOf(label) is { } library ? embedded.Find(library, ((GlobalLabel)label).Key) : null;
    }

    public NameInfo Describe(Symbol symbol, Label label)
    {
        var (name, meaning) = (symbol.Name, Recorder.MeaningOf(label));
        var (tree, binder) = Locate(label) ?? default;
        var ownName = Recorder.Binders.GetValueOrDefault(label)?.Name!.Name ?? (label as GlobalLabel)?.Key;
        var isMadeUp = binder?.Name != ownName;
        var definition = binder is null ? null : DefinitionOf(binder, label, isMadeUp);
        var isKeyword = meaning is MacroMeaning or CoreMeaning or NoMeaning;
        var signatures = meaning is CoreMeaning core ? Signatures.OfCore(name, core)
            : isKeyword ? (definition ?? binder?.Parent) is { } form ? Signatures.OfMacro(name, form) : []
            : OfVariable(name, meaning, isMadeUp ? null : binder, definition);
        var kind = isKeyword ? definition?.IsRecordDefinition == true ? NameKind.Record : NameKind.Syntax
            : signatures.Length > 0 ? NameKind.Procedure
            : NameKind.Variable;
        return new NameInfo(name, kind)
        {
            Signatures = signatures,
            Comment = definition is null ? "" : CommentOf(tree, binder!, definition),
            Library = ProviderOf(symbol, label),
            IsLocal = label is LocalLabel,
            Definition = binder is null ? null : PlaceOf(tree, binder),
        };
    }

    public NameInfo Describe(Library library)
    {
        var (tree, form) = library switch
        {
            CompiledLibrary compiled => embedded.FindLibrary(compiled) ?? default,
            SourceLibrary { Expanded.At: var at } when expansion.TreeOf(at.File) is { } file && file[at] is { } node =>
                (file, node),
            _ => default,
        };
        return new NameInfo(library.Name.ToString(), NameKind.Library)
        {
            Comment = form is null ? "" : tree.CommentAbove(form),
            Definition = form is null ? null : PlaceOf(tree, form.Children[1]),
        };
    }

    /// <summary>A field may have a comment of its own; if not, that of its record serves.</summary>
    private static string CommentOf(SourceTree tree, SourceNode binder, SourceNode definition) => binder.Ancestors()
        .TakeWhile(around => around != definition.Parent).Select(tree.CommentAbove)
        .FirstOrDefault(comment => comment.Length > 0, "");

    private string[] OfVariable(string name, Meaning? meaning, SourceNode? binder, SourceNode? definition)
    {
        if (meaning is not null && Signatures.OfCode(name, Recorder.Values.GetValueOrDefault(meaning)) is [_, ..] coded)
        {
            return coded;
        }

        if (binder is not null && definition?.IsRecordDefinition != true
            && Signatures.Written(name, binder) is [_, ..] written)
        {
            return written;
        }

        return meaning is VariableMeaning { Variable: Global global } ? Signatures.OfCompiled(name, global.Known) : [];
    }

    private CompiledLibrary? CompiledHomeOf(Label label) =>
        label is GlobalLabel global ? expansion.Compilation.Libraries.References[global.Library] : null;

    // The library that defines a built-in name is private, so the import is what a user knows it by.
    private string? ProviderOf(Symbol name, Label label) => Recorder.Units
        .Select(unit => unit.Scope.Imports.Peek(name))
        .FirstOrDefault(import => label.Equals(import?.Label))?.From.Library.Name.ToString();

    private Place? PlaceOf(SourceTree tree, SourceNode node)
    {
        if (!needsPlaces)
        {
            return null;
        }

        // An outdated reference is expanded from text inside the assembly, at paths that no editor can open.
        if (expansion.Compilation.Outdated.Any(file => tree.Path.StartsWith(file.Path, StringComparison.Ordinal)))
        {
            var copy = EmbeddedSources.CopyOf(tree.Path, tree.Text);
            return EmbeddedSources.Extract(copy) ? node.Place with { File = copy.Path } : null;
        }

        return expansion.TreeOf(tree.Path) is not null || EmbeddedSources.Extract(tree) ? node.Place : null;
    }
}
