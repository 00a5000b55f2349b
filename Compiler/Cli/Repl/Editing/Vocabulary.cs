using System.Buffers;
using PrettyPrompt.Documents;
using Sickle.Hosting;
using Sickle.Values;

namespace Sickle.Tool.Repl.Editing;

/// <summary>The names of the environment that an entry is for.</summary>
internal sealed class Vocabulary(Value environment, IReadOnlyCollection<string> commonNames)
{
    private static readonly SearchValues<char> Delimiters = SearchValues.Create(" \t\n()[]\";'`,");

    private static IEnvironments Environments => Evaluation.Evaluator.Environments;

    private string[] Names => field ??=
        Array.ConvertAll(Pair.ToArray(default, Environments.Names(environment)), name => ((Symbol)name.Ref!).Name);

    /// <summary>The part of a name that comes before the caret.</summary>
    public static TextSpan StemAt(string text, int caret)
    {
        var start = text.AsSpan(0, caret).LastIndexOfAny(Delimiters) + 1;
        return TextSpan.FromBounds(text.AsSpan(start, caret - start) is ['@', ..] ? start + 1 : start, caret);
    }

    /// <summary>An exact match, then the common names, then the rest.</summary>
    public string[] StartingWith(string stem) =>
    [
        .. Names.Where(name => name.StartsWith(stem, StringComparison.Ordinal)).Distinct()
            .OrderBy(name => name == stem ? 0 : commonNames.Contains(name) ? 1 : 2)
            .ThenBy(name => name, StringComparer.Ordinal),
    ];

    public bool IsKeyword(Symbol name) => Environments.Lookup(name, environment).Ref is Symbol { Name: "keyword" };

    public string Describe(string name)
    {
        try
        {
            return Environments.Describe(Symbol.Intern(name), environment);
        }
        catch (SchemeException failure)
        {
            return failure.Message;
        }
    }
}
