namespace Sickle.Tests.EndToEnd;

public class CacheTests : ToolFixture
{
    private const string Entries = "*.sickle-cache";

    [Test]
    public void ASecondRunIsNotCompiledAgain()
    {
        Space.Write("a.sps", """
            (import (rnrs))
            (define-syntax noisy (lambda (form) (display "expanding ") #'"ran"))
            (display (noisy))
            """);
        AssertPrints(Space.Sickle("run", "a.sps"), "expanding ran");
        AssertPrints(Space.Sickle("run", "a.sps"), "ran");
        var verbose = Space.Sickle("run", "-v", "a.sps");
        Assert.That(verbose.Output, Is.EqualTo("ran"));
        Assert.That(verbose.Errors, Does.Contain("Using the cached program"));
        AssertPrints(Space.Sickle("run", "-O0", "a.sps"), "expanding ran");
    }

    [Test]
    public void AnEditIsSeenThoughSizeAndTimeAreTheSame()
    {
        Space.Write("acme/shapes.sls", Shapes);
        Space.Write("a.sps", UsesShapes);
        AssertPrints(Space.Sickle("run", "a.sps"), "42");

        var written = File.GetLastWriteTimeUtc(Space.PathOf("acme/shapes.sls"));
        Space.Write("acme/shapes.sls", Shapes.Replace("(* 2 x)", "(* 3 x)"));
        File.SetLastWriteTimeUtc(Space.PathOf("acme/shapes.sls"), written);
        AssertPrints(Space.Sickle("run", "a.sps"), "63");

        Space.Write("a.sps", UsesShapes.Replace('7', '8'));
        AssertPrints(Space.Sickle("run", "a.sps"), "72");
    }

    [Test]
    public void ANewFileThatShadowsALibraryIsSeen()
    {
        Space.Write("acme/shapes.sls", Shapes);
        Space.Write("a.sps", UsesShapes);
        AssertPrints(Space.Sickle("run", "-L", "first", "a.sps"), "42");
        Space.Write("first/acme/shapes.sls", Shapes.Replace("(* 2 x)", "x"));
        AssertPrints(Space.Sickle("run", "-L", "first", "a.sps"), "21");
    }

    [Test]
    public void AnIncludedFileIsFollowed()
    {
        Space.Write("a.sps", """(import (scheme base) (scheme write)) (include "part.scm")""");
        Space.Write("part.scm", "(display 1)");
        AssertPrints(Space.Sickle("run", "a.sps"), "1");
        Space.Write("part.scm", "(display 2)");
        AssertPrints(Space.Sickle("run", "a.sps"), "2");
    }

    [Test]
    public void ADamagedEntryIsReplaced()
    {
        Space.Write("a.sps", Hello);
        AssertPrints(Space.Sickle("run", "a.sps"), "hello");
        var entry = Path.Join("cache", Space.List("cache", Entries).Single());
        var good = Space.Read(entry);
        byte[] flipped = [.. good];
        flipped[good.Length / 2] ^= 1;
        foreach (var damaged in new[] { flipped, good[..100], [] })
        {
            File.WriteAllBytes(Space.PathOf(entry), damaged);
            AssertPrints(Space.Sickle("run", "a.sps"), "hello");
            Assert.That(Space.Read(entry), Is.EqualTo(good));
        }
    }

    [Test]
    public void ACacheThatCannotBeWrittenIsDoneWithout()
    {
        Space.Write("cache", "a file, where the folder should be");
        Space.Write("a.sps", Hello);
        AssertPrints(Space.Sickle("run", "a.sps"), "hello");
    }

    [Test]
    public async Task RunsAtTheSameTimeShareOneEntry()
    {
        Space.Write("a.sps", Hello);
        var outcomes = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ =>
            Task.Factory.StartNew(() => Space.Sickle("run", "a.sps"), TaskCreationOptions.LongRunning)));
        Assert.That(outcomes, Is.All.EqualTo(new Outcome(0, "hello")));
        Assert.That(Space.List("cache", $"{Entries}*"), Has.Length.EqualTo(1));
    }

    [Test]
    public void OnlyOldEntriesArePruned()
    {
        foreach (var (file, days) in new[] { ("old.sickle-cache", 60), ("new.sickle-cache", 5), ("notes.txt", 60) })
        {
            Space.Write($"cache/{file}", "");
            File.SetLastWriteTimeUtc(Space.PathOf($"cache/{file}"), DateTime.UtcNow.AddDays(-days));
        }

        Space.Write("a.sps", Hello);
        AssertPrints(Space.Sickle("run", "a.sps"), "hello");
        Assert.That(
            Space.List("cache"), Is.SupersetOf(["new.sickle-cache", "notes.txt"]).And.No.Member("old.sickle-cache"));
    }

    [Test]
    [Platform("Linux")]
    public void ACachedRunLoadsNothingThatOnlyCompilingNeeds()
    {
        Space.Write("a.sps", """(import (rnrs)) (display (call-with-input-file "/proc/self/maps" get-string-all))""");
        Assert.That(Space.Sickle("run", "a.sps").Output, Does.Contain("Mono.Cecil"));
        Assert.That(
            Space.Sickle("run", "a.sps").Output,
            Does.Contain("Sickle.Runtime").And.Not.Match(@"Cecil|System\.CommandLine|Logging|libssl|Cryptography"));
    }
}
