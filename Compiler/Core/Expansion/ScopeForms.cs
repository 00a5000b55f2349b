using Sickle.Compiler.Diagnostics;

namespace Sickle.Compiler.Expansion;

/// <summary>The definitions that arrange the names of a body and have no code: modules, imports and the like.</summary>
internal sealed class ScopeForms(ExpansionState state, Body body)
{
    public static bool Includes(string coreName) => coreName is "$module" or "$import" or "$import-only" or "$export"
        or "$indirect-export" or "$implicit-exports" or "$alias" or "$define-property";

    public void Scan(string coreName, SyntaxObject form)
    {
        switch (coreName)
        {
            case "$module":
                Module(form);
                break;
            case "$import" or "$import-only":
                Import(form, hidesOthers: coreName == "$import-only");
                break;
            case "$export":
                ExportsAround(form).AddRange(Shape.AtLeast(form, "export-spec ...").AsSpan(1));
                break;

            // Every definition is within reach of an exported macro, so the next two need only be checked.
            case "$indirect-export":
                Array.ForEach(
                    Shape.AtLeast(form, "name indirect-name ...", "a name"),
                    name => Shape.Identifier(name, "a name", form));
                break;
            case "$implicit-exports":
                ExportsAround(form);
                var flag = Shape.Parts(form, "boolean", 1, "#t or #f")[1];
                _ = flag.Datum.IsBoolean ? flag : throw Shape.Expected(flag, "#t or #f", form);
                break;
            case "$alias":
                var names = Shape.Parts(form, "new-name name", 2, "a new name", "the name that it stands for");
                var label = InScope(names[2], body.BindingOf(Shape.Identifier(names[2], "a name", form)));
                Borrow(Shape.Identifier(names[1], "a name to define", form), label);
                break;
            default:
                DefineProperty(form);
                break;
        }
    }

    private List<SyntaxObject> ExportsAround(SyntaxObject form) =>
        body.Scope.Exports ?? throw new ExpansionException(ModuleErrors.OutsideModule(form));

    // A unit stores what its top level refers to, which a local binding that a macro has carried out cannot be.
    private Label InScope(SyntaxObject name, Label label) => body is UnitBody && label is not GlobalLabel
        ? throw new ExpansionException(BindingErrors.OutOfContext(name))
        : label;

    private void Borrow(SyntaxObject name, Label label)
    {
        body.Borrow(name, label);
        body.Scope.Rib.Keep(name.Name!);
    }

    private void Import(SyntaxObject form, bool hidesOthers)
    {
        // All are read first, since one may shadow or hide the name of the next.
        var imports = Array.ConvertAll(
            Shape.AtLeast(form, "import-spec ...")[1..],
            spec => (Spec: spec, Names: new LocalImports(state).Parse(spec, out var isModule), IsModule: isModule));
        foreach (var (spec, names, isModule) in imports)
        {
            state.Spend(names.Count, form);
            foreach (var (name, label) in names)
            {
                var placed = new SyntaxObject(name.Datum, spec.Span, isPlain: true, name.Wrap);
                body.Borrow(placed, label);
                if (isModule)
                {
                    body.Scope.Rib.Keep(name.Name!);
                }
            }

            // An environment keeps its other names, or it could never import again.
            if (hidesOthers && !(state.Unit is null && body.Scope.Rib is TopLevelRib))
            {
                body.Scope.Rib.AddBarrier(LocalImports.ContextOf(spec));
            }
        }
    }

    private void Module(SyntaxObject form)
    {
        const string Operands = "[name] (export ...) definition ... expression ...";
        var name = form.Tail!.Head is { IsIdentifier: true } given ? given : null;
        var parts = name is null
            ? Shape.AtLeast(form, Operands, "a list of exports")[1..]
            : Shape.AtLeast(form, Operands, "a name", "a list of exports")[2..];
        var listed = Array.ConvertAll(
            Shape.List(parts[0], "a list of exports", form),
            export => Shape.Identifier(export.Head ?? export, "a name to export", form));
        var module = new DefinitionScope(new Rib()) { Exports = [] };
        var errors = state.ErrorCount;
        body.ScanModule(form, parts[1..], module);
        module.Rib.IsSealed = true;

        var hasFailed = state.ErrorCount > errors;
        List<(SyntaxObject Name, Label Label)> exports =
            [.. listed.Select(export => (export, module.Rib.FindOwn(export) ?? Missing(export, hasFailed)))];
        foreach (var spec in module.Exports)
        {
            exports.AddRange(ExportsOf(spec, hasFailed));
        }

        if (name is null)
        {
            exports.ForEach(export => Borrow(export.Name, export.Label));
            return;
        }

        var value = new Value(
            new ModuleInterface(name, [.. exports.Select(e => e.Name)], [.. exports.Select(e => e.Label)]));
        state.SetMeaning(body.DeclareKeyword(name), new MacroMeaning(new Const(form.Span, value), new(value)));
    }

    private IEnumerable<(SyntaxObject Name, Label Label)> ExportsOf(SyntaxObject spec, bool hasFailed) =>
        Shape.HeadName(spec) == "import"
            ? Shape.AtLeast(spec, "import-spec ...")[1..].SelectMany(set => new LocalImports(state).Parse(set, out _))
            : ExportList.Renamings(spec)
                .Select(names =>
                    (names.Outside, InScope(spec, names.Inside.Resolve() ?? Missing(names.Inside, hasFailed))));

    /// <summary>Reports an export, unless an earlier error may explain it, and gives it a stand-in.</summary>
    private Label Missing(SyntaxObject export, bool hasFailed)
    {
        state.Report(hasFailed ? null : ModuleErrors.MissingExport(export));
        var label = body.NewKeyword(export);
        state.SetMeaning(label, NoMeaning.Broken);
        return label;
    }

    private void DefineProperty(SyntaxObject form)
    {
        var parts = Shape.Parts(form, "name key expression", 3, "a name", "a key", "a value");
        var (name, key) = (Shape.Identifier(parts[1], "a name", form), Shape.Identifier(parts[2], "a key", form));
        var (owner, keyLabel) = (InScope(name, body.BindingOf(name)), InScope(key, CompileTimeLookup.KeyOf(key)));
        var holder = body.NewKeyword(name);
        state.SetMeaning(holder, state.Macros.Define(holder, name, parts[3], isProperty: true));
        body.Amend(name, owner.With([keyLabel, holder, .. owner.Properties]));
        body.Scope.Rib.Keep(name.Name!);
    }
}
