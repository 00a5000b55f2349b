using System.CommandLine;
using Sickle.Compiler.Passes;

namespace Sickle.Tool.Commands;

internal static class ExpandCommand
{
    public static Command Create()
    {
        var file = SharedOptions.Paths<string>("FILE", "A program or a library.", ArgumentArity.ExactlyOne);
        var after = new Option<string>("--after") { Description = "Print the code as this pass leaves it." };
        after.AcceptOnlyFromAmong([.. Pipeline.Passes.Select(pass => pass.Name)]);

        var command = SharedOptions.Compiling("expand", "Print the expanded or optimised code as Scheme.");
        command.Add(file);
        command.Add(after);
        command.SetAction(parsed => Job.Run(SharedOptions.Read(parsed), job =>
        {
            var pass = parsed.GetValue(after);
            if (job.Load([parsed.GetRequiredValue(file)], keepsPasses: pass is not null).Print(pass) is { } code)
            {
                job.Show(code);
            }
        }));
        return command;
    }
}
