using Sickle.Tool.Running;

namespace Sickle.Tool.Commands;

/// <summary>Chez Scheme's command line, as a program to run or as what is wrong with it.</summary>
internal sealed class ChezOptions
{
    public const string Help = """
        With no arguments it starts the REPL. Without a command, it takes Chez Scheme's options:
          sickle [OPTIONS] [FILE...]                Load the files, then read, evaluate and print.
          sickle [OPTIONS] --script FILE [ARG...]   Load a script.
          sickle [OPTIONS] --program FILE [ARG...]  Run a program.
        OPTIONS are -q, --libdirs DIR:DIR, --libexts EXT:EXT, --optimize-level N,
        --compile-imported-libraries, --import-notify and --debug-on-exception.
        """;

    private const string DefaultExtensions = ".sickle.sls:.chezscheme.sls:.ss:.sls:.scm:.sch:.sld";

    private readonly List<string> flags = [];
    private readonly List<string> operands = [];
    private string folders = Environment.GetEnvironmentVariable("CHEZSCHEMELIBDIRS") ?? "";
    private string extensions = Environment.GetEnvironmentVariable("CHEZSCHEMELIBEXTS") ?? "";
    private string level = "0";
    private string mode = "cafe";

    public string? Problem { get; private set; }

    public bool Edits { get; private set; } = true;

    public string? HistoryFile { get; private set; }

    /// <summary>Null if there is a problem. A program's source goes through the cache, as under <c>run</c>.</summary>
    public RunRequest? Request => Problem is not null ? null
        : mode == "program" && flags.TrueForAll(flag => flag == "quiet") && IsSourceProgram()
            ? new RunRequest(ProgramSettings(), operands[0], [.. operands[1..]])
            : Loading;

    /// <summary>Does the job by <c>load</c> and its kin, which also find libraries in object files.</summary>
    public RunRequest Loading => new(
        new Settings(),
        Installation.ChezScript,
        [mode, folders, extensions, level, $"({string.Join(' ', flags)})", .. operands]);

    /// <summary>Null if the first word is a command, or nothing that Chez Scheme would take.</summary>
    public static ChezOptions? TryParse(string[] args)
    {
        if (args is [var first, ..] && !IsOption(first) && (IsCommand(first) || !File.Exists(first)))
        {
            return null;
        }

        var options = new ChezOptions();
        options.Read(args is [var file, ..] && ScriptFile.OptionFor(file) is { } option ? [option, .. args] : args);
        return options;
    }

    private static bool IsCommand(string word) =>
        word is "run" or "build" or "check" or "eval" or "expand" or "inspect" or "repl" or "build-project";

    private static bool TakesValue(string word) =>
        word is "--script" or "--program" or "--libdirs" or "--libexts" or "--optimize-level" or "--eehistory";

    private static bool IsOption(string word) => TakesValue(word)
        || word is "-q" or "--quiet" or "--compile-imported-libraries" or "--import-notify" or "--eedisable" or "--"
            or "--debug-on-exception";

    private void Read(string[] args)
    {
        for (var i = 0; i < args.Length && Problem is null; i++)
        {
            var word = args[i];
            if (TakesValue(word) && i + 1 == args.Length)
            {
                Problem = $"{word} needs a value.";
            }
            else if (word is "--script" or "--program" or "--")
            {
                mode = word == "--" ? mode : word[2..];
                operands.InsertRange(word == "--" ? operands.Count : 0, args[(i + 1)..]);
                return;
            }
            else
            {
                Take(word, TakesValue(word) ? args[++i] : "");
            }
        }
    }

    private void Take(string word, string value)
    {
        switch (word)
        {
            case "--libdirs":
                folders = value;
                break;
            case "--libexts":
                extensions = value;
                break;
            case "--optimize-level":
                level = value;
                Problem = value is "0" or "1" or "2" or "3" ? null : $"{word} takes 0, 1, 2 or 3, not '{value}'.";
                break;
            case "-q" or "--quiet" or "--compile-imported-libraries" or "--import-notify" or "--debug-on-exception":
                flags.Add(word == "-q" ? "quiet" : word[2..]);
                break;
            case "--eedisable":
                Edits = false;
                break;
            case "--eehistory":
                HistoryFile = value;
                break;
            case ['-', ..]:
                Problem = $"Unknown option '{word}'.";
                break;
            default:
                operands.Add(word);
                break;
        }
    }

    /// <summary>An object file, or a folder of them that the search path names, needs the library search.</summary>
    private bool IsSourceProgram()
    {
        var pair = new string(Path.PathSeparator, 2);
        try
        {
            return !$"{folders} {extensions}".Contains(pair, StringComparison.Ordinal)
                && Array.IndexOf(File.ReadAllBytes(operands[0]), (byte)0) < 0;
        }
        catch (Exception trouble) when (Output.FileTrouble.Is(trouble))
        {
            return false;
        }
    }

    private Settings ProgramSettings() => new()
    {
        LibraryRoots = Entries(folders, ["."]),
        LibraryExtensions = Entries(extensions, DefaultExtensions.Split(':')),
        Level = level == "3" ? level : Settings.DefaultLevel,
    };

    /// <summary>A list that is empty, or ends with a separator, goes on with the usual entries.</summary>
    private static string[] Entries(string list, string[] usual) =>
        [.. list.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries),
            .. list.Length == 0 || list[^1] == Path.PathSeparator ? usual : []];
}
