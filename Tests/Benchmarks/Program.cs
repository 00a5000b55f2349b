using System.CommandLine;
using System.Globalization;
using Sickle.Benchmarks;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

var names = new Argument<string[]>("NAME") { Description = "The programs to time; all by default." };
var programs = new Option<DirectoryInfo>("--programs")
{
    Description = "A folder of .sps programs, each with its expected output in a .out file.",
    DefaultValueFactory = _ => new DirectoryInfo(Path.Join(AppContext.BaseDirectory, "Programs")),
}.AcceptExistingOnly();
var sickle = new Option<string>("--sickle") { Description = "An installed sickle, instead of this checkout's build." };
var chez = new Option<string>("--chez")
{
    Description = "Chez Scheme's command.",
    DefaultValueFactory = _ => "chezscheme",
};
var runs = new Option<int>("--runs")
{
    Description = "Each time is the best of this many.",
    DefaultValueFactory = _ => 3,
};

var command = new RootCommand("Times Scheme programs under Sickle and Chez Scheme, in turn, as whole processes.")
{
    names, programs, sickle, chez, runs,
};
command.SetAction(parsed =>
{
    var folder = parsed.GetRequiredValue(programs).FullName;
    var files = parsed.GetValue(names) is [_, ..] chosen
        ? chosen.Select(name => Path.Join(folder, $"{name}.sps"))
        : Directory.GetFiles(folder, "*.sps").Order(StringComparer.Ordinal);
    var comparison = new Comparison(
        parsed.GetValue(sickle) is { } installed
            ? [installed]
            : ["dotnet", Path.Join(AppContext.BaseDirectory, "Sickle.Tool.dll")],
        parsed.GetRequiredValue(chez),
        Math.Max(1, parsed.GetValue(runs)));
    return Report.Print(files, comparison) ? 0 : 1;
});
return command.Parse(args).Invoke();
