using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Sickle.Tool.Projects;

namespace Sickle.Tool.Commands;

/// <summary>Parses the arguments and runs the command that they name.</summary>
internal static class CommandLine
{
    public static int Execute(string[] args)
    {
        if (ChezOptions.TryParse(args) is { } chez)
        {
            return chez.Request is { } request ? RunCommand.Run(request, chez.Loading) : Refuse([chez.Problem!], "");
        }

        var run = new RunCommand();

        // A RootCommand would take its name from the assembly.
        var root = new Command("sickle", $"Sickle, a Scheme compiler for .NET.\n\n{ChezOptions.Help}")
        {
            new HelpOption(), new VersionOption(),
            BuildCommand.Create(), run.Command, CheckCommand.Create(), EvalCommand.Create(), ExpandCommand.Create(),
            InspectCommand.Create(), ProjectBuild.CreateCommand(),
            new Command("repl", "Read, evaluate and print. It takes MIT Scheme's options."),
            Lsp.LspCommand.Create(),
        };

        // A word that starts with @ names a file of more arguments, except where it may be a program or an expression.
        var parsed = args switch
        {
            ["run", ..] => root.Parse(run.SetAsideProgramArguments(args), new() { ResponseFileTokenReplacer = null }),
            ["eval", ..] => root.Parse(args, new() { ResponseFileTokenReplacer = null }),
            _ => root.Parse(args),
        };
        if (parsed.Action is not ParseErrorAction)
        {
            return parsed.Invoke(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }

        var command = parsed.CommandResult.Command;
        return Refuse(parsed.Errors.Select(error => error.Message), command == root ? "" : $"{command.Name} ");
    }

    private static int Refuse(IEnumerable<string> problems, string command)
    {
        foreach (var message in problems.Distinct())
        {
            Console.Error.WriteLine($"sickle: {message}");
        }

        Console.Error.WriteLine($"See 'sickle {command}--help'.");
        return ExitStatus.WrongUsage;
    }
}
