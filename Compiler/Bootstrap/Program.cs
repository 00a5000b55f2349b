using Sickle.Compiler.Hosting;
using Sickle.Compiler.Passes;

if (args is not [var sourceFolder, var output])
{
    Console.Error.WriteLine("usage: Sickle.Bootstrap SOURCE-FOLDER OUTPUT.dll");
    return 2;
}

Pipeline.Verifies = true;
var texts = Directory.GetFiles(sourceFolder, "*.sls", SearchOption.AllDirectories).Select(File.ReadAllText);
var compilation = new Compilation(new CompilerOptions
{
    BuildsStandardLibrary = true,
    StandardSource = string.Concat(texts.Order(StringComparer.Ordinal)),
});
compilation.AddFiles([sourceFolder]);
var assembly = compilation.Emit(Path.GetFileNameWithoutExtension(output));
foreach (var diagnostic in compilation.Diagnostics.Items)
{
    Console.Error.WriteLine(diagnostic);
}

// Warnings fail the build here as they do in C#.
if (assembly is null || compilation.Diagnostics.Items.Count > 0)
{
    return 1;
}

File.WriteAllBytes(output, assembly.Image);
return 0;
