using Sickle.Values;

namespace Sickle.Tool.Lsp.Analysis;

/// <summary>Picks the diagnostics to show in a file. An error in another file shows where that file is named.</summary>
internal static class FileProblems
{
    public static List<Problem> Of(FileExpansion expansion)
    {
        var file = expansion.Tree.Path;
        var failedImports = expansion.Recorder.FailedImports;
        var problems = expansion.SetupProblems.ConvertAll(problem => problem with { At = Place.StartOf(file) });
        foreach (var (index, diagnostic) in expansion.Compilation.Diagnostics.Items.Index())
        {
            var problem = Problem.Of(diagnostic);

            // After a failed import, whatever it should provide seems unbound.
            if (failedImports.Count > 0 && index >= failedImports[^1].Diagnostics)
            {
                break;
            }

            if (problem.At.File == file || problem.At.File.Length == 0)
            {
                problems.Add(problem with { At = problem.At with { File = file } });
            }
            else if (problem.IsError)
            {
                var import = failedImports.Find(failed => index < failed.Diagnostics).At;
                var at = import is null ? IncluderOf(problem.At.File, expansion.Tree) : Place.Of(import);
                if (!problems.Exists(other => other.At == at && other.Cause is not null))
                {
                    var message = $"in {Path.GetFileName(problem.At.File)}: {problem.Message}";
                    problems.Add(new Problem(problem.Code, IsError: true, at, message, problem));
                }
            }
        }

        return problems;
    }

    private static Place IncluderOf(string included, SourceTree tree) => tree.Nodes
        .FirstOrDefault(node => node.Syntax.Datum.Ref is SchemeString text
            && Path.GetFileName(text.ToString()) == Path.GetFileName(included))?.Place
        ?? Place.StartOf(tree.Path);
}
