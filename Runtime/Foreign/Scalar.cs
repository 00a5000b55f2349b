namespace Sickle.Foreign;

internal enum ScalarKind
{
    None,
    Signed,
    Unsigned,
    Floating,
    Character,
    Boolean,
}

/// <summary>A C type that holds one number, as this system lays it out.</summary>
internal readonly record struct Scalar(ScalarKind Kind, int Size)
{
    public static int LongSize => OperatingSystem.IsWindows() ? 4 : 8;

    public static int WideCharSize => OperatingSystem.IsWindows() ? 2 : 4;

    public static Scalar Named(string name) => name switch
    {
        "integer-8" => new(ScalarKind.Signed, 1),
        "integer-16" or "short" => new(ScalarKind.Signed, 2),
        "integer-24" => new(ScalarKind.Signed, 3),
        "integer-32" or "int" => new(ScalarKind.Signed, 4),
        "integer-40" => new(ScalarKind.Signed, 5),
        "integer-48" => new(ScalarKind.Signed, 6),
        "integer-56" => new(ScalarKind.Signed, 7),
        "integer-64" or "long-long" or "iptr" or "ssize_t" or "ptrdiff_t" or "fixnum" => new(ScalarKind.Signed, 8),
        "long" => new(ScalarKind.Signed, LongSize),
        "unsigned-8" => new(ScalarKind.Unsigned, 1),
        "unsigned-16" or "unsigned-short" => new(ScalarKind.Unsigned, 2),
        "unsigned-24" => new(ScalarKind.Unsigned, 3),
        "unsigned-32" or "unsigned" or "unsigned-int" => new(ScalarKind.Unsigned, 4),
        "unsigned-40" => new(ScalarKind.Unsigned, 5),
        "unsigned-48" => new(ScalarKind.Unsigned, 6),
        "unsigned-56" => new(ScalarKind.Unsigned, 7),
        "unsigned-64" or "unsigned-long-long" or "uptr" or "void*" or "size_t" => new(ScalarKind.Unsigned, 8),
        "unsigned-long" => new(ScalarKind.Unsigned, LongSize),
        "float" or "single-float" => new(ScalarKind.Floating, 4),
        "double" or "double-float" => new(ScalarKind.Floating, 8),
        "char" => new(ScalarKind.Character, 1),
        "wchar_t" or "wchar" => new(ScalarKind.Character, WideCharSize),
        "boolean" => new(ScalarKind.Boolean, 4),
        "stdbool" => new(ScalarKind.Boolean, 1),
        _ => default,
    };

    public static Scalar Require(Who who, Symbol type) => Named(type.Name) is { Kind: not ScalarKind.None } scalar
        ? scalar
        : throw Violation.WrongType(who, new Value(type), "a type that foreign memory can hold");

    /// <summary>One of signed, unsigned, floating, character and boolean, or #f if the name is no scalar's.</summary>
    [Primitive("$foreign-kind")]
    public static Value KindOf(Symbol type) => Named(type.Name).Kind is not ScalarKind.None and var kind
        ? Symbol.Named(kind.ToString().ToLowerInvariant())
        : Value.False;

    [Primitive("foreign-sizeof")]
    public static long SizeOf(Who who, Symbol type) =>
        type.Name is "ptr" or "scheme-object" ? sizeof(long) : Require(who, type).Size;

    [Primitive("foreign-alignof")]
    public static long AlignmentOf(Who who, Symbol type) => SizeOf(who, type) is var size ? size & -size : 0;

    // Calls ask for these two as they run, so that one assembly serves every system.
    [Primitive("$foreign-long-bits", Traits.Removable)]
    public static long LongBits() => LongSize * 8;

    [Primitive("$foreign-wchar-bits", Traits.Removable)]
    public static long WideCharBits() => WideCharSize * 8;
}
