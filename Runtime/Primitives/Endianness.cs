namespace Sickle.Primitives;

internal static class Endianness
{
    public static readonly Symbol Big = Symbol.Intern("big");
    public static readonly Symbol Little = Symbol.Intern("little");

    [Primitive("native-endianness", Traits.Removable)]
    public static Symbol Native() => BitConverter.IsLittleEndian ? Little : Big;

    public static bool IsBig(Who who, Symbol endianness) => endianness == Big
        || (endianness == Little ? false : throw Violation.WrongType(who, new(endianness), "big or little"));
}
