using Sickle.Repl;
using Sickle.Tool.Commands;
using Sickle.Tool.Repl;
using Sickle.Tool.Running;

namespace Sickle.Tool;

internal static class Program
{
    // A cached run should start as quickly as a built program, so it loads no parser, logger or compiler.
    private static int Main(string[] args)
    {
        if (ReplOptions.AreMeantBy(args))
        {
            return ReplCommand.Run(args);
        }

        Keyboard.OpenEditor = () => ChezOptions.TryParse(args) is { } chez
            ? Terminal.OpenEditor(chez.Edits, chez.HistoryFile)
            : Terminal.OpenEditor(isWanted: true, historyFile: null);
        return (RunRequest.TryParsePlain(args) ?? ChezOptions.TryParse(args)?.Request) is { } request
            && ProgramCache.For(request)?.Find() is { } program
                ? program.Run(request)
                : CommandLine.Execute(args);
    }
}
