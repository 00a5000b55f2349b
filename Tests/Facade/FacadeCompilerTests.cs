using System.Reflection;
using System.Runtime.Loader;
using System.Xml.Linq;
using Sickle.Compiler.Facade.Planning;
using Sickle.Compiler.Hosting;
using Sickle.Compiler.Passes;
using Sickle.Tests.Support;

namespace Sickle.Tests.Facade;

/// <summary>What the compiler writes for C#: names, documentation and diagnostics.</summary>
public class FacadeCompilerTests
{
    private static readonly string Libraries = Repository.PathOf("Tests", "Libraries", "acme");

    [TestCase("total-price", "TotalPrice")]
    [TestCase("empty?", "IsEmpty")]
    [TestCase("push!", "Push")]
    [TestCase("list->string", "ListToString")]
    [TestCase("->text", "ToText")]
    [TestCase("string<=?", "IsStringLessEqual")]
    [TestCase("call/cc", "CallCc")]
    [TestCase("parseURL_now", "ParseURLNow")]
    [TestCase("*limit*", "Limit")]
    [TestCase("<point>", "Point")]
    [TestCase("<=>", "LessEqualGreater")]
    [TestCase("let*", "LetStar")]
    [TestCase("-", "Minus")]
    [TestCase("?", "Question")]
    [TestCase("1+", "_1Plus")]
    [TestCase("", "_")]
    [TestCase("größe-in", "GrößeIn")]
    [TestCase("a→😀", "AU2192U1F600")]
    public void NamesFollowTheRule(string scheme, string csharp) => Assert.That(CSharpNames.Pascal(scheme), Is.EqualTo(csharp));

    [Test]
    public void ClashesDoNotDependOnOrder()
    {
        string[] names = ["sort!", "is-x", "sort", "x?", "Is-x", "taken"];
        string[] expected = ["SortBang", "IsX__", "Sort", "IsX", "IsX_", "Taken_"];
        foreach (var assigned in new[] { CSharpNames.Assign(names, ["Taken"]), CSharpNames.Assign(names.Reverse(), ["Taken"]) })
        {
            Assert.That(names.Select(name => assigned[name]), Is.EqualTo(expected));
        }
    }

    [Test]
    public void LibrariesNestAndKeepApart()
    {
        var assembly = InProcess.CompileText("""
            (library (a b) (export c) (import (rnrs)) (define c 1))
            (library (a b c d) (export) (import))
            (library (a B) (export) (import))
            (library (solo) (export) (import))
            (library (system) (export) (import))
            """);
        string[] expected = ["A.B", "A.B_", "A.B_+C", "A.B_+C+D", "Solo", "SystemLibrary"];
        Assert.That(assembly.GetExportedTypes().Select(type => type.FullName), Is.EquivalentTo(expected));
        Assert.That(assembly.GetType("A.B_").GetProperty("C_").GetValue(null), Is.EqualTo((Value)1));
    }

    [Test]
    public void TheFaceIsValidAndTheSameAtEveryLevel()
    {
        var debug = InProcess.Compile(Libraries, new CompilerOptions { Level = OptimizationLevel.Debug });
        Assert.That(InProcess.JitEveryMethod(debug), Is.Positive);
        Assert.That(Surface(debug), Is.EquivalentTo(Surface(typeof(Acme.Pricing).Assembly)).And.Not.Empty);

        static IEnumerable<string> Surface(Assembly assembly) =>
            from type in assembly.GetExportedTypes()
            where type.Namespace == nameof(Acme)
            from member in type.GetMembers()
            select $"{type} {member} {string.Join(',', (member as MethodBase)?.GetParameters().Select(p => p.Name) ?? [])}";
    }

