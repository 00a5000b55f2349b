namespace Sickle.Compiler.Native;

/// <summary>How one value crosses to or from C. The macros have made it a fixnum, flonum or buffer.</summary>
internal abstract record NativeType
{
    /// <summary>Reads what (sickle internal chez foreign calls) writes.</summary>
    public static NativeType? Parse(Value datum) => datum.IsSymbol
        ? datum.SymbolName switch
        {
            "void" => null,
            "buffer" => new PinnedBuffer(),
            _ => new NativeNumber(NumberType(datum)),
        }
        : Pair.ToArray(default, datum) switch
        {
            [{ SymbolName: "text" }, var form] => new CopiedText((int)form),
            [{ SymbolName: "at" }, var number] => new NumberInMemory(NumberType(number)),
            [{ SymbolName: "struct" }, var size, .. var fields] =>
                new StructInMemory((int)size, [.. fields.Select(field => ((int)field.Car, NumberType(field.Cdr)))]),
            _ => throw new UnreachableException($"no native type {datum}"),
        };

    private static Type NumberType(Value name) => name.SymbolName switch
    {
        "i8" => typeof(sbyte),
        "u8" => typeof(byte),
        "i16" => typeof(short),
        "u16" => typeof(ushort),
        "i32" => typeof(int),
        "i64" => typeof(long),
        "f32" => typeof(float),
        "f64" => typeof(double),
        _ => throw new UnreachableException($"no native type {name}"),
    };
}

internal sealed record NativeNumber(Type Type) : NativeType;

/// <summary>A bytevector or #f, which C gets as a pointer.</summary>
internal sealed record PinnedBuffer : NativeType;

/// <summary>A pointer result whose text is copied at once, because it may point into a pinned argument.</summary>
internal sealed record CopiedText(int Form) : NativeType;

/// <summary>C has the value itself and Scheme its address. For a result, that is an extra first argument.</summary>
internal abstract record InMemory : NativeType;

internal sealed record NumberInMemory(Type Type) : InMemory;

/// <summary>The fields are those that decide which registers it travels in.</summary>
internal sealed record StructInMemory(int Size, ImmutableArray<(int Offset, Type Type)> Fields) : InMemory;
