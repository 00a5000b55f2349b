using Sickle.Compiler.Clr.Metadata;
using Sickle.Compiler.Clr.Resolution;
using Sickle.Compiler.Expansion;
using Sickle.Compiler.Libraries;

namespace Sickle.Compiler.Clr.Forms;

/// <summary>
/// Reads types: NAME, (NAME TYPE ...) and (array TYPE). <c>clr-using</c> binds a keyword named after its namespace, so
/// namespaces are scoped as any binding is, and a macro's types mean what they meant where it was written.
/// </summary>
internal sealed class TypeSyntax(ExpansionState state, TypeCatalog catalog)
{
    private const int DeepestNesting = 32;

    public Type Parse(SyntaxObject form) => Parse(form, 0);

    /// <summary>A type that a Scheme value can have.</summary>
    public Type ParseStorable(SyntaxObject form) => Storable(form, 0);

    /// <summary>
    /// Whether a form that could be a type or an expression is a type: Scheme's own bindings come first.
    /// </summary>
    public bool IsType(SyntaxObject form)
    {
        if ((form.Head ?? form) is not { Name.Name: var name } head)
        {
            return false;
        }

        if (head.Resolve() is { } label)
        {
            return Alias(head) is not null
                || (form == head && label is GlobalLabel { Library: Library.CoreKey, Key: "string" });
        }

        // In eval, a name that has no binding may be a variable that is defined later.
        return Spelling.Keywords.ContainsKey(name) || (name == "array" && form != head)
            || (name.Length > 0 && char.IsUpper(name[0]) && !name.Contains('-', StringComparison.Ordinal))
            || name.Contains('.', StringComparison.Ordinal);
    }

    public static bool IsInScope(string space, SyntaxObject place) =>
        space is "" or "System" || Wrap.Resolve(Symbol.Intern($"clr-using {space}"), place.Wrap) is not null;

    /// <summary>The static classes of the namespaces that are in scope at a place.</summary>
    public IEnumerable<Type> StaticClasses(SyntaxObject place) => catalog.Types.Where(type => type.IsStatic)
        .GroupBy(type => type.Namespace)
        .Where(space => IsInScope(space.Key, place))
        .SelectMany(space => space)
        .Select(catalog.Load);

    private SyntaxObject? Alias(SyntaxObject name) =>
        name.Resolve() is { } label && state.FindStatic(label)?.Syntax is { } held && Shape.HeadName(held) == "clr-type"
            ? held.Tail!.Head
            : null;

    private Type Storable(SyntaxObject form, int depth) => Parse(form, depth) is var type && type.IsStorable()
        ? type
        : throw ClrErrors.Unusable(form, $"a Scheme value cannot be of the type {Spelling.Of(type)}");

    private Type Parse(SyntaxObject form, int depth)
    {
        if (depth > DeepestNesting)
        {
            throw ClrErrors.Unusable(form, "this type is nested too deeply, or is defined as itself");
        }

        if (form.Name is { Name: var name })
        {
            return Alias(form) is { } aliased ? Parse(aliased, depth + 1)
                : Spelling.Keywords.TryGetValue(name, out var keyword) ? catalog[keyword]
                : Find(form, 0);
        }

        if (form.ToList() is not [{ IsIdentifier: true } head, _, ..] parts)
        {
            throw Shape.Expected(form, "a .NET type, such as String, (List int) or (array byte)");
        }

        var arguments = Array.ConvertAll(parts[1..], part => Storable(part, depth + 1));
        if (head.Name!.Name == "array" && arguments is [var item])
        {
            return item.MakeArrayType();
        }

        var definition = Find(head, arguments.Length);
        return Generics.Violated(definition.GetGenericArguments(), arguments, []) is { } parameter
            ? throw ClrErrors.Unusable(
                parts[parameter.GenericParameterPosition + 1],
                $"this type does not meet the constraints on {parameter.Name} in {Spelling.Of(definition)}")
            : definition.MakeGenericType(arguments);
    }

    private Type Find(SyntaxObject name, int arity)
    {
        var found = Candidates(name.Name!.Name, arity).ToList();
        var visible = found.FindAll(candidate => IsInScope(candidate.Missing, name));
        return visible switch
        {
            [var only] => only.Type,
            [] => throw ClrErrors.UnknownType(
                name, Advice(name.Name, [.. found.Select(candidate => candidate.Missing)])),
            _ => visible.Find(candidate => candidate.Missing.Length == 0).Type
                ?? throw ClrErrors.AmbiguousType(
                    name, visible.Select(candidate => $"{candidate.Missing}.{name.Name.Name}")),
        };
    }

    /// <summary>The types that a dotted name could mean, each with the namespace that the name leaves out.</summary>
    private IEnumerable<(Type Type, string Missing)> Candidates(string name, int arity)
    {
        var parts = name.Split('.');
        for (var top = 0; top < parts.Length; top++)
        {
            var written = string.Join('.', parts[..top]);
            var outers = Enumerable.Range(0, arity + 1)
                .SelectMany(count => catalog.Named(count == 0 ? parts[top] : $"{parts[top]}`{count}"));
            foreach (var outer in outers.Where(outer => top == 0 || outer.Namespace == written))
            {
                var types = parts[(top + 1)..].Aggregate<string, IEnumerable<Type>>(
                    [catalog.Load(outer)],
                    (level, part) => level.SelectMany(type => type.GetNestedTypes())
                        .Where(nested => Spelling.WithoutArity(nested.Name) == part));
                foreach (var type in types.Where(type => type.GetGenericArguments().Length == arity))
                {
                    yield return (type, top == 0 ? outer.Namespace : "");
                }
            }
        }
    }

    private string Advice(Symbol name, string[] namespaces)
    {
        if (namespaces.Length > 0)
        {
            return $"add {string.Join(" or ", namespaces.Select(space => $"(clr-using {space})"))}";
        }

        var simple = name.Name.Split('.')[^1];
        var namesakes = catalog.Types.Where(type => Spelling.WithoutArity(type.Name) == simple).Select(catalog.Load)
            .Select(type => $"{Spelling.Of(type)} in {type.Namespace}").ToList();
        var names = catalog.Types.Select(type => Spelling.WithoutArity(type.Name)).Concat(Spelling.Keywords.Keys);
        return namesakes.Count > 0 ? $"there is {string.Join(", ", namesakes)}"
            : NearestName.Find(Symbol.Intern(simple), names.Select(Symbol.Intern)) is { } nearest
                ? $"did you mean '{nearest}'?"
            : "check the spelling, and that its assembly is referenced";
    }
}
