using System.Collections.Concurrent;
using System.Diagnostics;
using System.Threading.Channels;
using Newtonsoft.Json.Linq;
using Sickle.Tests.EndToEnd;
using Sickle.Tests.Support;
using StreamJsonRpc;

namespace Sickle.Tests.Lsp;

/// <summary>
/// Runs <c>sickle lsp</c> as an editor does. The client library shares no protocol code with the server's.
/// In a text, ‸ marks the cursor. Ranges are written as "line:column-line:column", from 0.
/// </summary>
internal sealed class Editor : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    private readonly Workspace space;
    private readonly JsonRpc rpc;
    private readonly ConcurrentDictionary<string, Channel<JToken>> published = [];
    private readonly Dictionary<string, (int Version, string Text)> buffers = [];

    public Editor(Workspace space, string[] arguments)
    {
        this.space = space;
        var start = new ProcessStartInfo(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [BuildOutput.Of("Compiler/Cli", "Sickle.Tool.dll"), "lsp", .. arguments])
        {
            WorkingDirectory = space.PathOf(""),
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        foreach (var (name, value) in space.Variables)
        {
            start.Environment[name] = value;
        }

        Server = Process.Start(start);
        rpc = new JsonRpc(Server.StandardInput.BaseStream, Server.StandardOutput.BaseStream);
        var receive = (JToken message) => { ChannelOf(PathOf(message["uri"])).Writer.TryWrite(message); };
        rpc.AddLocalRpcMethod(
            receive.Method, receive.Target,
            new JsonRpcMethodAttribute("textDocument/publishDiagnostics")
            {
                UseSingleObjectParameterDeserialization = true,
            });
        rpc.StartListening();
    }

    public Process Server { get; }

    public static string PathOf(JToken uri) => Path.GetFullPath(
        Uri.UnescapeDataString(((string)uri)[(OperatingSystem.IsWindows() ? "file:///" : "file://").Length..]));

    public static string RangeOf(JToken range) =>
        $"{range["start"]["line"]}:{range["start"]["character"]}-{range["end"]["line"]}:{range["end"]["character"]}";

    public async Task InitializeAsync()
    {
        var capabilities = JObject.Parse("""
            { "workspace": { "workspaceFolders": true, "didChangeWatchedFiles": {} },
              "textDocument": {
                "synchronization": { "didSave": true }, "completion": {}, "definition": {},
                "hover": { "contentFormat": ["markdown"] },
                "documentSymbol": { "hierarchicalDocumentSymbolSupport": true } } }
            """);
        await AskAsync("initialize", new { rootUri = UriOf(""), capabilities });
        await TellAsync("initialized", new { });
    }

    // The Uri class would take a # or a % in a file's name for its own syntax.
    public string UriOf(string file) => "file:///" + string.Join(
        '/', space.PathOf(file).TrimStart('/').Split('/', Path.DirectorySeparatorChar).Select(Uri.EscapeDataString));

    public Task<JToken> AskAsync(string method, object parameters) =>
        rpc.InvokeWithParameterObjectAsync<JToken>(method, parameters).WaitAsync(Patience);

    public Task TellAsync(string method, object parameters) => rpc.NotifyWithParameterObjectAsync(method, parameters);

    /// <summary>Opens or changes a buffer, without saving it.</summary>
    public Task TypeAsync(string file, string text)
    {
        text = text.Replace("‸", "");
        var (uri, version) = (UriOf(file), buffers.GetValueOrDefault(file).Version + 1);
        buffers[file] = (version, text);
        return version == 1
            ? TellAsync(
                "textDocument/didOpen", new { textDocument = new { uri, version, text, languageId = "scheme" } })
            : TellAsync(
                "textDocument/didChange",
                new { textDocument = new { uri, version }, contentChanges = new[] { new { text } } });
    }

    public Task CloseAsync(string file)
    {
        buffers.Remove(file);
        return TellAsync("textDocument/didClose", new { textDocument = new { uri = UriOf(file) } });
    }

    /// <summary>The next diagnostics that are published for the buffer as it now is.</summary>
    public async Task<JToken[]> DiagnosticsAsync(string file)
    {
        while (true)
        {
            var message = await ChannelOf(space.PathOf(file)).Reader.ReadAsync().AsTask().WaitAsync(Patience);
            if (((int?)message["version"] ?? 0) == buffers.GetValueOrDefault(file).Version)
            {
                return [.. message["diagnostics"]];
            }
        }
    }

    public async Task<string[]> ProblemsAsync(string file) =>
        Array.ConvertAll(await DiagnosticsAsync(file), found => $"{found["code"]} {RangeOf(found["range"])}");

    public async Task<string[]> CheckAsync(string file, string text)
    {
        await TypeAsync(file, text);
        return await ProblemsAsync(file);
    }

    /// <summary>Asks about the place in a buffer that some text around the cursor picks out.</summary>
    public Task<JToken> AskAtAsync(string feature, string file, string around)
    {
        var text = buffers[file].Text;
        var start = text.IndexOf(around.Replace("‸", ""), StringComparison.Ordinal);
        Assert.That(start, Is.Not.Negative, around);
        var lines = text[..(start + around.IndexOf('‸'))].Split('\n');
        var position = new { line = lines.Length - 1, character = lines[^1].Length };
        return AskAsync($"textDocument/{feature}", new { textDocument = new { uri = UriOf(file) }, position });
    }

    public async Task<string> HoverAsync(string file, string around) =>
        (string)(await AskAtAsync("hover", file, around) as JObject)?["contents"]["value"];

    /// <summary>The name of the file, and the line with the definition in «».</summary>
    public async Task<string> DefinitionAsync(string file, string around)
    {
        var answer = await AskAtAsync("definition", file, around);
        if ((answer is JArray many ? many.FirstOrDefault() : answer) is not JObject location)
        {
            return null;
        }

        var path = PathOf(location["uri"]);
        var text = buffers.FirstOrDefault(open => space.PathOf(open.Key) == path).Value.Text ?? File.ReadAllText(path);
        var (start, end) = (location["range"]["start"], location["range"]["end"]);
        var line = text.Split('\n')[(int)start["line"]];
        var marked = line.Insert((int)end["character"], "»").Insert((int)start["character"], "«");
        return $"{Path.GetFileName(path)} {marked.Trim()}";
    }

    public async Task<Dictionary<string, JToken>> CompleteAsync(string file, string text)
    {
        await TypeAsync(file, text);
        var answer = await AskAtAsync("completion", file, text);
        return (answer as JArray ?? answer["items"]).ToDictionary(item => (string)item["label"]);
    }

    public async Task<int> ExitStatusAsync()
    {
        await Server.WaitForExitAsync().WaitAsync(Patience);
        return Server.ExitCode;
    }

    public void Dispose()
    {
        Server.Kill(entireProcessTree: true);
        Server.WaitForExit();
        rpc.Dispose();
        Server.Dispose();
    }

    private Channel<JToken> ChannelOf(string path) => published.GetOrAdd(path, _ => Channel.CreateUnbounded<JToken>());
}
