using Sickle.Compiler.Libraries;

namespace Sickle.Compiler.Facade.Planning;

internal sealed record FieldDeclaration(SyntaxObject Name, Global? Accessor, Global? Mutator);

/// <summary>
/// A top-level <c>define-record-type</c>, as Stdlib/sickle/internal/record-definitions.sls records it.
/// </summary>
internal sealed record RecordDeclaration(
    SyntaxObject Name,
    Global Descriptor,
    Global? Parent,
    Global? Constructor,
    Global? Predicate,
    ImmutableArray<FieldDeclaration> Fields)
{
    public IEnumerable<Global> Procedures =>
        Fields.SelectMany(declared => new[] { declared.Accessor, declared.Mutator })
            .Concat([Constructor, Predicate])
            .OfType<Global>();

    public static IEnumerable<RecordDeclaration> In(SourceLibrary library, Declarations declarations)
    {
        foreach (var parts in Declarations.Tagged(library, "record-class"))
        {
            if (parts is [var name, var rtd, var parent, var constructor, var predicate, .. var fields]
                && declarations.Variable(rtd) is { } descriptor)
            {
                yield return new RecordDeclaration(
                    name,
                    descriptor,
                    declarations.Variable(parent),
                    declarations.Variable(constructor),
                    declarations.Variable(predicate),
                    [.. fields.Select(entry => Field(entry.ToList()!))]);
            }
        }

        FieldDeclaration Field(SyntaxObject[] parts) =>
            new(parts[0], declarations.Variable(parts[1]), declarations.Variable(parts[2]));
    }
}
