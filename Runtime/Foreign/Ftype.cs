using System.Runtime.CompilerServices;

namespace Sickle.Foreign;

/// <summary>A foreign type as a running program knows it. Its layout was settled during expansion.</summary>
/// <param name="entry">A vector: see (sickle internal chez foreign ftypes).</param>
/// <param name="group">The types that the entry's numbers refer to.</param>
[Expected("an ftype")]
internal sealed class Ftype(Value[] entry, Value[] group)
{
    private static readonly ConditionalWeakTable<Value[], Value[]> GroupsBySite = [];

    /// <summary>Compiled code holds the positions, so a new name goes at the end.</summary>
    private static readonly string[] ScalarNames =
    [
        "integer-8", "integer-16", "integer-24", "integer-32", "integer-40", "integer-48", "integer-56", "integer-64",
        "unsigned-8", "unsigned-16", "unsigned-24", "unsigned-32", "unsigned-40", "unsigned-48", "unsigned-56",
        "unsigned-64", "short", "unsigned-short", "int", "unsigned", "unsigned-int", "long", "unsigned-long",
        "long-long", "unsigned-long-long", "iptr", "uptr", "void*", "size_t", "ssize_t", "ptrdiff_t", "fixnum", "float",
        "single-float", "double", "double-float", "char", "wchar_t", "wchar", "boolean", "stdbool",
    ];

    private static readonly Ftype?[] Scalars = new Ftype?[2 * ScalarNames.Length];

    private readonly Value[] entry = entry;
    private readonly Value[] group = group;

    public string Name => entry[0].SymbolName;

    private long Size => entry[3].Bits;

    /// <summary>The type of its first field or element, which a pointer to it also points to.</summary>
    private Ftype? Parent => entry[1].IsFixnum ? (Ftype?)group[entry[1].Bits].Ref : null;

    /// <summary>The types of one definition. They are the same each time that it runs.</summary>
    /// <param name="entries">Each is a type's vector, the index of the same type, or #f for the next other.</param>
    /// <param name="site">A literal that belongs to this definition alone.</param>
    /// <param name="others">The types from elsewhere that it uses.</param>
    [Primitive("$define-ftypes")]
    public static Value[] Define(Value[] entries, Value[] site, params Value[] others) =>
        GroupsBySite.GetValue(site, _ =>
        {
            var (types, used) = (new Value[entries.Length], 0);
            for (var i = 0; i < types.Length; i++)
            {
                types[i] = entries[i].Ref is Value[] own ? new Value(new Ftype(own, types))
                    : entries[i].IsFixnum ? entries[i]
                    : others[used++];
            }

            foreach (ref var type in types.AsSpan())
            {
                type = type.IsFixnum ? types[type.Bits] : type;
            }

            return types;
        });

    [Primitive("$scalar-ftype-number")]
    public static long ScalarNumber(Symbol name, bool isBigEndian) =>
        (2 * Array.IndexOf(ScalarNames, name.Name)) + (isBigEndian ? 1 : 0);

    /// <param name="number">From <see cref="ScalarNumber"/>.</param>
    /// <param name="size">What the compiler took its size to be.</param>
    [Primitive("$scalar-ftype")]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Ftype OfScalar(int number, long size) =>
        Scalars[number] is { } known && known.Size == size ? known : MakeScalar(number, size);

    [Primitive("$ftype-entry")]
    public static Value[] EntryOf(Ftype type) => type.entry;

    [Primitive("$ftype-group")]
    public static Value[] GroupOf(Ftype type) => type.group;

    public bool Extends(object? ancestor)
    {
        var type = this;
        while (type is not null && type != ancestor)
        {
            type = type.Parent;
        }

        return type is not null;
    }

    public override string ToString() => $"#<ftype {Name}>";

    private static Ftype MakeScalar(int number, long size)
    {
        var (name, isBig) = (Symbol.Named(ScalarNames[number / 2]), number % 2 == 1);
        if (Scalar.Named(name.SymbolName).Size != size)
        {
            throw Violation.Restriction(
                "define-ftype", "this code was built where the type has another size; build it again", name);
        }

        var source = isBig ? Value.List(Symbol.Named("endian"), Symbol.Named("big"), name) : name;
        Value[] entry = [name, false, source, size, size & -size, Symbol.Named("scalar"), Value.List(name, isBig)];
        Interlocked.CompareExchange(ref Scalars[number], new Ftype(entry, []), null);
        return Scalars[number]!;
    }
}
