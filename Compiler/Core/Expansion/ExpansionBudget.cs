namespace Sickle.Compiler.Expansion;

/// <summary>
/// Bounds the work of one expansion, so that a runaway macro is refused in seconds. Work is counted rather than timed,
/// so a slow machine accepts what a fast one does.
/// </summary>
internal sealed class ExpansionBudget(long allowance)
{
    public const int DeepestNesting = 20_000;
    public const long UsualAllowance = 80_000_000;

    public const int FormCost = 16;
    public const int DefinitionCost = 160;
    public const int IncludeCost = 20_000;

    private const long AllowancePerSourceForm = 10_000;
    private const int MacroUseCost = 24;
    private const int BytesPerUnit = 48;

    // One transformer call may compute a great deal; it is many such calls that make a runaway.
    private const long DearestMacroUse = 2_000_000;

    // A rewrite by rules only builds forms, so one that needs this much has made millions of them.
    private const long LargestRewriteBytes = 100L << 20;

    private const long MemoryCheckInterval = 200_000;
    private const long MostRetainedBytes = 600L << 20;

    private long limit = allowance;
    private long spent;
    private long nextMemoryCheck = MemoryCheckInterval;
    private long baseline = -1;
    private long collectAbove = MostRetainedBytes;

    /// <summary>A transformer's work is measured by what it allocates.</summary>
    public static long MacroCost(long allocatedBytes, bool isRewrite) =>
        isRewrite && allocatedBytes > LargestRewriteBytes
            ? long.MaxValue / 2
            : MacroUseCost + Math.Min(allocatedBytes / BytesPerUnit, DearestMacroUse);

    public void AllowFor(int sourceForms) => limit += sourceForms * AllowancePerSourceForm;

    /// <summary>False once the work or the memory is over the limit.</summary>
    public bool TrySpend(long cost) => (spent += cost) < nextMemoryCheck || (spent < limit && HasMemory());

    private bool HasMemory()
    {
        nextMemoryCheck = spent + MemoryCheckInterval;
        var inUse = GC.GetTotalMemory(forceFullCollection: false);
        baseline = baseline < 0 ? inUse : baseline;
        if (inUse - baseline < collectAbove)
        {
            return true;
        }

        GC.Collect();
        var retained = GC.GetTotalMemory(forceFullCollection: false) - baseline;
        collectAbove = Math.Max(MostRetainedBytes, retained + (MostRetainedBytes / 4));
        return retained < MostRetainedBytes * 2 / 3;
    }
}
