using Sickle.Compiler.Diagnostics;

namespace Sickle.Compiler.Expansion;

/// <summary>The import specs, export specs and body of a library or program, however they were written.</summary>
internal sealed class UnitDeclarations
{
    private const string Declaration =
        "a library declaration: export, import, begin, include, include-ci, "
        + "include-library-declarations or cond-expand";

    public List<SyntaxObject> Imports { get; } = [];

    public List<SyntaxObject> Exports { get; } = [];

    public List<SyntaxObject> Body { get; } = [];

    public static UnitDeclarations OfProgram(IReadOnlyList<SyntaxObject> forms, string file)
    {
        var result = new UnitDeclarations();
        var next = 0;

        // An import of a module belongs to the body.
        for (; next < forms.Count && Shape.HeadName(forms[next]) == "import"
            && (next == 0 || LocalImports.NamesOnlyLibraries(forms[next])); next++)
        {
            result.Imports.AddRange(Operands(forms[next]));
        }

        result.Body.AddRange(forms.Skip(next));
        return next > 0
            ? result
            : throw new ExpansionException(LinkageErrors.NoImports(file, forms.Count > 0 ? forms[0] : null));
    }

    public static UnitDeclarations OfLibrary(SyntaxObject form)
    {
        var parts = Shape.AtLeast(
            form, "name (export ...) (import ...) body ...", "a name", "an export form", "an import form");
        var result = new UnitDeclarations();
        result.Exports.AddRange(Shape.HeadName(parts[2]) == "export"
            ? Operands(parts[2])
            : throw Shape.Expected(parts[2], "(export ...) after the library's name", form));
        result.Imports.AddRange(Shape.HeadName(parts[3]) == "import"
            ? Operands(parts[3])
            : throw Shape.Expected(parts[3], "(import ...) after the exports", form));
        result.Body.AddRange(parts.AsSpan(4));
        return result;
    }

    public static UnitDeclarations OfDefineLibrary(SyntaxObject form, ExpansionState state)
    {
        var result = new UnitDeclarations();
        Stack<SyntaxObject> pending =
            new(Enumerable.Reverse(Shape.AtLeast(form, "name declaration ...", "a name")[2..]));
        while (pending.TryPop(out var declaration) && state.Spend(ExpansionBudget.FormCost, declaration))
        {
            foreach (var spliced in Enumerable.Reverse(result.Add(declaration, state.Splices)))
            {
                pending.Push(spliced);
            }
        }

        return result;
    }

    private static ReadOnlySpan<SyntaxObject> Operands(SyntaxObject declaration) =>
        Shape.AtLeast(declaration, "...").AsSpan(1);

    /// <summary>Returns the declarations that this one stands for.</summary>
    private SyntaxObject[] Add(SyntaxObject declaration, SplicingForms splices)
    {
        switch (Shape.HeadName(declaration))
        {
            case "export":
                Exports.AddRange(Operands(declaration));
                return [];
            case "import":
                Imports.AddRange(Operands(declaration));
                return [];
            case "begin":
                Body.AddRange(Operands(declaration));
                return [];
            case ("include" or "include-ci") and var name:
                Body.AddRange(splices.Include(declaration, name == "include-ci"));
                return [];
            case "include-library-declarations":
                return splices.Include(declaration, foldCase: false);
            case "cond-expand":
                return splices.Choose(declaration);
            default:
                throw Shape.Expected(declaration, Declaration);
        }
    }
}
