namespace Sickle.Tool.Projects;

/// <summary>What the MSBuild task asks for: a file of lines "NAME VALUE", which no path needs quoting in.</summary>
internal sealed class ProjectRequest(string path)
{
    private readonly ILookup<string, string> values =
        File.ReadLines(path).Select(line => line.Split(' ', 2)).ToLookup(words => words[0], words => words[^1]);

    public string Folder => values["folder"].Single();

    public string Output => values["output"].Single();

    /// <summary>Where to list the files read or looked for ("&lt; PATH") and written ("&gt; PATH").</summary>
    public string FileList => values["list"].Single();

    public bool IsProgram => values["kind"].Single() == "program";

    /// <summary>NAME.sickle.sls replaces NAME.sls.</summary>
    public string[] Sources =>
        [.. values["source"].Where(file => !values["source"].Contains(Path.ChangeExtension(file, ".sickle.sls")))];

    public Settings Settings => new()
    {
        LibraryRoots = [.. values["root"]],
        References = [.. values["reference"]],
        Level = values["level"].Single(),
    };
}
