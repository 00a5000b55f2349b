using System.CommandLine;
using System.CommandLine.Parsing;

namespace Sickle.Tool.Commands;

/// <summary>The options and arguments that several commands take.</summary>
internal static class SharedOptions
{
    private static readonly Option<string[]> Roots = new(Settings.RootOption, "--libdir")
    {
        Description = "A folder to find libraries in, before those of SICKLE_PATH. Repeatable.",
        HelpName = "DIR",
        Arity = ArgumentArity.OneOrMore,
        Validators = { RequirePaths },
    };

    private static readonly Option<string> Extensions = new(Settings.ExtensionsOption)
    {
        Description = "The extensions of library files, in the order to try them.",
        HelpName = "EXT:EXT",
    };

    private static readonly Option<string[]> References = new(Settings.ReferenceOption, "--reference")
    {
        Description = "A compiled Scheme library, or any .NET assembly. Repeatable.",
        HelpName = "X.dll",
        Arity = ArgumentArity.OneOrMore,
        Validators = { RequirePaths },
    };

    private static readonly Option<string> Level = new Option<string>(Settings.LevelOption)
    {
        Description = "-O0 is for debuggers, -O2 (the default) is fast and safe, -O3 drops the checks.",

        // The last one wins, so that a script can add to a command that already has one.
        Arity = ArgumentArity.OneOrMore,
        CustomParser = result => result.Tokens[^1].Value,
    }.AcceptOnlyFromAmong("0", "2", "3");

    public static readonly Option<bool> Verbose = new("-v", "--verbose")
    {
        Description = "Log each phase and its time.",
        Arity = ArgumentArity.Zero,
    };

    /// <summary>A command that takes the compiler's options.</summary>
    public static Command Compiling(string name, string description) =>
        new(name, description) { Roots, Extensions, References, Level, Verbose };

    public static Argument<T> Paths<T>(string name, string description, ArgumentArity arity) =>
        new(name) { Description = description, Arity = arity, Validators = { RequirePaths } };

    public static Argument<string[]> Sources() =>
        Paths<string[]>("FILE", "Source files, or folders of them.", ArgumentArity.OneOrMore);

    public static Settings Read(ParseResult parsed) => new()
    {
        LibraryRoots = parsed.GetValue(Roots) ?? [],
        LibraryExtensions = Settings.SplitExtensions(parsed.GetValue(Extensions) ?? ""),
        References = parsed.GetValue(References) ?? [],
        Level = parsed.GetValue(Level) ?? Settings.DefaultLevel,
        IsVerbose = parsed.GetValue(Verbose),
    };

    /// <summary>Left alone, the parser takes a mistyped option for a file.</summary>
    private static void RequirePaths(SymbolResult result)
    {
        foreach (var word in result.Tokens.Select(token => token.Value))
        {
            if (word is "" or ['-', ..])
            {
                result.AddError(word is "" ? "A path is empty." : $"Unknown option '{word}'.");
            }
        }
    }
}
