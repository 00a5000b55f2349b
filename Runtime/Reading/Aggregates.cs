using System.Numerics;
using Sickle.Records;

namespace Sickle.Reading;

/// <summary>Builds vectors of every kind, and records, from the elements between their brackets.</summary>
internal static class Aggregates
{
    /// <summary>A few characters must not take all the memory.</summary>
    private const int LongestFilledVector = 1 << 24;

    /// <summary>What is wrong with an element, if anything.</summary>
    public static (ReadErrorKind, string)? Check(Token opener, Value element) => opener.Kind switch
    {
        TokenKind.OpenBytevector when element is not { IsFixnum: true, Bits: >= 0 and < 256 } =>
            (ReadErrorKind.InvalidOctet, "a byte must be an integer from 0 to 255"),
        TokenKind.OpenFxvector when !element.IsFixnum => (ReadErrorKind.InvalidElements, "#vfx( holds only fixnums"),
        TokenKind.OpenFlvector when !element.IsFlonum => (ReadErrorKind.InvalidElements, "#vfl( holds only flonums"),
        TokenKind.OpenUniformVector when opener.Value.Ref is ElementType type && !type.Admits(element) =>
            (ReadErrorKind.InvalidElements, $"an element of {opener} must be {type.Description}"),
        _ => null,
    };

    public static Value Build(ReaderInput input, Token opener, Value[] items)
    {
        if (opener.Value.Ref is ElementType type)
        {
            return type.Pack(items);
        }

        var (number, datum) = (opener.Value.IsFixnum ? opener.Value.Bits : items.Length, Value.Void);
        var problem = opener.Kind switch
        {
            TokenKind.OpenRecord => MakeRecord(items, ref datum),
            TokenKind.OpenStencilVector => MakeStencilVector(number, items, ref datum),
            _ when number < items.Length => $"{opener} has more elements than its length",
            _ when number > Math.Max(items.Length, LongestFilledVector) => $"the length in {opener} is too large",
            _ => null,
        };
        if (problem is not null)
        {
            input.Report(ReadErrorKind.InvalidElements, problem, opener.Start, opener.End);
        }

        return problem is not null || !datum.IsVoid ? datum : MakeVector(opener.Kind, items, (int)number);
    }

    /// <summary>The last element fills the rest of the length.</summary>
    private static Value MakeVector(TokenKind kind, Value[] items, int length)
    {
        var given = items.Length;
        Array.Resize(ref items, length);
        items.AsSpan(given).Fill(given > 0 ? items[given - 1] : default);
        return kind switch
        {
            TokenKind.OpenBytevector => new(Array.ConvertAll(items, item => (byte)item.Bits)),
            TokenKind.OpenFxvector => new(Array.ConvertAll(items, item => item.Bits)),
            TokenKind.OpenFlvector => new(Array.ConvertAll(items, item => item.IsFlonum ? item.AsFlonum : 0)),
            _ => new(items),
        };
    }

    private static string? MakeStencilVector(long mask, Value[] items, ref Value datum)
    {
        datum = new(new StencilVector(mask, items));
        return mask >> StencilVector.MaskWidth != 0 ? "the mask of a stencil vector is too large"
            : BitOperations.PopCount((ulong)mask) != items.Length ? "a stencil vector needs an element for each bit"
            : null;
    }

    private static string? MakeRecord(Value[] items, ref Value datum)
    {
        if (items is not [{ Ref: Symbol name }, .. var fields] || RecordNotation.TypeNamed(name) is not { } type)
        {
            return "#[ must be followed by the name of a known record type; see record-reader";
        }

        if (fields.Length != type.Size)
        {
            return $"a record of type {type.Name} has {Value.Fixnum(type.Size)} fields";
        }

        try
        {
            datum = new(FieldTypes.Create(name, type, fields));
            return null;
        }
        catch (SchemeException refusal)
        {
            return ConditionReport.Message(refusal.Payload);
        }
    }
}
