using System.Numerics;
using System.Text;
using Sickle.Numerics;

namespace Sickle.Fasl;

/// <summary>Writes and reads the objects that hold no others.</summary>
internal static class FaslAtoms
{
    /// <summary>Writes a kind and a content, unless the value is no atom.</summary>
    public static bool TryWrite(FaslOutput output, Value atom)
    {
        switch (atom.Ref)
        {
            case null or BigInteger:
                WriteKind(output, FaslKind.Integer);
                output.Block(Number.ToBigInteger(atom).ToByteArray());
                return true;
            case Symbol symbol:
                WriteSymbol(output, symbol);
                return true;
            case SchemeString text:
                WriteKind(output, FaslKind.String, text.IsImmutable);
                WriteAll(output, text.Chars, output.Count);
                return true;
            case var _ when atom.IsFlonum:
                WriteKind(output, FaslKind.Flonum);
                output.Flonum(atom.AsFlonum);
                return true;
            case var _ when atom.AsBytevector is { } bytes:
                WriteKind(output, FaslKind.Bytevector, Immutability.Has(bytes));
                output.Block(bytes);
                return true;
            case UniformVector uniform:
                WriteKind(output, FaslKind.UniformVector);
                output.Block(uniform.Store());
                return true;
            case long[] fixnums:
                WriteKind(output, FaslKind.Fxvector);
                WriteAll(output, fixnums, fixnum => output.Number(FaslFormat.Fold(fixnum)));
                return true;
            case double[] flonums:
                WriteKind(output, FaslKind.Flvector);
                WriteAll(output, flonums, output.Flonum);
                return true;
            default:
                return false;
        }
    }

    public static void WriteKind(FaslOutput output, FaslKind kind, bool isImmutable = false) =>
        output.Octet((byte)((byte)kind | (isImmutable ? FaslFormat.ImmutableFlag : 0)));

    public static Value Read(FaslInput input, FaslKind kind, bool isImmutable) => kind switch
    {
        FaslKind.Integer => Number.Integer(new BigInteger(input.Block())),
        FaslKind.Flonum => Value.Flonum(input.Flonum()),
        FaslKind.Symbol => Symbol.Named(input.Text()),
        FaslKind.Gensym => new(Gensyms.Intern(input.Text(), input.Text())),
        FaslKind.UninternedSymbol => new(Gensyms.Uninterned(input.Text())),
        FaslKind.String =>
            new(new SchemeString(ReadAll(input, 1, static input => ToScalar(input.Number())), isImmutable)),
        FaslKind.Bytevector => new(isImmutable ? Immutability.Copy(input.Block()) : input.Block().ToArray()),
        FaslKind.Fxvector => new(ReadAll(input, 1, static input => FaslFormat.Unfold(input.Number()))),
        FaslKind.Flvector => new(ReadAll(input, sizeof(double), static input => input.Flonum())),
        FaslKind.UniformVector =>
            new(UniformVector.Restore(input.Block()) ?? throw new InvalidDataException("a SRFI 4 vector is damaged")),
        _ => throw new InvalidDataException("an object is of an unknown kind"),
    };

    public static int ToScalar(ulong number) => number <= int.MaxValue && Rune.IsValid((int)number)
        ? (int)number
        : throw new InvalidDataException("a character is no Unicode scalar value");

    private static void WriteSymbol(FaslOutput output, Symbol symbol)
    {
        WriteKind(
            output,
            symbol.IsInterned ? FaslKind.Symbol : symbol.IsGensym ? FaslKind.Gensym : FaslKind.UninternedSymbol);
        output.Text(symbol.Name);
        if (symbol.IsGensym)
        {
            output.Text(symbol.UniqueName);
        }
    }

    private static void WriteAll<T>(FaslOutput output, T[] elements, Action<T> write)
    {
        output.Count(elements.Length);
        Array.ForEach(elements, write);
    }

    private static T[] ReadAll<T>(FaslInput input, int leastSize, Func<FaslInput, T> read)
    {
        var elements = new T[input.Count(leastSize)];
        for (var i = 0; i < elements.Length; i++)
        {
            elements[i] = read(input);
        }

        return elements;
    }
}
