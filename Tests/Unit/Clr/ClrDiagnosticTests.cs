using Sickle.Compiler.Hosting;
using Sickle.Tests.Support;

namespace Sickle.Tests.Unit.Clr;

public sealed class ClrDiagnosticTests
{
    // The culprit is between « and ».
    [TestCase("(clr-new «StringBuilder»)", "SCK5001", "add (clr-using System.Text)")]
    [TestCase("(clr-call «Consol» WriteLine)", "SCK5001", "did you mean 'Console'?")]
    [TestCase("(clr-new «System.Collections.Generic.List»)", "SCK5001", "there is (List T)")]
    [TestCase("(clr-using System.Timers System.Threading) (clr-new «Timer»)", "SCK5002", "System.Timers.Timer")]
    [TestCase("(clr-call Math «Sqr» 1)", "SCK5003", "did you mean 'Sqrt'?")]
    [TestCase("(clr-call \"a\" «Length»)", "SCK5003", "use clr-ref")]
    [TestCase("(clr-call \"a\" «Distinct»)", "SCK5003", "add (clr-using System.Linq)")]
    [TestCase("(let ([b (clr-new «Nope»)]) (clr-call b Go))", "SCK5001", "'Nope'")]
    [TestCase("«(clr-call Math Sqrt \"a\")»", "SCK5004", "accepts (string); the candidates are (Sqrt double)")]
    [TestCase("«(clr-call \"a\" Equals \"b\" 'Loosely)»", "SCK5004", "OrdinalIgnoreCase")]
    [TestCase("«(clr-call Enum (Parse string) \"a\")»", "SCK5004", "constraints")]
    [TestCase("(lambda (x) «(clr-call Math Abs x)»)", "SCK5005", "(Abs double)")]
    [TestCase("(lambda (x) (clr-ref «x» Length))", "SCK5006", "(clr-as TYPE x)")]
    [TestCase("(clr-set! \"a\" «Length» 1)", "SCK5007", "String.Length is read-only")]
    [TestCase("(clr-new «System.IO.Stream»)", "SCK5007", "abstract")]
    [TestCase("(clr-new (Nullable «string»))", "SCK5007", "constraints")]
    [TestCase("«(clr-call System.MemoryExtensions AsSpan \"a\")»", "SCK5007", "span")]
    [TestCase("(define-clr-type Loop «Loop») (clr-new Loop)", "SCK5007", "defined as itself")]
    public void AMistakeIsLocatedAndExplained(string marked, string code, string text)
    {
        var error = Errors(marked.Replace("«", "").Replace("»", ""), new CompilerOptions()).Single();
        Assert.That(error.ToString(), Does.Contain($"(2,{marked.IndexOf('«') + 1},2,{marked.IndexOf('»')}): error {code}").And.Contain(text));
    }

    [Test]
    public void AMissingAssemblyIsNamed()
    {
        const string Logging = "Microsoft.Extensions.Logging";
        using var folder = new ScratchFolder();
        var alone = Path.Join(folder.Path, $"{Logging}.dll");
        File.Copy(Path.Join(AppContext.BaseDirectory, $"{Logging}.dll"), alone);
        var errors = Errors(
            $"(clr-as IDisposable (clr-new {Logging}.LoggerFactory))", new CompilerOptions { References = [alone] });
        Assert.That(errors.Single().ToString(), Does.Contain("SCK5008").And.Contain($"{Logging}.Abstractions"));
    }

    private static List<Compiler.Diagnostics.Diagnostic> Errors(string source, CompilerOptions options)
    {
        using var folder = new ScratchFolder();
        var compilation = new Compilation(options);
        compilation.AddFiles([folder.Write("test.sps", $"(import (rnrs) (sickle clr))\n{source}")]);
        return [.. compilation.Diagnostics.Items.Where(item => item.Severity == Compiler.Diagnostics.Severity.Error)];
    }
}
