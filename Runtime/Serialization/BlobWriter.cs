using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using Sickle.Records;
using Sickle.Syntax;

namespace Sickle.Serialization;

/// <summary>
/// Writes one blob: it finds every object, numbers the pairs and vectors, then writes the rest bottom up.
/// </summary>
internal sealed class BlobWriter(Action<Mark> publish) : IDisposable
{
    private readonly List<Pair> pairs = [];
    private readonly List<Value[]> vectors = [];
    private readonly List<Box> boxes = [];
    private readonly Dictionary<Record, Value[]> recordParts = [];
    private readonly List<Value> others = [];
    private readonly Dictionary<Value, int> numbers = new(new Identity());
    private readonly RibPruner pruner = new();
    private readonly MemoryStream output = new();
    private int nextNumber;

    public byte[] Write(IReadOnlyList<Value> roots)
    {
        Discover(roots);
        Array.ForEach(LiteralFormat.Constants, Number);
        pairs.ForEach(pair => Number(new Value(pair)));
        vectors.ForEach(vector => Number(new Value(vector)));
        var firstOther = nextNumber;
        others.ForEach(WriteWithParts);
        foreach (var pair in pairs)
        {
            WriteReference(pair.Car);
            WriteReference(pair.Cdr);
        }

        vectors.ForEach(vector => Array.ForEach(vector, WriteReference));
        boxes.ForEach(box => WriteReference(box.Content));
        foreach (var root in roots)
        {
            WriteReference(root);
        }

        // The header comes first, but its count of objects is known last.
        var content = output.ToArray();
        output.SetLength(0);
        Array.ForEach<long>([pairs.Count, vectors.Count, nextNumber - firstOther, roots.Count], WriteNumber);
        vectors.ForEach(vector => WriteNumber((vector.Length * 2L) + (Immutability.IsSealed(vector) ? 1 : 0)));
        output.Write(content);
        return output.ToArray();
    }

    public void Dispose() => output.Dispose();

    private static bool IsSmall(Value value) => value.IsFixnum && value.Bits is >= 0 and <= int.MaxValue;

    private void Number(Value value) => numbers[value] = nextNumber++;

    private void Discover(IReadOnlyList<Value> roots)
    {
        HashSet<Value> seen = new(new Identity());
        Stack<Value> pending = new(roots);
        while (pending.TryPop(out var value))
        {
            if (IsSmall(value) || !seen.Add(value))
            {
                continue;
            }

            foreach (var part in Note(value))
            {
                pending.Push(part);
            }
        }
    }

    /// <summary>Records an object, and returns its parts. Those of a rib depend on all the rest.</summary>
    private Value[] Note(Value value)
    {
        switch (value.Ref)
        {
            case Pair pair:
                pairs.Add(pair);
                return [pair.Cdr, pair.Car];
            case Value[] vector:
                vectors.Add(vector);
                return vector;
            case Box box:
                others.Add(value);
                return [box.Content];
            case Record record:
                others.Add(value);
                return recordParts[record] = [new(record.Type), new(RecordLiterals.FieldsOf(record))];
            case Symbol symbol:
                pruner.Keep(symbol);
                break;
            case Mark mark:
                publish(mark);
                pruner.Keep(mark);
                break;
        }

        others.Add(value);
        return CompoundLiterals.Split(value.Ref)?.Parts ?? [];
    }

    private void WriteWithParts(Value whole)
    {
        if (numbers.ContainsKey(whole))
        {
            return;
        }

        // An object is on the stack twice: first to push its parts, then, with them, to be written.
        Stack<(Value Value, (LiteralKind, Value[])? Split)> pending = new([(whole, null)]);
        while (pending.TryPop(out var top))
        {
            if (top.Split is var (readyKind, readyParts))
            {
                WriteCompound(top.Value, readyKind, readyParts);
            }
            else if (IsSmall(top.Value) || numbers.ContainsKey(top.Value))
            {
                continue;
            }
            else if (Split(top.Value.Ref) is var (kind, parts))
            {
                pending.Push((top.Value, (kind, parts)));
                Array.ForEach(parts, part => pending.Push((part, null)));
            }
            else
            {
                WriteAtom(top.Value);
                Number(top.Value);
            }
        }
    }

