using System.Globalization;

namespace Sickle.Tool.Repl;

/// <summary>The REPL's command line, which is MIT Scheme's with a few of the tool's own options.</summary>
internal sealed class ReplOptions
{
    public const string Help = """
        Usage: sickle repl [OPTIONS] [FILE...] [-- ARG...]

        Loads the files, then reads, evaluates and prints.

          --load FILE...     Load files first.
          --eval EXPR...     Evaluate expressions first.
          --no-init-file     Do not load ~/.scheme.init.
          --library DIR:DIR  Folders to find libraries and bands in. So is -L DIR.
          --band X.dll       Start with the libraries of a compiled assembly.
          -r X.dll           Refer to an assembly.
          --heap BLOCKS      Limit live data, in blocks of 1024 words.
          --stack BLOCKS     Limit recursion, in blocks of 1024 calls.
          --large            Take those limits from MITSCHEME_LARGE_*, not MITSCHEME_SMALL_*.
          --compiler         As --large, with the band in MITSCHEME_COMPILER_BAND.
          --interactive      Survive Ctrl+C and errors at the start, even without a terminal.
          --emacs            As --interactive, without the line editor.
          --nocore           Never write a core dump.
          --option-summary   Print the settings to standard error.
          -q, --quiet        No greeting and no prompt.
          --eedisable        No line editor.
          --eehistory FILE   Keep the history there; off keeps none.
        """;

    private const long MostBlocks = 1L << 40;

    private readonly HashSet<string> flags = [];
    private readonly Dictionary<string, string> values = [];

    public ReplOptions(string[] args)
    {
        var words = new Queue<string>(args is ["repl", .. var rest] ? rest : args);
        while (Problem is null && words.TryDequeue(out var word))
        {
            Take(word, words);
        }

        HeapBlocks = Blocks("heap");
        StackBlocks = Blocks("stack");
    }

    public string? Problem { get; private set; }

    /// <summary>The options that were given and have no meaning here.</summary>
    public List<string> Ignored { get; } = [];

    /// <summary>What to do before the first prompt: load or eval, with a file or a text.</summary>
    public List<(string Verb, string Operand)> Actions { get; } = [];

    public List<string> Arguments { get; } = [];

    public List<string> References { get; } = [];

    public long? HeapBlocks { get; }

    public long? StackBlocks { get; }

    public string? HistoryFile => values.GetValueOrDefault("eehistory");

    public string? Band => values.GetValueOrDefault("band")
        ?? Variable(Has("compiler") ? "MITSCHEME_COMPILER_BAND" : "MITSCHEME_BAND");

    public string[] LibraryFolders =>
    [
        .. Roots,
        .. (values.GetValueOrDefault("library") ?? Variable("MITSCHEME_LIBRARY_PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries),
    ];

    private List<string> Roots { get; } = [];

    /// <summary>Whether a command line is empty, or starts with this command or an option of MIT's.</summary>
    public static bool AreMeantBy(string[] args) => args is [] or ["repl", ..] || KindOf(NameOf(args[0])) != Kind.Other;

    /// <summary>Whether an option with no value was given. The name has no hyphens before it.</summary>
    public bool Has(string flag) => flags.Contains(flag);

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is [_, ..] text ? text : null;

    /// <summary>MIT Scheme takes one hyphen as well as two.</summary>
    private static string NameOf(string word) => word switch
    {
        ['-', '-', .. var name] => name,
        ['-', .. var name] => name,
        _ => "",
    };

    private static Kind KindOf(string name) => name switch
    {
        "load" or "eval" => Kind.Action,
        "library" or "band" or "heap" or "stack" => Kind.Setting,
        "no-init-file" or "interactive" or "emacs" or "option-summary" or "compiler" or "large" or "nocore" =>
            Kind.Flag,
        "edwin" or "edit" or "suspend-file" or "gc-keep" => Kind.IgnoredFlag,
        "constant" or "utabmd" or "utab" or "fasl" or "gc-directory" or "gc-file" or "gcfile" or "gc-start-position"
            or "gc-end-position" or "gc-window-size" or "gc-drone" or "gc-read-overlap" or "gc-write-overlap" =>
            Kind.IgnoredSetting,
        _ => Kind.Other,
    };

    private void Take(string word, Queue<string> words)
    {
        var name = NameOf(word);
        switch (KindOf(name), word)
        {
            case (Kind.Action, _):
                do
                {
                    Actions.Add((name, Operand()));
                }
                while (words.TryPeek(out var next) && !next.StartsWith('-'));
                break;
            case (Kind.Setting, _) or (_, "--eehistory"):
                values[name] = Operand();
                break;
            case (Kind.Flag, _) or (_, "--quiet" or "--eedisable" or "--help"):
                flags.Add(name);
                break;
            case (_, "-q" or "-h"):
                flags.Add(word == "-q" ? "quiet" : "help");
                break;
            case (Kind.IgnoredFlag or Kind.IgnoredSetting, _):
                Ignored.Add(KindOf(name) == Kind.IgnoredFlag ? word : $"{word} {Operand()}");
                break;
            case (_, "-L" or "--libdir"):
                Roots.Add(Operand());
                break;
            case (_, "-r" or "--reference"):
                References.Add(Operand());
                break;
            case (_, "--"):
                Arguments.AddRange(words);
                words.Clear();
                break;
            case (_, ['-', ..]):
                Problem = $"Unknown option '{word}'.";
                break;
            default:
                Actions.Add(("load", word));
                break;
        }

        string Operand()
        {
            Problem = words.TryDequeue(out var operand) && operand.Length > 0 ? Problem : $"{word} needs a value.";
            return operand ?? "";
        }
    }

    private long? Blocks(string name)
    {
        var variable = $"MITSCHEME_{(Has("large") || Has("compiler") ? "LARGE" : "SMALL")}_{name.ToUpperInvariant()}";
        var (source, text) =
            values.TryGetValue(name, out var given) ? ($"--{name}", given) : (variable, Variable(variable));
        if (long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var blocks)
            && blocks is > 0 and <= MostBlocks)
        {
            return blocks;
        }

        Problem ??= text is null ? null : $"{source} takes a positive number of blocks, not '{text}'.";
        return null;
    }

    private enum Kind
    {
        Other,
        Action,
        Setting,
        Flag,
        IgnoredSetting,
        IgnoredFlag,
    }
}
