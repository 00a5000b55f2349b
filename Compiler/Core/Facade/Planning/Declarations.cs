using Sickle.Compiler.Expansion;
using Sickle.Compiler.Hosting;
using Sickle.Compiler.Libraries;

namespace Sickle.Compiler.Facade.Planning;

/// <summary>Reads what macros have recorded with <c>$static</c>, and resolves the names in it.</summary>
internal sealed class Declarations(LibrarySet libraries)
{
    /// <summary>The operands of each <c>($static (TAG operand ...))</c> at a library's top level.</summary>
    public static IEnumerable<SyntaxObject[]> Tagged(SourceLibrary library, string tag) => library.Expanded.Definitions
        .Select(definition =>
            definition.Meaning is MacroMeaning { Source: Const constant } ? Operands(constant.Value, tag) : null)
        .OfType<SyntaxObject[]>();

    public Global? Variable(GlobalLabel label) => (MeaningOf(label) as VariableMeaning)?.Variable as Global;

    public Global? Variable(SyntaxObject name) => LabelOf(name) is { } label ? Variable(label) : null;

    /// <summary>The variable that holds the descriptor of the record type with this name.</summary>
    public Global? Descriptor(SyntaxObject name) =>
        LabelOf(name) is { } label && MeaningOf(label) is MacroMeaning macro
        && Operands(macro.Transformer, "record-type") is [var descriptor, ..]
            ? Variable(descriptor)
            : null;

    public static GlobalLabel? LabelOf(SyntaxObject name) => name.IsIdentifier ? name.Resolve() as GlobalLabel : null;

    private static SyntaxObject[]? Operands(Value transformer, string tag) =>
        (transformer.Ref as StaticValue)?.Syntax.ToList() is [var head, .. var operands] && head.Name?.Name == tag
            ? operands
            : null;

    private Meaning? MeaningOf(GlobalLabel label) => libraries.ByKey(label.Library)?.Find(label.Key);
}
