namespace Sickle.Printing;

internal enum GensymStyle
{
    /// <summary><c>#{pretty unique}</c></summary>
    Full,

    /// <summary><c>pretty</c></summary>
    Bare,

    /// <summary><c>#:pretty</c></summary>
    Marked,

    /// <summary><c>pretty.suffix</c></summary>
    Suffixed,
}

/// <summary>The values of the <see cref="PrintParameters"/> for one call of the printer.</summary>
internal sealed record PrintOptions
{
    /// <summary>For messages and hosts: it never runs Scheme code.</summary>
    public static readonly PrintOptions Fixed = new() { CallsRecordWriters = false };

    private static readonly PrintOptions Initial = new();

    /// <summary>Until a program gives some parameter a value, printing does not look at them.</summary>
    public static bool MayHaveChanged { get; set; }

    public bool CallsRecordWriters { get; init; } = true;

    public bool LabelsShared { get; init; }

    public long Level { get; init; } = long.MaxValue;

    public long Length { get; init; } = long.MaxValue;

    public bool ShowsVectorLength { get; init; }

    public GensymStyle Gensyms { get; init; }

    public bool AllowsExtendedIdentifiers { get; init; }

    public bool UsesCharacterNames { get; init; }

    public bool EscapesUnicode { get; init; }

    public int Radix { get; init; } = 10;

    /// <summary>The least mantissa width to show, or #f.</summary>
    public Value Precision { get; init; } = Value.False;

    public bool ShowsSubnormalPrecision { get; init; }

    public bool SignsExponent { get; init; }

    /// <summary>A program's own test of whether a flonum gets an exponent.</summary>
    public Procedure? ChoosesExponent { get; init; }

    public bool HasPlainNumbers =>
        Radix == 10 && Precision.IsFalse && !ShowsSubnormalPrecision && !SignsExponent && ChoosesExponent is null;

    public static PrintOptions Current() => MayHaveChanged ? PrintParameters.Read(Context.Current) : Initial;

    public static PrintOptions Current(Context context) => MayHaveChanged ? PrintParameters.Read(context) : Initial;

    /// <summary>Less what applies only to <c>write</c>.</summary>
    public PrintOptions ForDisplay() => !MayHaveChanged ? this
        : this with { LabelsShared = false, Level = long.MaxValue, Length = long.MaxValue, ShowsVectorLength = false };
}
