namespace Sickle.Syntax;

/// <summary>The identity of a binding: two identifiers mean the same exactly when their labels are equal.</summary>
internal class Label;

/// <summary>A top-level binding, named so that every assembly agrees on it.</summary>
/// <param name="library">The key of the library that defines it, such as "(sickle internal core)".</param>
/// <param name="key">Unique in that library.</param>
internal sealed class GlobalLabel(string library, string key) : Label
{
    private int hash;

    public string Library { get; } = library;

    public string Key { get; } = key;

    public override bool Equals(object? obj) =>
        obj is GlobalLabel other && Key == other.Key && Library == other.Library;

    public override int GetHashCode() => hash != 0 ? hash : hash = HashCode.Combine(Library, Key);
}
