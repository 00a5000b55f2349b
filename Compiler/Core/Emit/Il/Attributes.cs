using System.Reflection.Metadata;
using Mono.Cecil;
using CustomAttribute = Mono.Cecil.CustomAttribute;

namespace Sickle.Compiler.Emit.Il;

/// <summary>
/// Encodes custom attributes directly. Cecil's own encoder would resolve assemblies, and box each element.
/// </summary>
internal static class Attributes
{
    /// <summary>Each argument is a string, a boolean, an integer or enum, or an array of strings or integers.</summary>
    public static CustomAttribute Create(MethodReference constructor, params ReadOnlySpan<object?> arguments)
    {
        var blob = new BlobBuilder();
        blob.WriteUInt16(1);
        foreach (var argument in arguments)
        {
            Write(blob, argument);
        }

        blob.WriteUInt16(0);
        return new CustomAttribute(constructor, blob.ToArray());
    }

    private static void Write(BlobBuilder blob, object? argument)
    {
        switch (argument)
        {
            case bool truth:
                blob.WriteBoolean(truth);
                break;
            case int number:
                blob.WriteInt32(number);
                break;
            case int[] numbers:
                blob.WriteInt32(numbers.Length);
                Array.ForEach(numbers, blob.WriteInt32);
                break;
            case string[] texts:
                blob.WriteInt32(texts.Length);
                Array.ForEach(texts, blob.WriteSerializedString);
                break;
            default:
                blob.WriteSerializedString((string?)argument);
                break;
        }
    }
}
