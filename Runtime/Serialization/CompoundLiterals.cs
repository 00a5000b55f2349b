using Sickle.Numerics;
using Sickle.Records;
using Sickle.Syntax;

namespace Sickle.Serialization;

/// <summary>Takes immutable objects apart for writing, and puts them together again. An absent part is #f.</summary>
internal static class CompoundLiterals
{
    /// <summary>Null for anything else. Ribs are left to <see cref="RibPruner"/>.</summary>
    public static (LiteralKind Kind, Value[] Parts)? Split(object? whole) => whole switch
    {
        Ratio ratio => (LiteralKind.Ratio, [ratio.Numerator, ratio.Denominator]),
        ComplexNumber complex => (LiteralKind.Complex, [complex.Real, complex.Imaginary]),
        StencilVector stencil => (LiteralKind.StencilVector, [Value.Fixnum(stencil.Mask), new(stencil.Items)]),
        RecordType type => (LiteralKind.RecordType, RecordLiterals.Split(type)),
        ConstructorDescriptor descriptor => (LiteralKind.ConstructorDescriptor, RecordLiterals.Split(descriptor)),
        SyntaxObject syntax =>
            (LiteralKind.Syntax, [syntax.Datum, Value.Boolean(syntax.IsPlain), Part(ContextOf(syntax))]),
        Wrap wrap => (LiteralKind.Wrap, [Part(wrap.Mark), Part(wrap.Rib), Part(wrap.Next)]),
        Mark mark => (LiteralKind.Mark, [Part(mark.Unit), Number(mark.Serial)]),
        GlobalLabel label =>
            (LiteralKind.GlobalLabel, [Part(label.Library), Part(label.Key), .. Parts(label.Properties)]),
        Label => (LiteralKind.LocalLabel, []),
        StaticValue value => (LiteralKind.StaticValue, [Part(value.Syntax)]),
        ModuleInterface module =>
            (LiteralKind.Module, [Part(module.Name), .. Parts(module.Names), .. Parts(module.Labels)]),
        SyntaxRules rules => (LiteralKind.SyntaxRules, [Number(rules.VariableCount), .. Parts(rules.Rules)]),
        SyntaxRule rule => (LiteralKind.SyntaxRule, [Part(rule.Pattern), Part(rule.Template), Part(rule.Usage)]),
        VariablePattern variable => (LiteralKind.VariablePattern, [Number(variable.Index + 1)]),
        LiteralPattern literal => (LiteralKind.LiteralPattern, [Part(literal.Identifier)]),
        DatumPattern datum => (LiteralKind.DatumPattern, [datum.Datum]),
        VectorPattern vector => (LiteralKind.VectorPattern, [Part(vector.Elements)]),
        BoxPattern box => (LiteralKind.BoxPattern, [Part(box.Content)]),
        ListPattern list => (LiteralKind.ListPattern,
            [Part(list.Repeated), Part(list.Tail), Number(list.Before.Length), .. Parts(list.Before),
                .. Parts(list.After)]),
        Repetition repetition => (LiteralKind.Repetition,
            [Part(repetition.Element), Number(repetition.FirstVariable), Number(repetition.VariableCount)]),
        Template template =>
            (LiteralKind.Template, [Part(template.Root), Number(template.SlotCount), .. Numbers(template.Inputs)]),
        ConstantPart constant => (LiteralKind.ConstantPart, [constant.Syntax]),
        SlotPart slot => (LiteralKind.SlotPart, [Number(slot.Slot)]),
        RepeatedPart part =>
            (LiteralKind.RepeatedPart, [Part(part.Body), .. Numbers(part.Sequences), .. Numbers(part.Items)]),
        ListPart list => (LiteralKind.ListPart, [Part(list.Tail), .. Parts(list.Elements)]),
        VectorPart vector => (LiteralKind.VectorPart, Parts(vector.Elements)),
        BoxPart box => (LiteralKind.BoxPart, [Part(box.Content)]),
        _ => null,
    };

    public static object Join(LiteralKind kind, ReadOnlySpan<Value> parts) => kind switch
    {
        LiteralKind.Ratio => new Ratio(parts[0], parts[1]),
        LiteralKind.Complex => new ComplexNumber(parts[0], parts[1]),
        LiteralKind.StencilVector => new StencilVector(parts[0].Bits, As<Value[]>(parts[1])),
        LiteralKind.RecordType => RecordLiterals.Join(parts),
        LiteralKind.Record => Record.Create(As<RecordType>(parts[0])),
        LiteralKind.ConstructorDescriptor => new ConstructorDescriptor(As<RecordType>(parts[0]), parts[1], parts[2]),
        _ => JoinSyntax(kind, parts),
    };

