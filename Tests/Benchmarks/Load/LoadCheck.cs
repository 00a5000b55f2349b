using System.CommandLine;
using System.Diagnostics;
using System.Reflection;
using System.Text.Json;

namespace Sickle.Benchmarks.Load;

/// <summary>Starts the PricingApi sample, checks every answer under load, and watches the server's memory.</summary>
internal sealed class LoadCheck(PricingServer server, HttpClient client, int requests)
{
    private const int Samples = 10;

    private readonly long[] memory = new long[Samples];
    private int sent;
    private int answered;
    private int wrong;

    public static Command CreateCommand()
    {
        var requests = Count("--requests", "How many to send.", 100_000, least: Samples);
        var connections = Count("--connections", "How many are in flight at once.", 64, least: 1);
        var seconds = Count("--seconds", "Give up after this long.", 120, least: 1);
        var command = new Command("load", "Checks the PricingApi sample under load, on 127.0.0.1.")
        {
            requests, connections, seconds,
        };
        command.SetAction(async (parsed, interrupted) =>
        {
            using var limit = CancellationTokenSource.CreateLinkedTokenSource(interrupted);
            limit.CancelAfter(TimeSpan.FromSeconds(parsed.GetValue(seconds)));
            try
            {
                return await RunAsync(parsed.GetValue(requests), parsed.GetValue(connections), limit.Token) ? 0 : 1;
            }
            catch (Exception failure)
                when (failure is OperationCanceledException or HttpRequestException or IOException or JsonException)
            {
                await Console.Error.WriteLineAsync($"load: {(limit.IsCancellationRequested ? "out of time" : failure.Message)}");
                return 1;
            }
        });
        return command;
    }

    private static Option<int> Count(string name, string description, int usual, int least) => new(name)
    {
        Description = description,
        DefaultValueFactory = _ => usual,
        Validators =
        {
            result =>
            {
                if (result.Tokens is [var token] && int.TryParse(token.Value, out var count) && count < least)
                {
                    result.AddError($"{name} must be at least {least}.");
                }
            },
        },
    };

    private static async Task<bool> RunAsync(int requests, int connections, CancellationToken limit)
    {
        var assembly = typeof(LoadCheck).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(metadata => metadata.Key == "PricingApi").Value!;
        using var server = new PricingServer(assembly);
        using var client = await server.ConnectAsync(connections, limit);
        var check = new LoadCheck(server, client, requests);
        var started = Stopwatch.GetTimestamp();
        await Task.WhenAll(Enumerable.Range(0, connections).Select(_ => check.SendAsync(limit)));
        check.Print(connections, Stopwatch.GetElapsedTime(started));
        return check.wrong == 0;
    }

    private async Task SendAsync(CancellationToken limit)
    {
        while (Interlocked.Increment(ref sent) is var number && number <= requests)
        {
            var order = Order.Number(number);
            if (!await order.IsAnsweredRightAsync(client, limit) && Interlocked.Increment(ref wrong) == 1)
            {
                Console.WriteLine($"first wrong answer: {order}");
            }

            long done = Interlocked.Increment(ref answered);
            if (done * Samples / requests is var tenth && tenth > (done - 1) * Samples / requests)
            {
                lock (memory)
                {
                    memory[tenth - 1] = server.WorkingSetBytes;
                }
            }
        }
    }

    private void Print(int connections, TimeSpan time)
    {
        Console.WriteLine($"{answered} requests from {connections} connections, {wrong} wrong");
        Console.WriteLine($"{time.TotalSeconds:F1} s, {answered / time.TotalSeconds:F0} requests a second");
        Console.WriteLine($"server's working set after each tenth, MB: {string.Join(' ', memory.Select(bytes => bytes >> 20))}");
        Console.WriteLine($"growth over the second half: {(memory[^1] - memory[(Samples / 2) - 1]) / 1048576.0:F1} MB");
    }
}
