namespace Sickle.Syntax;

/// <summary>The identity of a binding: two identifiers mean the same exactly when their labels are equal.</summary>
internal class Label
{
    /// <summary>What a rib answers for the names that <c>import-only</c> hides.</summary>
    public static Label Hidden { get; } = new();

    /// <summary>
    /// Keys, each followed by the label that holds its value, newest first. They play no part in equality, so a
    /// property is scoped, imported and exported with the name that carries it.
    /// </summary>
    public Label[] Properties { get; init; } = [];

    /// <summary>An equal label that has these properties.</summary>
    public virtual Label With(Label[] properties) => this;

    public Label? FindProperty(Label key)
    {
        for (var i = 0; i < Properties.Length; i += 2)
        {
            if (Properties[i].Equals(key))
            {
                return Properties[i + 1];
            }
        }

        return null;
    }

    /// <summary>This label, with the properties of an equal one too.</summary>
    public Label Merge(Label? older) =>
        older is null || older.Properties.Length == 0 || older.Properties == Properties || !Equals(older)
            ? this
            : With([.. Properties, .. older.Properties]);
}

/// <summary>A top-level binding, named so that every assembly agrees on it.</summary>
/// <param name="library">The key of the library that defines it, such as "(sickle internal core)".</param>
/// <param name="key">Unique in that library.</param>
internal sealed class GlobalLabel(string library, string key) : Label
{
    private int hash;

    public string Library { get; } = library;

    public string Key { get; } = key;

    public override Label With(Label[] properties) => new GlobalLabel(Library, Key) { Properties = properties };

    public override bool Equals(object? obj) =>
        obj is GlobalLabel other && Key == other.Key && Library == other.Library;

    public override int GetHashCode() => hash != 0 ? hash : hash = HashCode.Combine(Library, Key);
}
