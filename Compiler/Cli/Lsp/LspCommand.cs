using System.CommandLine;
using Sickle.Tool.Commands;
using Sickle.Tool.Lsp.Server;
using Sickle.Tool.Lsp.Worker;

namespace Sickle.Tool.Lsp;

/// <summary>Every command makes this one, so it must not mention a type of the protocol library.</summary>
internal static class LspCommand
{
    public const string Name = "lsp";
    public const string WorkerOption = "--worker";

    public static Command Create()
    {
        var pipes = new Option<string[]>(WorkerOption) { Hidden = true, AllowMultipleArgumentsPerToken = true };
        var command = SharedOptions.Compiling(Name, "Serve an editor, by the Language Server Protocol.");
        command.Add(pipes);

        // Some clients add it of their own accord.
        command.Add(new Option<bool>("--stdio") { Description = "Use standard input and output, as always." });
        command.SetAction(parsed => parsed.GetValue(pipes) is [var requests, var replies]
            ? WorkerLoop.Run(requests, replies)
            : SchemeServer.Run(SharedOptions.Read(parsed)));
        return command;
    }
}
