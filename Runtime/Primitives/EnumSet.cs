namespace Sickle.Primitives;

/// <summary>An enumeration type: distinct symbols in order.</summary>
internal sealed class Universe
{
    public List<Symbol> Symbols { get; } = [];

    public Dictionary<Symbol, int> Indices { get; } = [];
}

/// <summary>An immutable subset of a universe, and the procedures of <c>(rnrs enums)</c>.</summary>
[Expected("an enumeration set")]
internal sealed class EnumSet(Universe universe, bool[] members)
{
    private readonly Universe universe = universe;
    private readonly bool[] members = members;

    public Universe Universe => universe;

    [Primitive("make-enumeration")]
    public static EnumSet Make(Who who, Value symbols)
    {
        var universe = new Universe();
        foreach (var item in Pair.ToArray(who, symbols))
        {
            var symbol = item.Ref as Symbol ?? throw Violation.WrongType(who, item, "a symbol");
            if (universe.Indices.TryAdd(symbol, universe.Symbols.Count))
            {
                universe.Symbols.Add(symbol);
            }
        }

        return Select(universe, _ => true);
    }

    [Primitive("enum-set?", Traits.Pure)]
    public static bool IsEnumSet(Value value) => value.Ref is EnumSet;

    [Primitive("enum-set-universe")]
    public static EnumSet Whole(EnumSet set) => Select(set.universe, _ => true);

    [Primitive("$enum-set-index")]
    public static Value IndexOf(EnumSet set, Value symbol) =>
        symbol.Ref is not Symbol name ? throw Violation.WrongType("enum-set-indexer", symbol, "a symbol")
        : set.universe.Indices.TryGetValue(name, out var index) ? Value.Fixnum(index)
        : Value.False;

    [Primitive("$enum-set-of")]
    public static EnumSet Construct(EnumSet set, Value symbols)
    {
        Who who = "enum-set-constructor";
        var members = new bool[set.members.Length];
        foreach (var item in Pair.ToArray(who, symbols))
        {
            if (item.Ref is not Symbol symbol || !set.universe.Indices.TryGetValue(symbol, out var index))
            {
                throw Violation.WrongType(who, item, "a symbol of this enumeration");
            }

            members[index] = true;
        }

        return new(set.universe, members);
    }

    [Primitive("enum-set->list")]
    public static Value ToList(EnumSet set) =>
        Pair.List([.. set.universe.Symbols.FindAll(set.Contains).ConvertAll(symbol => new Value(symbol))]);

    [Primitive("enum-set-member?")]
    public static bool IsMember(Symbol symbol, EnumSet set) => set.Contains(symbol);

    [Primitive("enum-set-subset?")]
    public static bool IsSubset(EnumSet part, EnumSet whole) => part.universe.Symbols.TrueForAll(
        symbol => part.Contains(symbol) ? whole.Contains(symbol) : whole.universe.Indices.ContainsKey(symbol));

    [Primitive("enum-set=?")]
    public static bool AreEqual(EnumSet left, EnumSet right) => IsSubset(left, right) && IsSubset(right, left);

    [Primitive("enum-set-union")]
    public static EnumSet Union(Who who, EnumSet left, EnumSet right) =>
        Select(SharedUniverse(who, left, right), i => left.members[i] || right.members[i]);

    [Primitive("enum-set-intersection")]
    public static EnumSet Intersection(Who who, EnumSet left, EnumSet right) =>
        Select(SharedUniverse(who, left, right), i => left.members[i] && right.members[i]);

    [Primitive("enum-set-difference")]
    public static EnumSet Difference(Who who, EnumSet left, EnumSet right) =>
        Select(SharedUniverse(who, left, right), i => left.members[i] && !right.members[i]);

    [Primitive("enum-set-complement")]
    public static EnumSet Complement(EnumSet set) => Select(set.universe, i => !set.members[i]);

    [Primitive("enum-set-projection")]
    public static EnumSet Projection(EnumSet set, EnumSet onto) =>
        Select(onto.universe, i => set.Contains(onto.universe.Symbols[i]));

    public bool Contains(Symbol symbol) => universe.Indices.TryGetValue(symbol, out var index) && members[index];

    public override string ToString() => "#<enum-set>";

    private static EnumSet Select(Universe universe, Func<int, bool> hasIndex)
    {
        var members = new bool[universe.Symbols.Count];
        for (var i = 0; i < members.Length; i++)
        {
            members[i] = hasIndex(i);
        }

        return new(universe, members);
    }

    private static Universe SharedUniverse(Who who, EnumSet left, EnumSet right) => left.universe == right.universe
        ? left.universe
        : throw Violation.Assertion(who, "the sets belong to different enumerations", ToList(left), ToList(right));
}
