using Sickle.Text;
using Sickle.Values;

namespace Sickle.Tests.Unit.Data;

public class UnicodeTests
{
    [TestCase("Iİı", "IİI", "ii\u0307ı", "Ii\u0307ı", "ii\u0307ı")]
    [TestCase("ﬂaß", "FLASS", "ﬂaß", "Flaß", "flass")]
    [TestCase("ΟΔΟΣ Σ", "ΟΔΟΣ Σ", "οδος σ", "Οδος Σ", "οδοσ σ")]
    [TestCase("a.b 3x-y", "A.B 3X-Y", "a.b 3x-y", "A.b 3X-Y", "a.b 3x-y")]
    public void MapsCase(string text, string upper, string lower, string title, string folded)
    {
        var chars = SchemeString.From(text).Chars;
        Assert.That(
            (Show(CaseMapping.Upper(chars)), Show(CaseMapping.Lower(chars)), Show(CaseMapping.Title(chars))),
            Is.EqualTo((upper, lower, title)));
        Assert.That(CaseMapping.Fold(text), Is.EqualTo(folded));
    }

    [TestCase("\u00E2\u0323", "a\u0323\u0302", "\u1EAD", "\u1EAD")]
    [TestCase("\u1100\u1161\u11A8", "\u1100\u1161\u11A8", "\uAC01", "\uAC01")]
    [TestCase("\u2126\u2075", "\u03A9\u2075", "\u03A9\u2075", "\u03A95")]
    public void Normalises(string text, string nfd, string nfc, string nfkc)
    {
        var chars = SchemeString.From(text).Chars;
        Assert.That(Show(Normalization.Decompose(chars, compatibility: false)), Is.EqualTo(nfd));
        Assert.That(Show(Normalization.Compose(chars, compatibility: false)), Is.EqualTo(nfc));
        Assert.That(Show(Normalization.Compose(chars, compatibility: true)), Is.EqualTo(nfkc));
    }

    [Test]
    public void AsciiShortcutsAgreeWithTheTables()
    {
        var ascii = Enumerable.Range(0, CharProperties.AsciiLimit).ToArray();
        Assert.That(CaseMapping.Upper(ascii), Is.EqualTo(CaseTable.Upper.MapFull(ascii)));
        Assert.That(CaseMapping.Lower(ascii), Is.EqualTo(CaseTable.Lower.MapFull(ascii)));
        Assert.That(CaseMapping.Fold(ascii), Is.EqualTo(CaseTable.Fold.MapFull(ascii)));
    }

    private static string Show(int[] chars) => new SchemeString(chars).ToString();
}
