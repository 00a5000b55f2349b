namespace Sickle.Syntax;

/// <summary>What the name of a module is bound to.</summary>
/// <param name="name">As it was defined. Only its marks matter.</param>
/// <param name="names">The exports. Only their spellings and marks matter.</param>
/// <param name="labels">The binding of each.</param>
internal sealed class ModuleInterface(SyntaxObject name, SyntaxObject[] names, Label[] labels)
{
    public SyntaxObject Name { get; } = WithMarks(name, MarksOf(name));

    public SyntaxObject[] Names { get; } = Array.ConvertAll(names, export => WithMarks(export, MarksOf(export)));

    public Label[] Labels { get; } = labels;

    /// <summary>The exports, as if they were written beside a reference to the module.</summary>
    public List<(SyntaxObject Name, Label Label)> ExportsFor(SyntaxObject reference)
    {
        var (used, defined) = (MarksOf(reference), MarksOf(Name));
        var shared = 0;
        while (shared < used.Count && shared < defined.Count && used[shared].IsSame(defined[shared]))
        {
            shared++;
        }

        List<(SyntaxObject, Label)> exports = new(Names.Length);
        for (var i = 0; i < Names.Length; i++)
        {
            exports.Add((WithMarks(Names[i], [.. MarksOf(Names[i]), .. used[shared..]]), Labels[i]));
        }

        return exports;
    }

    public override string ToString() => "#<module>";

    /// <summary>Oldest first.</summary>
    private static List<Mark> MarksOf(SyntaxObject identifier)
    {
        List<Mark> marks = [];
        for (var node = identifier.Wrap?.Marks; node is not null; node = node.Next?.Marks)
        {
            marks.Add(node.Mark!);
        }

        marks.Reverse();
        return marks;
    }

    private static SyntaxObject WithMarks(SyntaxObject identifier, List<Mark> marks)
    {
        Wrap? wrap = null;
        marks.ForEach(mark => wrap = new Wrap(mark, null, wrap));
        return new(identifier.Datum, SourceSpan.None, isPlain: true, wrap);
    }
}
