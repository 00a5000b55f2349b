using System.Collections.Immutable;
using Sickle.Compiler.Diagnostics;
using Sickle.Compiler.Expansion;
using Sickle.Compiler.Ir;
using Sickle.Compiler.Libraries;
using Sickle.Reading;
using Sickle.Serialization;
using Sickle.Syntax;
using Sickle.Values;

namespace Sickle.Tests.Unit.Expansion;

/// <summary>
/// Holds libraries in memory. The core library is also <c>(core)</c> and <c>(scheme base)</c>. A macro that is data
/// goes through serialisation, as if its library had been compiled.
/// </summary>
internal sealed class FakeHost : IExpanderHost
{
    private readonly Dictionary<string, Library> libraries = [];
    private readonly IrInterpreter interpreter = new();

    public FakeHost()
    {
        var meanings = CoreForms.Names.ToDictionary(name => name, Meaning (name) => new CoreMeaning(name));
        foreach (var name in IrInterpreter.Primitives.Select(group => group.Key))
        {
            meanings[name] = new VariableMeaning(new Global(name, new UnitId(Library.CoreKey), name));
        }

        var exports = meanings.Keys.ToDictionary(Symbol.Intern, name => new GlobalLabel(Library.CoreKey, name));
        foreach (var name in
            new LibraryName[] { new(["sickle", "internal", "core"]), new(["core"]), new(["scheme", "base"]) })
        {
            libraries[name.Key] = new FakeLibrary(name, [], exports, Value.Nil, meanings);
        }
    }

    public DiagnosticBag Diagnostics { get; } = new();

    public long WorkAllowance { get; init; } = ExpansionBudget.UsualAllowance;

    public Dictionary<string, string> Files { get; } = [];

    public Compiler.Clr.Metadata.TypeCatalog ClrTypes => field ??= new([]);

    public IEnumerable<Library> KnownLibraries => libraries.Values;

    public static List<SyntaxObject> Read(string text, string file = "test")
    {
        List<ReadError> errors = [];
        var forms = SourceReader.ReadAll(text, file, errors);
        Assert.That(errors, Is.Empty);
        return forms;
    }

    /// <summary>Expands the libraries that the text starts with, and then the program after them.</summary>
    public ExpandedUnit Expand(string text)
    {
        var forms = Read(text);
        var libraryForms = forms.TakeWhile(Expander.IsLibraryForm).ToList();
        return libraryForms.TrueForAll(Define) && forms.Count > libraryForms.Count
            ? Expander.ExpandProgram(forms[libraryForms.Count..], "test", this)
            : null;
    }

    /// <summary>The written value of the program's last form, or else the diagnostics.</summary>
    public string Run(string text) =>
        Expand(text) is { } program ? interpreter.Run(program.Body).ToString() : string.Join('\n', Diagnostics.Items);

    public bool Define(SyntaxObject form)
    {
        if (Expander.ExpandLibrary(form, this) is not { } unit)
        {
            return false;
        }

        interpreter.Run(unit.Body);
        var writer = new LiteralWriter(unit.Name.Key);
        var meanings = unit.Definitions.ToDictionary(
            definition => definition.Key,
            definition => definition.Meaning is MacroMeaning { Source: Const constant }
                ? new MacroMeaning(null, new(LiteralReader.Read(writer.Write([constant.Value]))[0]))
                : definition.Meaning);
        libraries[unit.Name.Key] =
            new FakeLibrary(unit.Name, unit.Version, unit.Exports.ToDictionary(), unit.ImportSets, meanings);
        return true;
    }

    public bool DefineLibrary(SyntaxObject form) => Define(form);

    public Procedure LoadProgram(ExpandedUnit program) => throw new NotSupportedException();

    public Library Import(LibraryName name, SourceSpan at)
    {
        if (!Exists(name))
        {
            Diagnostics.Report(new("MISSING", Severity.Error, at, name.Key));
        }

        return ByKey(name.Key);
    }

    public bool Exists(LibraryName name) => libraries.ContainsKey(name.Key);

    public Library ByKey(string key) => libraries.GetValueOrDefault(key);

    public Value Evaluate(Expr expression) => interpreter.Evaluate(expression);

    public IReadOnlyList<SyntaxObject> Include(string path, SourceSpan at, bool foldCase) =>
        SourceReader.ReadAll(Files[path], path, [], foldCase);

    private sealed class FakeLibrary(
        LibraryName name,
        ImmutableArray<long> version,
        Dictionary<Symbol, GlobalLabel> exports,
        Value importSets,
        Dictionary<string, Meaning> meanings) : Library
    {
        public override LibraryName Name => name;

        public override ImmutableArray<long> Version => version;

        public override IReadOnlyDictionary<Symbol, GlobalLabel> Exports => exports;

        public override Value ImportSets => importSets;

        public override Meaning Find(string key) => meanings.GetValueOrDefault(key);
    }
}