    // Apart from the numbers, so that a program without syntax objects never loads these classes.
    private static object JoinSyntax(LiteralKind kind, ReadOnlySpan<Value> parts) => kind switch
    {
        LiteralKind.Syntax => new SyntaxObject(parts[0], SourceSpan.None, parts[1].IsTrue, parts[2].Ref as Wrap),
        LiteralKind.Wrap => new Wrap(parts[0].Ref as Mark, parts[1].Ref as Rib, parts[2].Ref as Wrap),
        LiteralKind.Mark => new Mark(As<string>(parts[0]), Int(parts[1])),
        LiteralKind.Rib => RibPruner.Join(parts),
        LiteralKind.GlobalLabel =>
            new GlobalLabel(As<string>(parts[0]), As<string>(parts[1])) { Properties = All<Label>(parts[2..]) },
        LiteralKind.LocalLabel => new Label(),
        LiteralKind.StaticValue => new StaticValue(As<SyntaxObject>(parts[0])),
        LiteralKind.Module => new ModuleInterface(
            As<SyntaxObject>(parts[0]), All<SyntaxObject>(parts.Slice(1, parts.Length / 2)),
            All<Label>(parts[(1 + (parts.Length / 2))..])),
        LiteralKind.SyntaxRules => new SyntaxRules(All<SyntaxRule>(parts[1..]), Int(parts[0])),
        LiteralKind.SyntaxRule => new SyntaxRule(As<Pattern>(parts[0]), As<Template>(parts[1]), As<string>(parts[2])),
        LiteralKind.VariablePattern => new VariablePattern(Int(parts[0]) - 1),
        LiteralKind.LiteralPattern => new LiteralPattern(As<SyntaxObject>(parts[0])),
        LiteralKind.DatumPattern => new DatumPattern(parts[0]),
        LiteralKind.VectorPattern => new VectorPattern(As<Pattern>(parts[0])),
        LiteralKind.BoxPattern => new BoxPattern(As<Pattern>(parts[0])),
        LiteralKind.ListPattern => new ListPattern(
            All<Pattern>(parts.Slice(3, Int(parts[2]))),
            parts[0].Ref as Repetition,
            All<Pattern>(parts[(3 + Int(parts[2]))..]),
            parts[1].Ref as Pattern),
        LiteralKind.Repetition => new Repetition(As<Pattern>(parts[0]), Int(parts[1]), Int(parts[2])),
        LiteralKind.Template => new Template(As<TemplatePart>(parts[0]), Int(parts[1]), Ints(parts[2..])),
        LiteralKind.ConstantPart => new ConstantPart(parts[0]),
        LiteralKind.SlotPart => new SlotPart(Int(parts[0])),
        LiteralKind.RepeatedPart => new RepeatedPart(
            As<TemplatePart>(parts[0]), Ints(parts.Slice(1, parts.Length / 2)),
            Ints(parts[(1 + (parts.Length / 2))..])),
        LiteralKind.ListPart => new ListPart(All<TemplatePart>(parts[1..]), parts[0].Ref as TemplatePart),
        LiteralKind.VectorPart => new VectorPart(All<TemplatePart>(parts)),
        LiteralKind.BoxPart => new BoxPart(As<TemplatePart>(parts[0])),
        _ => throw new InvalidDataException($"unknown kind of constant: {kind}"),
    };

    private static Wrap? ContextOf(SyntaxObject syntax) =>
        syntax.Datum.Ref is Symbol or Pair or Value[] or Box ? syntax.Wrap : null;

    private static Value Part(object? part) => part is null ? Value.False : new Value(part);

    private static Value[] Parts(object[] parts) => Array.ConvertAll(parts, Part);

    private static Value Number(int number) => Value.Fixnum(number);

    private static Value[] Numbers(int[] numbers) => Array.ConvertAll(numbers, Number);

    private static T As<T>(Value part)
        where T : class => (T)part.Ref!;

    private static int Int(Value part) => (int)part.Bits;

    private static T[] All<T>(ReadOnlySpan<Value> parts)
        where T : class
    {
        var all = new T[parts.Length];
        for (var i = 0; i < all.Length; i++)
        {
            all[i] = As<T>(parts[i]);
        }

        return all;
    }

    private static int[] Ints(ReadOnlySpan<Value> parts)
    {
        var all = new int[parts.Length];
        for (var i = 0; i < all.Length; i++)
        {
            all[i] = Int(parts[i]);
        }

        return all;
    }
}
