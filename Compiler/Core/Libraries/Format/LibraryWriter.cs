using Sickle.Compiler.Expansion;
using Sickle.Serialization;

namespace Sickle.Compiler.Libraries.Format;

/// <summary>Another assembly's library that this one's code was compiled against.</summary>
internal sealed record Dependency(string Assembly, string Library, ulong Fingerprint);

/// <summary>Writes the resource that <see cref="LibraryFile"/> reads.</summary>
internal static class LibraryWriter
{
    public static byte[] Write(
        IEnumerable<(string Path, string Text)> sources,
        IEnumerable<Dependency> dependencies,
        IEnumerable<SourceLibrary> libraries,
        Func<SourceLibrary, LiteralWriter> literals) => BinaryFormat.Encode(output =>
    {
        // Every format starts like this, so that any later compiler can rebuild from the sources.
        output.Write(CompiledNames.FormatVersion);
        output.WriteSection(section => section.WriteList(sources, source =>
        {
            section.Write(source.Path);
            section.Write(source.Text);
        }));

        output.WriteList(dependencies, dependency =>
        {
            output.Write(dependency.Assembly);
            output.Write(dependency.Library);
            output.Write(dependency.Fingerprint);
        });
        output.WriteList(libraries, library =>
        {
            output.WriteName(library.Name);
            output.WriteList(library.Version, output.Write);
            output.Write(library.Fingerprint);
            output.Write(library.NeedsStart);
            output.Write(library.MayEvaluate);
            output.WriteSection(section => section.WriteList(library.Imports, section.WriteName));
            output.WriteSection(literals(library).Write([library.ImportSets]));
            output.WriteSection(section => WriteExports(section, library));
            output.WriteSection(section => section.WriteList(library.Expanded.Definitions, definition =>
            {
                section.Write(definition.Key);
                section.WriteSection(entry => WriteMeaning(entry, library, definition.Meaning, literals(library)));
            }));
        });
        output.Write(Fingerprints.Add(Fingerprints.Empty, ((MemoryStream)output.BaseStream).ToArray()));
    });

    private static void WriteExports(BinaryWriter output, SourceLibrary library)
    {
        var homes = library.Expanded.Exports.Select(export => export.Label.Library).Distinct().ToList();
        output.WriteList(homes, output.Write);
        output.WriteList(library.Expanded.Exports, export =>
        {
            output.Write(export.Name.Key);
            output.Write7BitEncodedInt(homes.IndexOf(export.Label.Library));
            output.Write(export.Label.Key == export.Name.Key ? "" : export.Label.Key);
            output.WriteList(export.Label.Properties.Cast<GlobalLabel>(), label =>
            {
                output.Write(label.Library);
                output.Write(label.Key);
            });
        });
    }

    private static void WriteMeaning(
        BinaryWriter output, SourceLibrary library, Meaning meaning, LiteralWriter literals)
    {
        switch (meaning)
        {
            case VariableMeaning { Variable: Global global }:
                output.Write((byte)DefinitionKind.Variable);
                WriteVariable(output, global, literals);
                break;
            case MacroMeaning { Source: Const constant }:
                output.Write((byte)DefinitionKind.MacroData);
                output.WriteSection(literals.Write([constant.Value]));
                break;
            case CoreMeaning:
                output.Write((byte)DefinitionKind.CoreForm);
                break;
            default:
                output.Write((byte)(meaning is MetaMeaning ? DefinitionKind.MetaCode : DefinitionKind.MacroCode));
                var code = SourceLibrary.CodeOf(meaning)!;
                output.WriteSection(library.StoresTree(code)
                    ? BinaryFormat.Encode(section => IrEncoding.Write(section, code, literals))
                    : []);
                break;
        }
    }

    private static void WriteVariable(BinaryWriter output, Global global, LiteralWriter literals)
    {
        var known = global.Known;
        output.Write(global.Name);
        output.Write(global.IsAssigned);
        output.Write(known.IsProcedure);
        output.WriteList(known.IsProcedure ? known.Clauses : [], clause =>
        {
            output.Write7BitEncodedInt(clause.Arity);
            output.Write(clause.MayUnwind);
        });

        // The standard library is always built with the runtime that it describes, so tokens can name its methods.
        output.WriteList(known.Primitive?.Methods ?? [], method =>
        {
            output.Write(method.Method.MetadataToken);
            output.Write7BitEncodedInt((int)method.Traits);
        });

        // The flags of early-reference checks have no entries here, so code that tests one stays at home.
        var inline = known.Inline?.Value is { } expr
                && !expr.Contains(e => e is PrimCall { Method.Name: "$check-initialized" })
            ? expr
            : null;
        output.WriteSection(
            inline is null ? [] : BinaryFormat.Encode(section => IrEncoding.Write(section, inline, literals)));
    }
}
