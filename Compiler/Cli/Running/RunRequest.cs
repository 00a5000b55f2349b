namespace Sickle.Tool.Running;

/// <summary>A program to run, how to compile it, and its arguments.</summary>
internal sealed record RunRequest(Settings Settings, string Program, string[] Arguments)
{
    /// <summary>Understands the usual spellings of a valid <c>run</c>; null leaves it to the full parser.</summary>
    public static RunRequest? TryParsePlain(string[] args)
    {
        if (args is not ["run", ..])
        {
            return null;
        }

        var settings = new Settings();
        for (var i = 1; i < args.Length; i++)
        {
            var word = args[i];
            if (IsOperand(word))
            {
                return new RunRequest(settings, word, args[(i + 1)..]);
            }

            if (word is "-O0" or "-O2" or "-O3")
            {
                settings = settings with { Level = word[Settings.LevelOption.Length..] };
            }
            else if (++i < args.Length && IsOperand(args[i]) && With(settings, word, args[i]) is { } extended)
            {
                settings = extended;
            }
            else
            {
                break;
            }
        }

        return null;
    }

    private static bool IsOperand(string word) => word is [not '-', ..];

    private static Settings? With(Settings settings, string option, string value) => option switch
    {
        Settings.RootOption => settings with { LibraryRoots = [.. settings.LibraryRoots, value] },
        Settings.ReferenceOption => settings with { References = [.. settings.References, value] },
        Settings.ExtensionsOption => settings with { LibraryExtensions = Settings.SplitExtensions(value) },
        _ => null,
    };
}
