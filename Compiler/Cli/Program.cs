using Sickle.Tool.Commands;
using Sickle.Tool.Running;

namespace Sickle.Tool;

internal static class Program
{
    // A cached run should start as quickly as a built program, so it loads no parser, logger or compiler.
    private static int Main(string[] args) =>
        (RunRequest.TryParsePlain(args) ?? ChezOptions.TryParse(args)?.Request) is { } request
        && ProgramCache.For(request)?.Find() is { } program
            ? program.Run(request)
            : CommandLine.Execute(args);
}
