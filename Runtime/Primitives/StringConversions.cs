namespace Sickle.Primitives;

/// <summary>Strings to and from lists and vectors of characters.</summary>
internal static class StringConversions
{
    [Primitive("string")]
    public static SchemeString Of(CodePoint only) => new([(int)only]);

    [Primitive("string")]
    public static SchemeString Of(Who who, params Value[] characters) => FromVector(who, characters);

    [Primitive("list->string")]
    public static SchemeString FromList(Who who, Value list)
    {
        var chars = new int[Lists.Length(who, list)];
        for (var i = 0; i < chars.Length && list.Ref is Pair pair; i++, list = pair.Cdr)
        {
            chars[i] = Code(who, pair.Car);
        }

        return new(chars);
    }

    [Primitive("string->list")]
    [Primitive("r7rs:string->list")]
    public static Value ToList(Who who, SchemeString text) => ToList(who, text, 0, text.Chars.Length);

    [Primitive("r7rs:string->list")]
    public static Value ToList(Who who, SchemeString text, int start) => ToList(who, text, start, text.Chars.Length);

    [Primitive("r7rs:string->list")]
    public static Value ToList(Who who, SchemeString text, int start, int end)
    {
        var chars = Strings.Slice(who, text, start, end);
        var list = Value.Nil;
        for (var i = chars.Length - 1; i >= 0; i--)
        {
            list = Pair.Cons(Value.Char((CodePoint)chars[i]), list);
        }

        return list;
    }

    [Primitive("string->vector")]
    public static Value[] ToVector(Who who, SchemeString text) => ToVector(who, text, 0, text.Chars.Length);

    [Primitive("string->vector")]
    public static Value[] ToVector(Who who, SchemeString text, int start) =>
        ToVector(who, text, start, text.Chars.Length);

    [Primitive("string->vector")]
    public static Value[] ToVector(Who who, SchemeString text, int start, int end)
    {
        var chars = Strings.Slice(who, text, start, end);
        var vector = new Value[chars.Length];
        for (var i = 0; i < vector.Length; i++)
        {
            vector[i] = Value.Char((CodePoint)chars[i]);
        }

        return vector;
    }

    [Primitive("vector->string")]
    public static SchemeString FromVector(Who who, Value[] vector) => FromVector(who, vector, 0, vector.Length);

    [Primitive("vector->string")]
    public static SchemeString FromVector(Who who, Value[] vector, int start) =>
        FromVector(who, vector, start, vector.Length);

    [Primitive("vector->string")]
    public static SchemeString FromVector(Who who, Value[] vector, int start, int end)
    {
        var items = Vectors.Slice(who, vector, start, end);
        var chars = new int[items.Length];
        for (var i = 0; i < chars.Length; i++)
        {
            chars[i] = Code(who, items[i]);
        }

        return new(chars);
    }

    private static int Code(Who who, Value character) =>
        character.IsChar ? (int)character.AsChar : throw Violation.WrongType(who, character, "a character");
}
