using Sickle.Compiler.Expansion;
using Sickle.Compiler.Interpreting;
using Sickle.Compiler.Planning;

namespace Sickle.Compiler.Libraries;

/// <summary>A unit that is ready to emit, and the libraries to start before it.</summary>
internal sealed record LinkedUnit(UnitPlan Plan, ImmutableArray<UnitId> Required)
{
    public bool IsUnchecked { get; init; }

    /// <inheritdoc cref="LinkedLibrary.MayEvaluate"/>
    public bool MayEvaluate { get; init; }
}

/// <summary>A library that this compilation has expanded and optimised.</summary>
internal sealed class SourceLibrary(ExpandedUnit expanded, LinkedUnit code, bool isBuiltIn, ulong fingerprint)
    : LinkedLibrary
{
    private readonly Dictionary<string, Meaning> definitions =
        expanded.Definitions.ToDictionary(d => d.Key, d => d.Meaning);

    public ExpandedUnit Expanded { get; } = expanded;

    public LinkedUnit Code { get; } = code;

    public override LibraryName Name => Expanded.Name!;

    public override ImmutableArray<long> Version => Expanded.Version;

    public override IReadOnlyDictionary<Symbol, GlobalLabel> Exports { get; } =
        expanded.Exports.ToDictionary(e => e.Name, e => e.Label);

    public override Value ImportSets => Expanded.ImportSets;

    public override bool IsBuiltIn => isBuiltIn;

    public override bool NeedsStart => Code.Plan.Body is not null || !Code.Required.IsEmpty;

    public override bool MayEvaluate => Code.MayEvaluate;

    public override IEnumerable<LibraryName> Imports => Expanded.Imports.Select(import => import.Library.Name);

    public override ulong Fingerprint => fingerprint;

    public override Meaning? Find(string key) => definitions.GetValueOrDefault(key);

    /// <summary>The right side of a definition that runs during expansion, unless it is stored as data.</summary>
    public static Expr? CodeOf(Meaning meaning) =>
        meaning is MacroMeaning { Source: not Const } macro ? macro.Source : (meaning as MetaMeaning)?.Source;

    /// <summary>Whether such code is stored to be interpreted. Built-in macros are compiled instead.</summary>
    public bool StoresTree(Expr code) => !IsBuiltIn && Interpreter.CanRun(code);

    /// <summary>The unit that evaluates the right side of one of a library's procedural macros.</summary>
    public static UnitId MacroUnit(LibraryName library, string key) => new($"{library.Key} macro {key}");
}
