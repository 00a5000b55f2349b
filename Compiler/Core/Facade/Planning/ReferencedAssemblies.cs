using Mono.Cecil;
using Sickle.Compiler.Emit;
using Sickle.Compiler.Hosting;

namespace Sickle.Compiler.Facade.Planning;

/// <summary>Reads what only a referenced assembly's metadata tells: parameter names, and record classes.</summary>
internal sealed class ReferencedAssemblies(LibrarySet libraries) : IDisposable
{
    private readonly Dictionary<string, ModuleDefinition> modules = [];

    public IEnumerable<string>? ParameterNames(Global procedure, int clause) => ModuleOf(procedure)
        ?.GetType(CompiledNames.Namespace, ModuleEmitter.ClassName(procedure.Home))
        ?.Methods.FirstOrDefault(method => method.Name == UnitSymbols.ClauseName(procedure.Key, clause))
        ?.Parameters.Skip(1).Select(parameter => parameter.Name.Split(CompiledNames.Suffix)[0]);

    public RecordClass? ClassOf(Global descriptor) =>
        ModuleOf(descriptor) is { } module
        && module.GetTypes().FirstOrDefault(type => IsClassOf(type, descriptor)) is { } found
            ? new RecordClass(found.Name, Describe(found.DeclaringType), descriptor)
            {
                Assembly = module.Assembly.Name.Name
            }
            : null;

    public void Dispose()
    {
        foreach (var module in modules.Values)
        {
            module.Dispose();
        }
    }

    private static bool IsClassOf(TypeDefinition type, Global descriptor) => type.IsNestedPublic
        && type.CustomAttributes.FirstOrDefault(
                attribute => attribute.AttributeType.Name == nameof(RecordClassAttribute))
            is { ConstructorArguments: [_, { Value: string library }, { Value: string key }] }
        && (library, key) == (descriptor.Home.Key, descriptor.Key);

    private static FacadeClass Describe(TypeDefinition type) =>
        new(type.Namespace, type.Name, type.IsNested ? Describe(type.DeclaringType) : null);

    private ModuleDefinition? ModuleOf(Global global)
    {
        if (libraries.References[global.Home.Key]?.File is not { } file
            || (file.Image is null && file.Path.Length == 0))
        {
            return null;
        }

        if (!modules.TryGetValue(file.AssemblyName, out var module))
        {
            modules[file.AssemblyName] = module = file.Image is { } image
                ? ModuleDefinition.ReadModule(new MemoryStream(image))
                : ModuleDefinition.ReadModule(file.Path);
        }

        return module;
    }
}
