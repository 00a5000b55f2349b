namespace Sickle.Tests.EndToEnd;

public class UsageTests : ToolFixture
{
    [TestCase("frobnicate", "frobnicate")]
    [TestCase("run", "sickle run --help")]
    [TestCase("run -O7 a.sps", "'7'")]
    [TestCase("run --fast a.sps", "--fast")]
    [TestCase("run -L", "-L")]
    [TestCase("build a.sps", "-o")]
    [TestCase("build a.sps -o out", "Name.dll")]
    [TestCase("check --fast a.sps", "--fast")]
    [TestCase("expand --after Nothing a.sps", "Nothing")]
    public void WrongUsageIsNamed(string arguments, string named) =>
        AssertRefused(Space.Sickle(arguments.Split(' ')), 2, named);

    [Test]
    public void HelpListsTheCommands() => Assert.That(
        Space.Sickle("--help").Output, Does.Match(@"(?s)sickle \[command\].*build.*run.*check.*eval.*expand.*inspect"));

    [Test]
    public void TheVersionIsThePackages() =>
        AssertPrints(Space.Sickle("--version"), $"{typeof(Value).Assembly.GetName().Version.ToString(3)}\n");

    [Test]
    public void ArgumentsCanComeFromAFile()
    {
        Space.Write("my hello.sps", Hello);
        Space.Write("arguments.rsp", "check\n\"my hello.sps\"\n");
        AssertPrints(Space.Sickle("@arguments.rsp"), "");
    }
}
