using System.IO.Pipelines;
using OmniSharp.Extensions.LanguageServer.Protocol;
using OmniSharp.Extensions.LanguageServer.Protocol.Document;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using OmniSharp.Extensions.LanguageServer.Protocol.Server.Capabilities;
using OmniSharp.Extensions.LanguageServer.Protocol.Workspace;
using OmniSharp.Extensions.LanguageServer.Server;
using FileSystemWatcher = OmniSharp.Extensions.LanguageServer.Protocol.Models.FileSystemWatcher;

namespace Sickle.Tool.Lsp.Server;

/// <summary>Connects the protocol's messages to the open files. No Scheme code runs in this process.</summary>
internal sealed class SchemeServer : IDisposable
{
    private readonly OpenFiles files;
    private readonly Presentation presentation;
    private LanguageServer? server;
    private bool nestsSymbols;

    private SchemeServer(Settings settings)
    {
        files = new OpenFiles(settings, Publish);
        presentation = new Presentation(files.UriOf);
    }

    public static int Run(Settings settings)
    {
        using var self = new SchemeServer(settings);
        return self.ServeAsync().GetAwaiter().GetResult();
    }

    public void Dispose() => files.Dispose();

    private static string PathOf(TextDocumentIdentifier document) => Presentation.PathOf(document.Uri);

    private static IEnumerable<string> PathsOf(IEnumerable<WorkspaceFolder>? folders) =>
        folders?.Select(folder => Presentation.PathOf(folder.Uri)) ?? [];

    private async Task<int> ServeAsync()
    {
        // The library does not say when its input ends, as it does when the editor dies.
        var input = new Pipe();
        var reading = Console.OpenStandardInput().CopyToAsync(input.Writer);
        var created = LanguageServer.Create(options => Configure(options
            .WithInput(input.Reader).WithOutput(Console.OpenStandardOutput())));
        server = created;
        var isShutDown = false;
        using var subscription = created.Shutdown.Subscribe(_ => isShutDown = true);
        var watching = files.WatchAsync();
        _ = created.Initialize(CancellationToken.None);
        if (await Task.WhenAny(created.WaitForExit, reading, watching) == watching)
        {
            await Console.Error.WriteLineAsync($"sickle: {watching.Exception?.GetBaseException().Message}");
        }

        return isShutDown ? 0 : 1;
    }

    private void Configure(LanguageServerOptions options)
    {
        options.WithServerInfo(new ServerInfo
        {
            Name = "sickle",
            Version = typeof(SchemeServer).Assembly.GetName().Version?.ToString(3),
        });

        // A completion is still of use after one more letter is typed.
        options.WithContentModifiedSupport(false);
        options.OnInitialize((_, request, _) =>
        {
            Initialize(request);
            return Task.CompletedTask;
        });
        FollowChanges(options);
        AnswerQuestions(options);
    }

    private void Initialize(InitializeParams request)
    {
        var abilities = request.Capabilities?.TextDocument;
        presentation.HoverIsMarkdown = abilities?.Hover.Value?.ContentFormat?.Contains(MarkupKind.Markdown) == true;
        nestsSymbols = abilities?.DocumentSymbol.Value?.HierarchicalDocumentSymbolSupport == true;
        files.ChangeFolders(
            request.WorkspaceFolders?.Any() != true && request.RootUri is { } root
                ? [Presentation.PathOf(root)]
                : PathsOf(request.WorkspaceFolders),
            []);
    }

    private void FollowChanges(LanguageServerOptions options)
    {
        options.OnTextDocumentSync(
            TextDocumentSyncKind.Full,
            uri => new TextDocumentAttributes(uri, "scheme"),
            (DidOpenTextDocumentParams opened) =>
                Update(opened.TextDocument.Uri, opened.TextDocument.Version, opened.TextDocument.Text),
            (DidCloseTextDocumentParams closed) => files.Close(PathOf(closed.TextDocument)),
            (DidChangeTextDocumentParams changed) => Update(
                changed.TextDocument.Uri, changed.TextDocument.Version, changed.ContentChanges.LastOrDefault()?.Text),

            // Saving is also the way to have files read again, in an editor that does not watch them.
            (DidSaveTextDocumentParams _) => files.ChangeFolders([], []),
            (_, _) => new TextDocumentSyncRegistrationOptions(TextDocumentSyncKind.Full) { Save = new SaveOptions() });
        options.OnDidChangeWatchedFiles(
            (DidChangeWatchedFilesParams changed) =>
                changed.Changes.ToList().ForEach(change => files.NoteChange(Presentation.PathOf(change.Uri))),
            (_, _) => new DidChangeWatchedFilesRegistrationOptions
            {
                Watchers = new(new FileSystemWatcher
                {
                    GlobPattern = "**/*.{sls,sld,ss,scm,dll}"!,
                    Kind = WatchKind.Create | WatchKind.Change | WatchKind.Delete,
                }),
            });
        options.OnDidChangeWorkspaceFolders(
            (DidChangeWorkspaceFoldersParams changed) =>
                files.ChangeFolders(PathsOf(changed.Event.Added), PathsOf(changed.Event.Removed)),
            _ => new DidChangeWorkspaceFolderRegistrationOptions { Supported = true, ChangeNotifications = true });
    }

    private void AnswerQuestions(LanguageServerOptions options)
    {
        options.OnHover(
            async (request, cancellation) => presentation.Hover(
                await files.ReportAsync(PathOf(request.TextDocument), cancellation), request.Position),
            (_, _) => new HoverRegistrationOptions());
        options.OnDefinition(
            async (request, cancellation) => presentation.Definition(
                await files.ReportAsync(PathOf(request.TextDocument), cancellation), request.Position),
            (_, _) => new DefinitionRegistrationOptions());
        options.OnCompletion(
            async (CompletionParams request, CancellationToken cancellation) => Presentation.Completions(
                await files.CompleteAsync(
                    PathOf(request.TextDocument), Presentation.PointOf(request.Position), cancellation)),
            (_, _) => new CompletionRegistrationOptions());
        options.OnDocumentSymbol(
            async (request, cancellation) =>
            {
                var outline = (await files.ReportAsync(PathOf(request.TextDocument), cancellation)).Outline;
                return new SymbolInformationOrDocumentSymbolContainer(nestsSymbols
                    ? Presentation.Symbols(outline).Select(SymbolInformationOrDocumentSymbol.Create)
                    : presentation.FlatSymbols(outline).Select(SymbolInformationOrDocumentSymbol.Create));
            },
            (_, _) => new DocumentSymbolRegistrationOptions());
    }

    private void Update(DocumentUri uri, int? version, string? text)
    {
        if (text is not null)
        {
            files.Update(Presentation.PathOf(uri), uri.ToString(), version, text);
        }
    }

    private void Publish(string uri, int? version, List<Problem> problems) =>
        server!.TextDocument.PublishDiagnostics(new PublishDiagnosticsParams
        {
            Uri = DocumentUri.Parse(uri),
            Version = version,
            Diagnostics = problems.ConvertAll(presentation.Diagnostic),
        });
}