    [Test]
    public void CommentsBecomeDocumentation()
    {
        var members = XDocument.Parse(Compile(Libraries).Emit("Documented").XmlDocs).Descendants("member")
            .ToDictionary(member => member.Attribute("name").Value);
        string Summary(string id) => members[id].Element("summary").Value;

        const string TotalPrice = "M:Acme.Pricing.TotalPrice(Sickle.Value,Sickle.Value)";
        Assert.That(Summary(TotalPrice), Is.EqualTo("The price of QUANTITY items, if 0 < QUANTITY & all is well."));
        Assert.That(members[TotalPrice].Element("remarks").Value, Does.StartWith("Tax is included."));
        Assert.That(Summary("T:Acme.Pricing"), Is.EqualTo("What things cost."));
        Assert.That(Summary("M:Acme.Pricing.IsFreeShipping(Sickle.Value)"), Is.EqualTo("Calls the Scheme procedure free-shipping?."));
        Assert.That(Summary("M:Acme.Pricing.Discount(Sickle.Value,Sickle.Value[])"), Is.EqualTo("Takes something off."));
        Assert.That(Summary("T:Acme.Shapes.Shape"), Is.EqualTo("Something with a name."));
        Assert.That(Summary("P:Acme.Shapes.Circle.Radius"), Is.EqualTo("Half the width."));
        Assert.That(Summary("M:Acme.Typed.Total(System.Decimal,System.Int32)"), Is.EqualTo("What it comes to."));
        Assert.That(members, Does.ContainKey("M:Acme.Typed.Split(System.Collections.Generic.List{System.Int32})"));
    }

    [Test]
    public void RecordClassesCrossAssemblies()
    {
        using var folder = new ScratchFolder();
        var source = folder.Write("squares.sls", """
            (library (squares)
              (export make-square name-of circle-area)
              (import (rnrs) (sickle clr) (acme shapes))
              (define-record-type square (parent shape) (protocol (lambda (new) (lambda () ((new "square"))))))
              (define-clr-signature (name-of shape) string)
              (define name-of shape-name))
            """);
        var compiled = Compile(source, typeof(Acme.Shapes).Assembly.Location).Emit("Squares");
        var squares = new AssemblyLoadContext("Squares").LoadFromStream(new MemoryStream(compiled.Image)).GetType("Squares");
        var square = (Acme.Shapes.Shape)Activator.CreateInstance(squares.GetNestedType("Square"));
        Assert.That(squares.GetMethod("NameOf", [typeof(Acme.Shapes.Shape)]).Invoke(null, [square]), Is.EqualTo("square"));
        Assert.That(squares.GetMethod("CircleArea").GetParameters()[0].Name, Is.EqualTo("circle"));
    }

    [TestCase("(f [[decimel]]) int", "SCK5101", "did you mean 'decimal'?")]
    [TestCase("(f ([[Lisst]] int)) int", "SCK5101", "did you mean 'List'?")]
    [TestCase("(f [[private]]) int", "SCK5101", "exported record type")]
    [TestCase("(f [[(List int int)]]) int", "SCK5102", "List with 1 type")]
    [TestCase("(f int) [[List]]", "SCK5102", "(List type ...)")]
    [TestCase("(f [[5]]) int", "SCK5102", "expected a type")]
    [TestCase("([[f]] int int) int", "SCK5103", "takes 1 argument, but this signature gives it 2")]
    [TestCase("([[f]] int (params int)) int", "SCK5103", "1 or more")]
    [TestCase("([[make-private]]) int", "SCK5104", "exports")]
    [TestCase("(f int) int) (define-clr-signature ([[f]] int) long", "SCK5105", "already")]
    [TestCase("(f [[void]]) int", "SCK5106", "the result")]
    [TestCase("(f int [[CancellationToken]]) int", "SCK5106", "returns a Task")]
    [TestCase("(f [[(params int)]] int) int", "SCK5106", "the last parameter")]
    [TestCase("(f (List [[(nullable string)]])) int", "SCK5106", "a whole parameter")]
    [TestCase("([[limit]]) int", "SCK5107", "not a procedure")]
    public void AWrongSignatureIsReportedAtItsPlace(string marked, string code, string text)
    {
        using var folder = new ScratchFolder();
        var line = $"(define-clr-signature {marked})";
        var source = folder.Write("wrong.sls", $"""
            (library (wrong) (export f limit) (import (rnrs) (sickle clr))
            {line.Replace("[[", "").Replace("]]", "")}
            (define-record-type private) (define limit 3) (define (f x) (make-private)))
            """);
        var diagnostic = Compile(source).Diagnostics.Items.Single();
        var (start, end) = (line.IndexOf("[[", StringComparison.Ordinal) + 1, line.IndexOf("]]", StringComparison.Ordinal) - 1);
        Assert.That(diagnostic.ToString(), Does.Contain($"(2,{start},2,{end}): error {code}").And.Contain(text));
    }

    private static Compilation Compile(string path, params string[] references)
    {
        var compilation = new Compilation(new CompilerOptions { References = [.. references] });
        compilation.AddFiles([path]);
        return compilation;
    }
}
