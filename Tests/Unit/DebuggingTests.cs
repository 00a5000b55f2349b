using System.Reflection.Metadata;
using System.Text.RegularExpressions;
using Sickle.Compiler.Hosting;
using Sickle.Compiler.Passes;
using Sickle.Tests.Support;

namespace Sickle.Tests.Unit;

internal sealed class DebuggingTests
{
    private const string Library = """
        (library (sums) (export sum) (import (rnrs))
          (define (sum items weigh)
            (let ([total 0])
              (let loop ([rest items])
                (if (pair? rest)
                    (let ([weight (weigh (car rest))])
                      (set! total (+ total weight))
                      (loop (cdr rest)))
                    'done))
              (let ([result total])
                result))))
        """;

    private const string Program = """
        (import (rnrs))
        (define (inner x)
          (+ 1 (if (null? x) (error 'inner "empty") (car x))))
        (define (middle x)
          (+ 1 (inner x)))
        (define (outer x)
          (+ 1 (middle x)))
        outer
        """;

    private static readonly Lazy<List<Stop>> Stops = new(ReadStops);

    [TestCase("0", "")]
    [TestCase("(pair? rest)", "total rest")]
    [TestCase("(if (pair? rest)", "total rest")]
    [TestCase("(car rest)", "total rest")]
    [TestCase("(weigh (car rest))", "total rest")]
    [TestCase("(+ total weight)", "total rest weight")]
    [TestCase("(set! total (+ total weight))", "total rest weight")]
    [TestCase("(loop (cdr rest))", "total rest weight")]
    [TestCase("'done", "total rest")]
    [TestCase("result", "total result")]
    public void EachExpressionIsAStopWithItsVariables(string expression, string locals)
    {
        var stop = Stops.Value.First(stop => stop.Text == expression);
        Assert.That((stop.Arguments, stop.Locals), Is.EqualTo(("context items weigh", locals)));
    }

    [Test]
    public void AResumedCallShowsOnlyWhatItSaved() =>
        Assert.That(Stops.Value.Last(stop => stop.Text == "result").Locals, Is.EqualTo("result"));

    [Test]
    public void BacktracesNameProceduresAndLines([Values(0, 2, 3)] int level)
    {
        var outer = InProcess.Evaluate(Program, new CompilerOptions { Level = (OptimizationLevel)level }).To<Procedure>();
        Assert.That(Trace(outer, Value.Nil), Is.EqualTo("inner:3 middle:5 outer:7"));
        if (level != 3)
        {
            Assert.That(Trace(outer, 5), Is.EqualTo("inner:3 middle:5 outer:7"));
        }
    }

    [Test]
    public void TheJitIsToldNotToOptimise()
    {
        var assembly = InProcess.CompileText(Program, new CompilerOptions { Level = OptimizationLevel.Debug });
        var attribute = assembly.GetCustomAttributes(false).OfType<System.Diagnostics.DebuggableAttribute>().Single();
        Assert.That(attribute.IsJITOptimizerDisabled, Is.True);
    }

    private static string Trace(Procedure procedure, Value argument) => string.Join(' ', Regex
        .Matches(Assert.Throws<SchemeException>(() => procedure.Call(argument)).StackTrace, @"at (\w+) in .*test\.sps:line (\d+)")
        .Select(match => $"{match.Groups[1]}:{match.Groups[2]}"));

    private static List<Stop> ReadStops()
    {
        using var folder = new ScratchFolder();
        var compilation = new Compilation(new CompilerOptions { Level = OptimizationLevel.Debug });
        compilation.AddFiles([folder.Write("sums.sls", Library)]);
        var compiled = compilation.Emit("Sums");
        using var image = new System.Reflection.PortableExecutable.PEReader(new MemoryStream(compiled.Image));
        using var provider = MetadataReaderProvider.FromPortablePdbImage([.. compiled.Pdb]);
        var (code, pdb, lines) = (image.GetMetadataReader(), provider.GetMetadataReader(), Library.ReplaceLineEndings("\n").Split('\n'));
        return
        [
            .. from method in code.MethodDefinitions
               from point in pdb.GetMethodDebugInformation(method).GetSequencePoints()
               where !point.IsHidden
               let arguments = code.GetMethodDefinition(method).GetParameters().Select(p => code.GetString(code.GetParameter(p).Name))
               let locals = pdb.GetLocalScopes(method).Select(pdb.GetLocalScope)
                   .Where(scope => scope.StartOffset <= point.Offset && point.Offset < scope.EndOffset)
                   .SelectMany(scope => scope.GetLocalVariables()).Select(v => pdb.GetString(pdb.GetLocalVariable(v).Name))
               let line = lines[point.StartLine - 1]
               select new Stop(
                   line[(point.StartColumn - 1)..(point.EndLine == point.StartLine ? point.EndColumn - 1 : line.Length)],
                   string.Join(' ', arguments),
                   string.Join(' ', locals)),
        ];
    }

    /// <summary>A sequence point, with the first line of its source.</summary>
    private sealed record Stop(string Text, string Arguments, string Locals);
}
