using System.CommandLine;
using Sickle.Tool.Running;

namespace Sickle.Tool.Commands;

internal static class EvalCommand
{
    public static Command Create()
    {
        var expressions = new Argument<string[]>("EXPR")
        {
            Description = "Expressions, definitions and imports.",
            Arity = ArgumentArity.OneOrMore,
        };
        var command = SharedOptions.Compiling("eval", "Evaluate expressions, and write the last value.");
        command.Add(expressions);
        command.SetAction(parsed =>
        {
            // The current folder stands in for a program's own.
            var settings = SharedOptions.Read(parsed);
            settings = settings with { LibraryRoots = [.. settings.LibraryRoots, "."] };
            var texts = parsed.GetRequiredValue(expressions);
            return RunCommand.Run(new RunRequest(settings, Installation.EvalScript, texts));
        });
        return command;
    }
}
