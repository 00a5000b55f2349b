using System.CommandLine;
using System.Globalization;
using Sickle.Benchmarks;
using Sickle.Benchmarks.Containers;
using Sickle.Benchmarks.Load;
using Sickle.Benchmarks.Transfer;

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

var chart = new Option<string>("--chart") { Description = "Also draw the ratios in this SVG file." };

var command = new RootCommand("Times Scheme programs under Sickle and Chez Scheme, in turn, as whole processes.")
{
    names, programs, sickle, chez, runs, chart, CallCost.Create(), LoadCheck.CreateCommand(),
};
command.SetAction(parsed =>
{
    var folder = parsed.GetRequiredValue(programs).FullName;
    var files = parsed.GetValue(names) is [_, ..] chosen
        ? chosen.Select(name => Path.Join(folder, $"{name}.sps"))
        : Directory.GetFiles(folder, "*.sps").Order(StringComparer.Ordinal);
    var comparison = new Comparison(SickleCommand(parsed), parsed.GetRequiredValue(chez), Runs(parsed));
    return Report.Print(files, comparison, parsed.GetValue(chart)) ? 0 : 1;
});

var compiler = new Command("compiler", "Times start-up and compilation beside Chez Scheme's.") { sickle, chez, runs };
compiler.SetAction(parsed =>
{
    using var cost = new CompilerCost(SickleCommand(parsed), parsed.GetRequiredValue(chez), Runs(parsed));
    cost.Print();
});
command.Add(compiler);

var repl = new Command("repl", "Times the REPL's prompt and a definition beside Chez Scheme's.") { sickle, chez, runs };
repl.SetAction(parsed =>
{
    using var cost = new PromptCost(SickleCommand(parsed), parsed.GetRequiredValue(chez), Runs(parsed));
    cost.Print();
});
command.Add(repl);

var containers = new Command("containers", "Times the containers at two sizes, to show their growth.") { runs };
containers.SetAction(parsed => ContainerGrowth.Print(Runs(parsed)));
command.Add(containers);

var count = new Option<int>("--count") { Description = "How many calls wait at once.", DefaultValueFactory = _ => 100_000 };
var awaits = new Command("awaits", "Prints the peak memory of many concurrent awaits.") { count };
awaits.SetAction((parsed, token) => ConcurrentAwaits.RunAsync(Math.Max(1, parsed.GetValue(count)), token));
command.Add(awaits);

var size = new Option<int>("--megabytes") { Description = "The file's size.", DefaultValueFactory = _ => 200 };
var sftp = new Command("sftp", "Times a file's way up and down over SFTP beside OpenSSH's.") { sickle, runs, size };
sftp.SetAction(parsed => SftpSpeed.Print(SickleCommand(parsed), Runs(parsed), Math.Max(1, parsed.GetValue(size))));
command.Add(sftp);
return command.Parse(args).Invoke();

string[] SickleCommand(ParseResult parsed) => parsed.GetValue(sickle) is { } installed
    ? [installed]
    : ["dotnet", Path.Join(AppContext.BaseDirectory, "Sickle.Tool.dll")];

int Runs(ParseResult parsed) => Math.Max(1, parsed.GetValue(runs));