    private (LiteralKind, Value[])? Split(object? whole) => whole switch
    {
        Rib rib => (LiteralKind.Rib, pruner.Split(rib)),
        Record record => (LiteralKind.Record, recordParts[record]),
        _ => CompoundLiterals.Split(whole),
    };

    private void WriteCompound(Value whole, LiteralKind kind, Value[] parts)
    {
        if (kind == LiteralKind.Rib && parts is [{ IsFalse: true }])
        {
            numbers[whole] = LiteralFormat.Absent;
        }
        else if (kind == LiteralKind.Wrap && parts[0].IsFalse && numbers[parts[1]] == LiteralFormat.Absent)
        {
            numbers[whole] = numbers[parts[2]];
        }
        else
        {
            WriteHeader(kind, parts.Length);
            Array.ForEach(parts, WriteReference);
            Number(whole);
        }
    }

    private void WriteAtom(Value atom)
    {
        switch (atom.Ref)
        {
            case Symbol symbol:
                WriteBytes(LiteralKind.Symbol, Encoding.UTF8.GetBytes(symbol.Key));
                break;
            case Keyword keyword:
                WriteBytes(LiteralKind.Keyword, Encoding.UTF8.GetBytes(keyword.Name));
                break;
            case string text:
                WriteBytes(LiteralKind.Text, Encoding.UTF8.GetBytes(text));
                break;
            case BigInteger bignum:
                WriteBytes(LiteralKind.Bignum, bignum.ToByteArray());
                break;
            case SchemeString text:
                WriteHeader(LiteralKind.String, text.Chars.Length);
                Array.ForEach(text.Chars, character => WriteNumber(character));
                break;
            case var _ when atom.AsBytevector is { } bytes:
                WriteBytes(Immutability.Has(bytes) ? LiteralKind.ImmutableBytevector : LiteralKind.Bytevector, bytes);
                break;
            case UniformVector uniform:
                WriteBytes(LiteralKind.UniformVector, uniform.Store());
                break;
            case long[] fixnums:
                WriteHeader(LiteralKind.Fxvector, fixnums.Length);
                Array.ForEach(fixnums, WriteNumber);
                break;
            case double[] flonums:
                WriteHeader(LiteralKind.Flvector, flonums.Length);
                Array.ForEach(flonums, flonum => WriteNumber(BitConverter.DoubleToInt64Bits(flonum)));
                break;
            case Box box:
                WriteHeader(LiteralKind.Box, box.IsImmutable ? 1 : 0);
                boxes.Add(box);
                break;
            default:
                var kind = atom.IsFixnum ? LiteralKind.Fixnum
                    : atom.IsFlonum ? LiteralKind.Flonum
                    : atom.IsChar ? LiteralKind.Character
                    : throw new UnserializableException(atom);
                WriteHeader(kind, atom.Bits);
                break;
        }
    }

    private void WriteBytes(LiteralKind kind, byte[] bytes)
    {
        WriteHeader(kind, bytes.Length);
        output.Write(bytes);
    }

    private void WriteHeader(LiteralKind kind, long number)
    {
        output.WriteByte((byte)kind);
        WriteNumber(number);
    }

    private void WriteReference(Value value) =>
        WriteNumber(IsSmall(value) ? (value.Bits * 2) + 1 : numbers[value] * 2L);

    private void WriteNumber(long number)
    {
        for (; (ulong)number >= 0x80; number >>>= 7)
        {
            output.WriteByte((byte)(number | 0x80));
        }

        output.WriteByte((byte)number);
    }

    /// <summary><c>eq?</c>, except that names are the same if they are equal.</summary>
    private sealed class Identity : IEqualityComparer<Value>
    {
        public bool Equals(Value x, Value y) => x.Ref is string or GlobalLabel
            ? x.Ref.Equals(y.Ref) && (x.Ref as Label)?.Properties == (y.Ref as Label)?.Properties
            : x.Is(y);

        public int GetHashCode(Value obj) =>
            obj.Ref is string or GlobalLabel
                ? obj.Ref.GetHashCode()
                : RuntimeHelpers.GetHashCode(obj.Ref) ^ obj.Bits.GetHashCode();
    }
}
