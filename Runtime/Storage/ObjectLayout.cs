using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Reflection;
using System.Runtime.CompilerServices;
using Sickle.Records;

namespace Sickle.Storage;

/// <summary>The size of a heap object, and the objects that it refers to.</summary>
internal static class ObjectLayout
{
    private static readonly ConditionalWeakTable<Type, Layout> Layouts = [];

    private static int Header => 2 * IntPtr.Size;

    public static long SizeOf(object whole) => whole switch
    {
        Array array => Aligned(Header + IntPtr.Size + (array.LongLength * SlotSize(array.GetType().GetElementType()!))),
        string text => Aligned(Header + sizeof(int) + (sizeof(char) * (text.Length + 1L))),
        _ => Aligned(Header + Math.Max(IntPtr.Size, LayoutOf(whole.GetType()).Bytes)),
    };

    /// <summary>Adds each part to a list, with whether it is held as a Scheme value.</summary>
    public static void AddParts(object whole, List<(object Part, bool IsValue)> parts)
    {
        switch (whole)
        {
            case Pair pair:
                AddValue(pair.Cdr, parts);
                AddValue(pair.Car, parts);
                break;
            case Value[] vector:
                Array.ForEach(vector, item => AddValue(item, parts));
                break;
            case Record record:
                for (var i = 0; i < record.Type.Size; i++)
                {
                    AddValue(record[i], parts);
                }

                parts.AddRange(record is LargeRecord large ? [(large.Overflow, false)] : []);
                break;
            case Array array when !array.GetType().GetElementType()!.IsPrimitive:
                foreach (var element in array)
                {
                    AddSlot(element, array.GetType().GetElementType()!, parts);
                }

                break;
            case BigInteger or Procedure:
            case not (Context or WeakLink) when whole.GetType().Assembly == typeof(Value).Assembly:
                AddFields(whole, parts);
                break;
            default:
                // Any other .NET object could lead to the whole process.
                break;
        }
    }

    private static void AddValue(Value value, List<(object, bool)> parts)
    {
        if (value.Ref is { } part)
        {
            parts.Add((part, part is not Location));
        }
    }

    private static void AddFields(object whole, List<(object, bool)> parts)
    {
        foreach (var field in LayoutOf(whole.GetType()).Fields)
        {
            AddSlot(field.GetValue(whole), field.FieldType, parts);
        }
    }

    private static void AddSlot(object? content, Type slot, List<(object, bool)> parts)
    {
        if (slot == typeof(Value))
        {
            AddValue((Value)content!, parts);
        }
        else if (content is not null && slot.IsValueType)
        {
            AddFields(content, parts);
        }
        else if (content is not null)
        {
            parts.Add((content, content is Pair or Value[] or Procedure or Record or Symbol or SchemeString
                || content.GetType() == typeof(byte[])));
        }
    }

    private static long Aligned(long bytes) => (bytes + IntPtr.Size - 1) / IntPtr.Size * IntPtr.Size;

    private static int SlotSize(Type type) => type.IsValueType ? RuntimeHelpers.SizeOf(type.TypeHandle) : IntPtr.Size;

    private static Layout LayoutOf(Type type) => Layouts.GetValue(type, Describe);

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "A field that was trimmed takes no room.")]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "A field that was trimmed takes no room.")]
    private static Layout Describe(Type type)
    {
        const BindingFlags Own =
            BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;
        List<FieldInfo> fields = [];
        for (var owner = type; owner is not null; owner = owner.BaseType)
        {
            fields.AddRange(owner.GetFields(Own));
        }

        return new(
            fields.Sum(field => SlotSize(field.FieldType)),
            fields.FindAll(field => field.FieldType is
            { IsPrimitive: false, IsEnum: false, IsPointer: false, IsFunctionPointer: false }));
    }

    /// <summary>The room that all the fields take, and those that may refer to something.</summary>
    private sealed record Layout(int Bytes, List<FieldInfo> Fields);
}
