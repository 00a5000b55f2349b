using System.Text;
using Sickle.Numerics;

namespace Sickle.Printing;

/// <summary>What the kinds of vector share: a length prefix, which lets repeats at the end be left out.</summary>
internal static class VectorSpelling
{
    public static string Opening(string tag, int length, PrintOptions options) =>
        options.ShowsVectorLength ? $"#{Value.Fixnum(length)}{tag}(" : $"#{tag}(";

    /// <summary>How many elements must be printed.</summary>
    public static int Needed<T>(T[] items, Func<T, Value> toValue, PrintOptions options)
    {
        var count = items.Length;
        while (options.ShowsVectorLength && count > 1 && Number.AreEqv(toValue(items[count - 2]), toValue(items[^1])))
        {
            count--;
        }

        return count;
    }

    /// <summary>A bytevector, an fxvector or an flvector.</summary>
    public static string Numbers<T>(
        string tag, T[] items, Func<T, Value> toValue, PrintStyle style, PrintOptions options)
    {
        var text = new StringBuilder(Opening(tag, items.Length, options));
        var count = Needed(items, toValue, options);
        for (var i = 0; i < count && i <= options.Length; i++)
        {
            text.Append(i > 0 ? " " : "");
            text.Append(i < options.Length ? AtomPrinter.ToString(toValue(items[i]), style, options) : "...");
        }

        return text.Append(')').ToString();
    }

    /// <summary>A SRFI 4 vector, whose syntax has no length prefix.</summary>
    public static string Uniform(UniformVector vector, PrintStyle style, PrintOptions options) => Numbers(
        vector.Type.Tag.Name, vector.Type.Unpack(vector.Bytes), item => item, style,
        options with { ShowsVectorLength = false });
}
