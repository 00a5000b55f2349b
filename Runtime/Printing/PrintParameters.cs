using Sickle.Control;
using Sickle.Numerics;

namespace Sickle.Printing;

/// <summary>The parameters that govern the printer and the reader, as in Chez Scheme.</summary>
internal static class PrintParameters
{
    private static readonly List<Parameter> All = [];
    private static readonly Procedure UsualExponents = new ExponentRule();

    private static readonly Parameter CaseSensitive = Flag("case-sensitive", true);
    private static readonly Parameter CharName = Flag("print-char-name", false);
    private static readonly Parameter ExtendedIdentifiers = Flag("print-extended-identifiers", false);
    private static readonly Parameter Graph = Flag("print-graph", false);
    private static readonly Parameter PositiveExponentSign = Flag("print-positive-exponent-sign", false);
    private static readonly Parameter SubnormalPrecision = Flag("print-subnormal-precision", false);
    private static readonly Parameter Unicode = Flag("print-unicode", true);
    private static readonly Parameter VectorLength = Flag("print-vector-length", false);
    private static readonly Parameter Length = Limit("print-length");
    private static readonly Parameter Level = Limit("print-level");

    private static readonly Parameter Radix = Checked(
        "print-radix", 10, "an integer from 2 to 36", value => value is { IsFixnum: true, Bits: >= 2 and <= 36 });

    private static readonly Parameter Precision = Checked(
        "print-precision",
        false,
        "a positive exact integer or #f",
        value => value.IsFalse || (Number.IsExactInteger(value) && Number.ToBigInteger(value).Sign > 0));

    private static readonly Parameter Exponents = Checked(
        "print-select-flonum-exponential-format", UsualExponents, "a procedure", value => value.IsProcedure);

    private static readonly Parameter Gensym = Define(
        "print-gensym",
        true,
        "",
        value => value.Ref is Symbol { Name: "pretty" or "pretty/suffix" } ? value : Value.Boolean(value.IsTrue));

    [Primitive("$text-parameter")]
    public static Parameter Named(Who who, Symbol name) => All.Find(parameter => parameter.Name == name.Name)
        ?? throw Violation.WrongType(who, new(name), "the name of a parameter");

    public static bool IsCaseSensitive(Context context) => CaseSensitive.Get(context).IsTrue;

    public static PrintOptions Read(Context context) => new()
    {
        LabelsShared = Graph.Get(context).IsTrue,
        Level = Level.Get(context) is { IsFixnum: true } level ? level.Bits : long.MaxValue,
        Length = Length.Get(context) is { IsFixnum: true } length ? length.Bits : long.MaxValue,
        ShowsVectorLength = VectorLength.Get(context).IsTrue,
        Gensyms = Gensym.Get(context) switch
        {
            { Ref: Symbol style } => style.Name == "pretty" ? GensymStyle.Marked : GensymStyle.Suffixed,
            var flag => flag.IsTrue ? GensymStyle.Full : GensymStyle.Bare,
        },
        AllowsExtendedIdentifiers = ExtendedIdentifiers.Get(context).IsTrue,
        UsesCharacterNames = CharName.Get(context).IsTrue,
        EscapesUnicode = Unicode.Get(context).IsFalse,
        Radix = (int)Radix.Get(context).Bits,
        Precision = Precision.Get(context),
        ShowsSubnormalPrecision = SubnormalPrecision.Get(context).IsTrue,
        SignsExponent = PositiveExponentSign.Get(context).IsTrue,
        ChoosesExponent = Exponents.Get(context).Ref is Procedure rule and not ExponentRule ? rule : null,
    };

    private static Parameter Flag(string name, bool initial) =>
        Define(name, initial, "", value => Value.Boolean(value.IsTrue));

    private static Parameter Limit(string name) => Checked(
        name, false, "a nonnegative fixnum or #f", value => value.IsFalse || (value.IsFixnum && value.Bits >= 0));

    private static Parameter Checked(string name, Value initial, string expected, Func<Value, bool> isValid) =>
        Define(name, initial, expected, value => isValid(value) ? value : default(Value?));

    private static Parameter Define(string name, Value initial, string expected, Func<Value, Value?> convert)
    {
        All.Add(new(name, initial, new Converter(name, expected, convert)));
        return All[^1];
    }

    private sealed class Converter(string name, string expected, Func<Value, Value?> convert) : Procedure
    {
        internal override Value Invoke1(Context context, Value a)
        {
            PrintOptions.MayHaveChanged = true;
            return convert(a) ?? throw Violation.WrongType(name, a, expected);
        }
    }

    private sealed class ExponentRule : Procedure
    {
        internal override int[] Arities => [3];

        internal override Value Invoke3(Context context, Value a, Value b, Value c) => a.IsFixnum && b.IsFixnum
            ? NumberSpelling.UsuallyHasExponent(a.Bits, b.Bits)
            : throw Violation.WrongType(Exponents.Name, a.IsFixnum ? b : a, "a fixnum");
    }
}
