using System.Numerics;
using Sickle.Numerics;
using Sickle.Records;
using Sickle.Syntax;

namespace Sickle.Serialization;

/// <summary>Writes the constants of one unit, as one or more blobs in <see cref="LiteralFormat"/>.</summary>
/// <param name="unitKey">With a serial number, it identifies the marks that are first written here.</param>
internal sealed class LiteralWriter(string unitKey)
{
    private int lastSerial;

    /// <summary>Some part of a datum that has no written form, if there is one.</summary>
    public static Value? FindUnserializable(Value datum)
    {
        HashSet<object>? opened = null;
        List<Value> inner = [];
        for (; ; datum = new(inner.ToArray()), inner.Clear())
        {
            if (SyntaxData.FindLeaf(datum, IsUnserializable) is var found && (found is not null || inner.Count == 0))
            {
                return found;
            }
        }

        // Syntax does not look inside these, so their contents wait for the next round.
        bool IsUnserializable(Value leaf)
        {
            if (leaf.Ref is not (StencilVector or Record or ConstructorDescriptor or SyntaxObject))
            {
                return !IsAtom(leaf);
            }

            if ((opened ??= []).Add(leaf.Ref))
            {
                inner.Add(leaf.Ref switch
                {
                    Record record => new(RecordLiterals.FieldsOf(record)),
                    ConstructorDescriptor descriptor => new(RecordLiterals.Split(descriptor)),
                    SyntaxObject syntax => syntax.Datum,
                    _ => new(((StencilVector)leaf.Ref).Items),
                });
            }

            return false;
        }
    }

    /// <exception cref="UnserializableException">A value holds something that cannot be written.</exception>
    public byte[] Write(IReadOnlyList<Value> values)
    {
        using var blob = new BlobWriter(Publish);
        return blob.Write(values);
    }

    private static bool IsAtom(Value value) =>
        value.Ref is null or Symbol or SchemeString or BigInteger or Ratio or ComplexNumber || value.IsFlonum
        || value.IsChar || value.Ref is long[] or double[] or RecordType or Keyword or Storage.BrokenPointer
        || value.Ref is UniformVector
        || value.IsBoolean || value.IsNil || value.IsVoid || value.IsEof || value.AsBytevector is not null;

    private void Publish(Mark mark)
    {
        if (mark.Unit is null)
        {
            mark.Publish(unitKey, ++lastSerial);
        }
    }
}
