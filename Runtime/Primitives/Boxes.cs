using System.Runtime.CompilerServices;

namespace Sickle.Primitives;

internal static class Boxes
{
    [Primitive("box?", Traits.Pure)]
    public static bool IsBox(Value value) => value.Ref is Box;

    [Primitive("mutable-box?", Traits.Pure)]
    public static bool IsMutable(Value value) => value.Ref is Box { IsImmutable: false };

    [Primitive("immutable-box?", Traits.Pure)]
    public static bool IsImmutable(Value value) => value.Ref is Box { IsImmutable: true };

    [Primitive("box", Traits.Removable)]
    public static Box Make(Value content) => new(content);

    [Primitive("box-immutable", Traits.Removable)]
    public static Box MakeImmutable(Value content) => new(content, isImmutable: true);

    [Primitive("unbox")]
    public static Value Content(Box box) => box.Content;

    [Primitive("set-box!")]
    public static void Set(Who who, Box box, Value content) => Mutable(who, box).Content = content;

    [Primitive("box-cas!")]
    public static bool Swap(Who who, Box box, Value expected, Value replacement) =>
        CompareAndSwap.Try(box, ref Mutable(who, box).Content, expected, replacement);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Box Mutable(Who who, Box box) =>
        box.IsImmutable ? throw Violation.WrongType(who, new(box), "a mutable box") : box;
}
