using Sickle.Compiler.Diagnostics;
using Sickle.Compiler.Expansion;
using Sickle.Compiler.Hosting;
using Sickle.Compiler.Libraries;

namespace Sickle.Compiler.Facade.Planning;

/// <summary>
/// Decides the C# classes of a compilation's libraries, and reports what is wrong with their signatures.
/// </summary>
internal sealed class FacadePlanner
{
    private static readonly string[] InheritedByRecords = ["Equals", "GetHashCode", "GetType", "ToString"];

    private readonly DiagnosticBag diagnostics;
    private readonly LibraryClasses classes;
    private readonly Declarations declarations;
    private readonly Comments comments;
    private readonly RecordClasses records;
    private readonly Signatures signatures;
    private readonly Dictionary<Global, RecordDeclaration> recordProcedures = [];
    private readonly List<(RecordDeclaration Declaration, RecordClass Class)> ownRecords = [];

    private FacadePlanner(LibrarySet libraries, ReferencedAssemblies references)
    {
        diagnostics = libraries.Diagnostics;
        classes = new LibraryClasses(libraries.SourceLibraries);
        declarations = new Declarations(libraries);
        comments = new Comments(libraries.Sources);
        records = new RecordClasses(references);
        signatures = new Signatures(new Procedures(libraries, references), new TypeParser(FindRecord));
    }

    /// <summary>Every class, each after those that it is nested in or derives from.</summary>
    public static List<FacadeClass> Plan(LibrarySet libraries)
    {
        using var references = new ReferencedAssemblies(libraries);
        var planner = new FacadePlanner(libraries, references);
        foreach (var library in libraries.SourceLibraries)
        {
            planner.PlanLibrary(library);
        }

        return [.. planner.classes.All, .. planner.ownRecords.Select(record => record.Class)];
    }

    private void PlanLibrary(SourceLibrary library)
    {
        var type = classes[library];
        type.Library = library.Code.Plan.Id;
        type.Documentation = new(comments.Above(library.Expanded.At), $"The Scheme library {library.Name}.");

        var exports = library.Expanded.Exports
            .Select(export => (export.Name.Name, Variable: declarations.Variable(export.Label)!))
            .Where(export => export.Variable is not null)
            .ToList();
        HashSet<Global> exported = [.. exports.Select(export => export.Variable)];
        HashSet<string> taken = [.. classes.All.Where(other => other.Outer == type).Select(nested => nested.Name)];
        var names = CSharpNames.Assign(exports.Select(export => export.Name), taken);

        var firstRecord = ownRecords.Count;
        AddRecordClasses(library, exported, taken);
        DeclareSignatures(library, exported);
        exports.ForEach(export => AddExport(type, names[export.Name], export.Name, export.Variable));
        ownRecords[firstRecord..].ForEach(record => AddRecordMembers(record.Declaration, record.Class, exported));
    }

    private void AddRecordClasses(SourceLibrary library, HashSet<Global> exported, HashSet<string> taken)
    {
        var exportedNames = library.Expanded.Exports.ToLookup(export => export.Label, export => export.Name.Name);
        foreach (var declaration in RecordDeclaration.In(library, declarations))
        {
            foreach (var procedure in declaration.Procedures)
            {
                recordProcedures[procedure] = declaration;
            }

            var exportedAs = Declarations.LabelOf(declaration.Name) is { } label
                ? exportedNames[label].FirstOrDefault()
                : null;
            if (exportedAs is null && !declaration.Procedures.Any(exported.Contains))
            {
                records.Add(declaration, null);
                continue;
            }

            var schemeName = exportedAs ?? declaration.Name.Name!.Name;
            var name = CSharpNames.Pascal(schemeName);
            name = CSharpNames.Claim(taken.Contains(name) ? $"{name}Record" : name, taken);
            var type = new RecordClass(name, classes[library], declaration.Descriptor)
            {
                Library = library.Code.Plan.Id,
                Documentation = new(comments.Above(declaration.Name.Span), $"The Scheme record type {schemeName}."),
            };
            records.Add(declaration, type);
            ownRecords.Add((declaration, type));
        }
    }

