using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Sickle.Compiler.Emit.Il;

/// <summary>
/// Ties one unit's code to its source, in two ways: sequence points for debuggers, and the site table that backtraces
/// read. The table needs no PDB, serves heap frames too, and remembers the calls that were inlined.
/// </summary>
/// <param name="imports">The module's references.</param>
/// <param name="displayPath">How a source file is named in the output.</param>
/// <param name="document">The PDB's document for a source file; null where there is none.</param>
internal sealed class SourceMap(Imports imports, Func<string, string> displayPath, Func<string, Document?> document)
{
    private const int LastPdbColumn = 0xfffe;

    private readonly OrderedDictionary<string, bool> names = [];
    private readonly Dictionary<string, int> files = [];
    private readonly OrderedDictionary<(int Procedure, int File, int Line, int Caller), bool> sites = [];

    public SourcePoint? PointFor(SourceSpan at, string procedure) => at.IsKnown ? new(at, Site(at, procedure)) : null;

    public void Record(MethodDefinition method, List<(Instruction Start, SourcePoint? Source)> points)
    {
        List<int> offsets = [];
        Document? current = null;
        SourceSpan? previous = null;
        foreach (var (start, source) in points)
        {
            if ((source?.Site ?? 0) is var site && site != (offsets.Count == 0 ? 0 : offsets[^1]))
            {
                offsets.AddRange(start.Offset, site);
            }

            current = source is null ? current : document(source.At.File) ?? current;
            if (current is not null && source?.At != previous)
            {
                previous = source?.At;
                method.DebugInformation.SequencePoints.Add(SequencePointFor(start, current, source?.At));
            }
        }

        if (offsets.Count > 0)
        {
            method.CustomAttributes.Add(
                Attributes.Create(imports.Constructor(typeof(SitesAttribute)), offsets.ToArray()));
        }
    }

    public void Finish(TypeDefinition unit)
    {
        int[] table =
            [.. sites.Keys.SelectMany(IEnumerable<int> (site) => [site.Procedure, site.File, site.Line, site.Caller])];
        unit.CustomAttributes.Add(
            Attributes.Create(imports.Constructor(typeof(SiteTableAttribute)), names.Keys.ToArray(), table));
    }

    private static SequencePoint SequencePointFor(Instruction start, Document document, SourceSpan? at)
    {
        const int Hidden = 0xfeefee;
        if (at is null)
        {
            return new SequencePoint(start, document) { StartLine = Hidden, EndLine = Hidden };
        }

        var column = Math.Min(at.Column, LastPdbColumn - 1);
        var endColumn = Math.Clamp(at.EndColumn, at.EndLine == at.Line ? column + 1 : 1, LastPdbColumn);
        return new SequencePoint(start, document)
        {
            StartLine = at.Line,
            StartColumn = column,
            EndLine = at.EndLine,
            EndColumn = endColumn
        };
    }

    private int Site(SourceSpan at, string procedure)
    {
        var caller = at.InlinedBy is { At.IsKnown: true } call ? Site(call.At, procedure) : 0;
        var site = (Name(at.InlinedBy?.Procedure ?? procedure), FileName(at.File), at.Line, caller);
        sites.TryAdd(site, true, out var index);
        return index + 1;
    }

    private int FileName(string path) =>
        files.TryGetValue(path, out var known) ? known : files[path] = Name(displayPath(path));

    private int Name(string text)
    {
        names.TryAdd(text, true, out var index);
        return index;
    }
}
