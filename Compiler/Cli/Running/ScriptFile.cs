using Sickle.Reading;
using Sickle.Tool.Output;

namespace Sickle.Tool.Running;

/// <summary>A file that starts with a line such as <c>#!/usr/bin/env sickle</c>.</summary>
internal static class ScriptFile
{
    /// <summary>The option that runs it, or null for any other file.</summary>
    public static string? OptionFor(string path)
    {
        try
        {
            return !File.Exists(path) || new FileInfo(path).Length == 0 ? null : Classify(File.ReadAllText(path));
        }
        catch (Exception trouble) when (FileTrouble.Is(trouble))
        {
            return null;
        }
    }

    private static string? Classify(string text) => text is not ['#', '!', '/' or ' ', ..] ? null
        : !text.Contains('\0', StringComparison.Ordinal) && StartsAsProgram(text) ? "--program"
        : "--script";

    /// <summary>A first form that imports a standard library does not count on the names of a top level.</summary>
    private static bool StartsAsProgram(string text) => SourceReader.ReadAll(text, "", []) is [var first, ..]
        && first.ToList() is [{ Name.Name: "import" }, .. var sets]
        && Array.Exists(sets, set => set.Head?.Name?.Name is "rnrs" or "scheme" or "chezscheme");
}
