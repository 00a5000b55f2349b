using System.Runtime.Loader;
using Sickle.Compiler.Hosting;
using Sickle.Compiler.Passes;

if (args is not [var sourceFolder, var output, .. var references])
{
    Console.Error.WriteLine("usage: Sickle.Bootstrap SOURCE-FOLDER OUTPUT.dll [STDLIB.dll REFERENCE.dll ...]");
    return 2;
}

var options = new CompilerOptions { BuildsStandardLibrary = references is [], IsPartOfSickle = true };
if (references is [var standardLibrary, .. var others])
{
    AssemblyLoadContext.Default.LoadFromAssemblyPath(Path.GetFullPath(standardLibrary));
    options = options with { References = [.. others] };
}

Pipeline.Verifies = true;
var compilation = new Compilation(options);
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
