using System.CommandLine;

namespace Sickle.Tool.Commands;

internal static class CheckCommand
{
    public static Command Create()
    {
        var files = SharedOptions.Sources();
        var command = SharedOptions.Compiling("check", "Report errors and warnings, and write nothing.");
        command.Add(files);

        // Some errors, such as a constant that cannot be stored, show only when the assembly is made.
        command.SetAction(parsed => Job.Run(
            SharedOptions.Read(parsed), job => job.Load(parsed.GetRequiredValue(files)).Emit("Sickle.Checked")));
        return command;
    }
}
