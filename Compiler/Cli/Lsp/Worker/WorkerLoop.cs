using System.Collections.Concurrent;
using System.IO.Pipes;
using System.Text.Json;
using Sickle.Compiler;
using Sickle.Tool.Lsp.Analysis;
using Sickle.Tool.Output;

namespace Sickle.Tool.Lsp.Worker;

/// <summary>
/// The process that expands code for the server. A macro can do anything to it, so it keeps nothing that matters, and
/// talks over pipes of its own rather than the standard streams.
/// </summary>
internal static class WorkerLoop
{
    public static int Run(string requestPipe, string replyPipe)
    {
        using var requests = new StreamReader(new AnonymousPipeClientStream(PipeDirection.In, requestPipe));
        var replies = new StreamWriter(new AnonymousPipeClientStream(PipeDirection.Out, replyPipe));
        BlockingCollection<string> pending = [];
        var serving = new Thread(() => StackGuard.OnFreshStack(pending, lines => Serve(lines, replies)));
        serving.Start();

        // This thread is always reading, so the process ends with the server even while a macro is stuck.
        while (requests.ReadLine() is { } line)
        {
            pending.Add(line);
        }

        Environment.Exit(ExitStatus.Success);
        return ExitStatus.Success;
    }

    private static bool Serve(BlockingCollection<string> lines, StreamWriter replies)
    {
        foreach (var line in lines.GetConsumingEnumerable())
        {
            var report = Answer(JsonSerializer.Deserialize<Request>(line)!, use => Send(new Reply(Running: use)));
            Send(new Reply(report, WorkingSet: Environment.WorkingSet));
        }

        return true;

        void Send(Reply reply)
        {
            replies.WriteLine(JsonSerializer.Serialize(reply));
            replies.Flush();
        }
    }

    private static Report Answer(Request request, Action<MacroUse?> announce)
    {
        try
        {
            return request.Cursor is { } cursor
                ? Completion.Run(request, cursor, announce)
                : FileAnalysis.Run(request, announce);
        }
        catch (Exception fault)
        {
            Console.Error.WriteLine(fault);
            var problem = Problem.Of(ToolErrors.InternalFault(fault)) with { At = Place.StartOf(request.File) };
            return new Report { Problems = [problem] };
        }
    }
}
