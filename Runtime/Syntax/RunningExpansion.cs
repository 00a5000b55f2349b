namespace Sickle.Syntax;

/// <summary>What a transformer can ask of the expansion that called it.</summary>
internal abstract class RunningExpansion
{
    // Not thread-static: a deep expansion continues on other threads.
    private static readonly AsyncLocal<RunningExpansion?> Slot = new();

    public static RunningExpansion? Current
    {
        get => Slot.Value;
        set => Slot.Value = value;
    }

    /// <summary>The binding of a name at the top level of a library, defined or imported.</summary>
    public abstract Label? FindInLibrary(string libraryKey, Symbol name);

    /// <summary>What <c>$static</c> bound the label to, if it did.</summary>
    public abstract StaticValue? FindStatic(Label label);

    /// <summary>The transformer or property value that the label holds; #f if it holds none.</summary>
    public abstract Value FindValue(Label? label);

    public abstract MetaVariable? FindMetaVariable(Label label);

    /// <summary>The text of a source file that the compilation has read.</summary>
    public abstract string? FindSourceText(string path);

    /// <summary>A new name that is the same whenever this library is built; null outside a library's file.</summary>
    public abstract string? NextUniqueName();
}
