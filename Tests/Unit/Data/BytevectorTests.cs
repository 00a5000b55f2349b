using System.Numerics;
using CsCheck;
using Sickle.Numerics;
using Sickle.Primitives;
using Sickle.Values;

namespace Sickle.Tests.Unit.Data;

public class BytevectorTests
{
    [Test]
    public void FixedFieldsAgreeWithGeneralOnes() => Gen.Select(Gen.Byte.Array[8], Gen.Bool).Sample((bytes, isBig) =>
    {
        var order = isBig ? Endianness.Big : Endianness.Little;
        var (fixedCopy, generalCopy) = (new byte[8], new byte[8]);
        FixedFields.U64Set(null, fixedCopy, 0, IntegerFields.UnsignedRef(null, bytes, 0, order, 8), order);
        var signed = Value.Fixnum(FixedFields.S64Ref(null, bytes, 0, order));
        IntegerFields.SignedSet(null, generalCopy, 0, signed, order, 8);
        return fixedCopy.SequenceEqual(bytes) && generalCopy.SequenceEqual(bytes)
            && FixedFields.S16Ref(null, bytes, 1, order) == IntegerFields.SignedRef(null, bytes, 1, order, 2).Bits
            && FixedFields.U32Ref(null, bytes, 3, order) == IntegerFields.UnsignedRef(null, bytes, 3, order, 4).Bits;
    });

    [Test]
    public void NumbersThatDoNotFitAreRefused()
    {
        var bytes = new byte[8];
        Assert.Throws<SchemeException>(() => FixedFields.U16Set(null, bytes, 0, Value.Fixnum(-1)));
        Assert.Throws<SchemeException>(() => FixedFields.S32Set(null, bytes, 0, Value.Fixnum(1L << 31)));
        Assert.Throws<SchemeException>(() => FixedFields.U64Set(null, bytes, 0, Number.Integer(BigInteger.One << 64)));
        Assert.That(bytes, Is.All.Zero);
    }

    [TestCase(new byte[] { 0xFF, 0xFE, 0x61, 0 }, "a")]
    [TestCase(new byte[] { 0xFE, 0xFF, 0, 0x61 }, "a")]
    [TestCase(new byte[] { 0xDC, 0, 0, 0x61, 7 }, "\uFFFDa\uFFFD")]
    public void Utf16FollowsItsMarkAndReplacesErrors(byte[] bytes, string text) =>
        Assert.That(UnicodeEncodings.FromUtf16(null, bytes, Endianness.Big).ToString(), Is.EqualTo(text));

    [Test]
    public void Utf8RoundTrips() => Gen.String.Sample(text =>
    {
        var original = SchemeString.From(text);
        return Strings.AreEqual(original, UnicodeEncodings.FromUtf8(null, UnicodeEncodings.ToUtf8(null, original)));
    });
}
