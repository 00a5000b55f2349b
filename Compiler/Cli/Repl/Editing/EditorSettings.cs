using Sickle.Values;

namespace Sickle.Tool.Repl.Editing;

/// <summary>The values of the <c>ee-</c> parameters, as (sickle internal repl editor-settings) lays them out.</summary>
internal sealed class EditorSettings(Value[] values)
{
    /// <summary>For a line that is not Scheme.</summary>
    public static EditorSettings Plain { get; } = Unbound(aids: Value.False, indentStep: 0);

    /// <summary>With every aid on, and no key bound by the user.</summary>
    public static EditorSettings Typical { get; } = Unbound(aids: Value.True, indentStep: 2);

    public bool IndentsLines => values[0].IsTrue;

    public int IndentStep => Count(values[1]);

    public bool CorrectsBrackets => values[2].IsTrue;

    public bool ShowsMatchingBracket => values[3].IsTrue;

    public bool Beeps => values[4].IsTrue;

    public int HistoryLimit => Count(values[5]);

    public string[] CommonNames => Array.ConvertAll(Pair.ToArray(default, values[6]), name => ((Symbol)name.Ref!).Name);

    public IEnumerable<(string Keys, Step[] Steps)> Bindings => Pair.ToArray(default, values[7])
        .Select(binding => Pair.ToArray(default, binding))
        .Select(parts => ((string)parts[0], Array.ConvertAll(parts[1..], StepOf)));

    private static EditorSettings Unbound(Value aids, int indentStep) =>
        new([aids, indentStep, aids, aids, Value.False, 0, Value.Nil, Value.Nil]);

    private static int Count(Value number) => (int)Math.Min(number.Bits, int.MaxValue);

    private static Step StepOf(Value step) =>
        step.Ref is Symbol command ? new Step.Command(command.Name["ee-".Length..]) : new Step.Insert((string)step);
}
