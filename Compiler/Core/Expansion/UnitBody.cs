using System.Globalization;
using Sickle.Compiler.Diagnostics;

namespace Sickle.Compiler.Expansion;

/// <summary>The body of a library or program, whose definitions have global labels.</summary>
/// <param name="state">Its expansion.</param>
/// <param name="rib">Its scope, with the imports in place.</param>
/// <param name="mixesForms">Whether a definition may follow an expression.</param>
/// <param name="redefines">Whether a name may be defined again, or defined although it is imported.</param>
internal sealed class UnitBody(ExpansionState state, TopLevelRib rib, bool mixesForms, bool redefines)
    : TopLevelBody(state, rib)
{
    private readonly List<GlobalLabel> labels = [];
    private readonly HashSet<string> keys = [];
    private readonly Dictionary<Symbol, int> lastSuffix = [];

    protected override bool MixesForms => mixesForms;

    public ImmutableArray<(string Key, Meaning Meaning)> Definitions()
    {
        var definitions = new (string, Meaning)[labels.Count];
        for (var i = 0; i < definitions.Length; i++)
        {
            definitions[i] = (labels[i].Key, State.MeaningOf(labels[i])!);
        }

        return [.. definitions];
    }

    // An exported macro may refer to it, so it needs a name that other assemblies can use.
    public override Label NewKeyword(SyntaxObject name) => NewLabel(name.Name!, isSpelledOut: false);

    /// <summary>The second pass.</summary>
    public Unit Finish()
    {
        var values = ExpandValues();
        var forms = new TopForm[values.Length];
        HashSet<Global> defined = [];
        for (var i = 0; i < forms.Length; i++)
        {
            var target = (Global?)(Forms[i].Target as VariableMeaning)?.Variable;
            forms[i] = target is null || defined.Add(target)
                ? new TopForm(target, values[i])
                : new TopForm(null, VariableUses.Assign(Forms[i].Form.Span, target, values[i]));
        }

        return new Unit(State.Unit!, [.. forms]);
    }

    protected override Meaning DefineVariable(SyntaxObject name)
    {
        if (redefines && State.MeaningOf(Rib.FindOwn(name)) is VariableMeaning existing)
        {
            return existing;
        }

        var label = AsVariable(name, NewDefinition(name));
        Bind(name, label);
        return State.MeaningOf(label)!;
    }

    protected override Label NewVariable(SyntaxObject name) =>
        AsVariable(name, NewLabel(name.Name!, isSpelledOut: false));

    protected override void DefineAs(SyntaxObject name, Label label)
    {
        if (name.Wrap?.Marks is null && label.Equals(Imports.Peek(name.Name!)?.Label))
        {
            Amend(name, label.Merge(Imports.Find(name.Name!)));
            return;
        }

        CheckIsNew(name);
        base.DefineAs(name, label);
    }

    protected override Label DefineKeyword(SyntaxObject name)
    {
        var label = NewDefinition(name);
        Bind(name, label);
        return label;
    }

    private GlobalLabel AsVariable(SyntaxObject name, GlobalLabel label)
    {
        var variable = new Global(name.Name!.Name, State.Unit!, label.Key)
        {
            DefinedAt = name.Span,
            IsWritten = name.Wrap?.Marks is null,
        };
        State.SetMeaning(label, new VariableMeaning(variable));
        return label;
    }

    private GlobalLabel NewDefinition(SyntaxObject name)
    {
        CheckIsNew(name);
        return NewLabel(name.Name!, isSpelledOut: name.Wrap?.Marks is null);
    }

    private void CheckIsNew(SyntaxObject name)
    {
        var isSpelledOut = name.Wrap?.Marks is null;
        if (!redefines && Rib.FindOwn(name) is not null)
        {
            State.Report(BindingErrors.DefinedTwice(name));
        }
        else if (!redefines && isSpelledOut && Imports.Peek(name.Name!) is { } import)
        {
            State.Report(BindingErrors.DefinesImport(name, import.From.Library.Name));
        }
    }

    private GlobalLabel NewLabel(Symbol name, bool isSpelledOut)
    {
        var key = name.Key;
        while (!isSpelledOut || !keys.Add(key))
        {
            var suffix = lastSuffix[name] = lastSuffix.GetValueOrDefault(name) + 1;
            (key, isSpelledOut) = (string.Create(CultureInfo.InvariantCulture, $"{name.Name}#{suffix}"), true);
        }

        var label = new GlobalLabel(State.Unit!.Key, key);
        labels.Add(label);
        State.SetMeaning(label, NoMeaning.Unfinished);
        return label;
    }
}
