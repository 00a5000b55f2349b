using System.Collections.Concurrent;

namespace Sickle.Values;

/// <summary><c>#:name</c>, which evaluates to itself. There is one for each name.</summary>
[Expected("a keyword")]
internal sealed class Keyword
{
    private static readonly ConcurrentDictionary<string, Keyword> Interned = new(StringComparer.Ordinal);

    private Keyword(string name) => Name = name;

    public string Name { get; }

    public static Keyword Intern(string name) => Interned.GetOrAdd(name, static name => new Keyword(name));

    [Primitive("keyword?", Traits.Pure)]
    public static bool IsKeyword(Value value) => value.Ref is Keyword;

    [Primitive("symbol->keyword")]
    public static Keyword FromSymbol(Symbol name) => Intern(name.Name);

    [Primitive("keyword->symbol")]
    public static Symbol ToSymbol(Keyword keyword) => Symbol.Intern(keyword.Name);

    public override string ToString() => "#:" + Name;
}