    // An R7RS type that shares its constructor's name has no binding of its own.
    private RecordClass? FindRecord(SyntaxObject name) =>
        declarations.Descriptor(name) is { } descriptor ? records.Of(descriptor)
        : ownRecords.Find(record =>
            record.Declaration.Name.BindsSame(name)
            && record.Declaration.Constructor is { } constructor
            && constructor == declarations.Variable(name)).Class;

    private void DeclareSignatures(SourceLibrary library, HashSet<Global> exported)
    {
        foreach (var parts in Declarations.Tagged(library, "clr-signature"))
        {
            try
            {
                var export = declarations.Variable(parts[0]) is { } variable && exported.Contains(variable)
                    ? variable
                    : throw new ExpansionException(SignatureErrors.NotExported(parts[0]));
                signatures.Declare(library.Code.Plan.Id, export, parts[0], parts[1], parts[2]);
            }
            catch (ExpansionException wrong) when (wrong.Diagnostic is { } diagnostic)
            {
                // A name that a macro made up has no place of its own.
                diagnostics.Report(diagnostic.At.IsKnown ? diagnostic : diagnostic with { At = library.Expanded.At });
            }
        }
    }

    private void AddExport(FacadeClass type, string name, string schemeName, Global export)
    {
        var declared = signatures.Declared(type.Library!, export);
        var comment = CommentFor(export, declared);
        if (signatures.Overloads(type.Library!, export, recordProcedures.ContainsKey(export)) is { } overloads)
        {
            var documentation = new Documentation(comment, $"Calls the Scheme procedure {schemeName}.");
            type.Members.AddRange(overloads.Select(signature => new Method(name, export, signature, documentation)));
        }
        else
        {
            var propertyType = declared is [var only] ? only.Signature.Result : HostType.Untyped;
            type.Members.Add(
                new VariableProperty(name, export, propertyType, new(comment, $"The Scheme variable {schemeName}.")));
        }
    }

    /// <summary>A signature may stand between a definition and its comment.</summary>
    private ImmutableArray<string> CommentFor(Global export, IEnumerable<DeclaredSignature> declared) =>
        recordProcedures.TryGetValue(export, out var record) && record.Name.Span.Line == export.DefinedAt.Line
            ? []
            : declared.Select(declaration => declaration.At).Prepend(export.DefinedAt)
                .Select(comments.Above).FirstOrDefault(comment => !comment.IsEmpty, []);

    private void AddRecordMembers(RecordDeclaration declaration, RecordClass type, HashSet<Global> exported)
    {
        if (declaration.Constructor is { } constructor && exported.Contains(constructor))
        {
            var documentation = type.Documentation! with { Origin = $"Calls the Scheme procedure {constructor.Name}." };
            type.Members.AddRange((signatures.Overloads(type.Library!, constructor, isKnownProcedure: true) ?? [])
                .Where(signature => !signature.Result.IsTask)
                .Select(signature => new Constructor(constructor, signature, documentation)));
        }

        HashSet<string> taken = [.. InheritedByRecords];
        foreach (var (name, accessor, mutator) in declaration.Fields)
        {
            if (accessor is not null && exported.Contains(accessor))
            {
                var typed = signatures.Declared(type.Library!, accessor).FirstOrDefault(
                    declared => !declared.IsProperty
                        && declared.Signature.Result is { IsTask: false } result
                        && result.Definition != typeof(void));
                type.Members.Add(new FieldProperty(
                    CSharpNames.Claim(CSharpNames.Pascal(name.Name!.Name), taken),
                    accessor,
                    mutator is not null && exported.Contains(mutator) ? mutator : null,
                    typed?.Signature.Result ?? HostType.Untyped,
                    new(
                        name.Span.Line == declaration.Name.Span.Line ? [] : comments.Above(name.Span),
                        $"The field {name.Name}.")));
            }
        }
    }
}
