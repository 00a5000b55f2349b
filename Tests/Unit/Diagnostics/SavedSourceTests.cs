using System.Globalization;
using System.Text;

namespace Sickle.Tests.Unit.Diagnostics;

/// <summary>Source files as editors save them, and as other cultures read them, mean what clean ones do.</summary>
public class SavedSourceTests : ProjectFixture
{
    private const string Library =
        "#!r6rs\n; \u00e9t\u00e9\n\f\n(library (acme items)\n (export TITLE)\n"
        + " (import (rnrs))\n (define TITLE \"\u00e9\ni\\\n  I\"))";

    private const string Program =
        "#!/usr/bin/env sickle\n(import (rnrs) (acme items)) ; end\n"
        + "(list (string-upcase TITLE) 1.5 #!fold-case 'IF #xFF)\n";

    private const string Expected = "(\"\u00c9\\nII\" 1.5 if 255)";

    [Test]
    public void ReadsEachEncodingAndLineEnding(
        [Values("utf-8", "utf-16", "utf-16BE")] string encoding, [Values("\n", "\r\n", "\r")] string ending) =>
        Assert.That(Run(Encoding.GetEncoding(encoding), ending), Is.EqualTo(Expected));

    [TestCase("tr-TR")]
    [TestCase("de-DE")]
    public void IgnoresTheCulture(string culture)
    {
        var usual = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = Culture(culture);
        try
        {
            Assert.That(Run(new UTF8Encoding(false), "\n"), Is.EqualTo(Expected));
            Project.AssertMarked("(import (rnrs)) («LIST» 1.5)", "did you mean 'list'?");
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }

    [Test]
    public void LocatesAByteFromACodePage()
    {
        File.WriteAllText(Project.PathOf("a.sps"), "(import (rnrs))\r\n\"caf\u00e9\"", Encoding.Latin1);
        Assert.That(
            Project.Only("a.sps"), Does.StartWith("a.sps(2,5,2,6): error SCK1017: byte #xE9 is not valid UTF-8"));
    }

    private static CultureInfo Culture(string name)
    {
        Assume.That(CultureInfo.GetCultures(CultureTypes.SpecificCultures), Has.Some.Property("Name").EqualTo(name));
        return new CultureInfo(name);
    }

    private string Run(Encoding encoding, string ending)
    {
        File.WriteAllText(
            Project.Write("d\u00e9j\u00e0 vu/acme/items.sls", ""), Library.Replace("\n", ending), encoding);
        File.WriteAllText(Project.PathOf("d\u00e9j\u00e0 vu/a.sps"), Program.Replace("\n", ending), encoding);
        return Project.Run("d\u00e9j\u00e0 vu/a.sps");
    }
}
