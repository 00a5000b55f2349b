namespace Sickle.CompilerServices;

/// <summary>On a unit's class: the places in its source that a backtrace can name, numbered from 1.</summary>
/// <param name="names">Of procedures and files.</param>
/// <param name="sites">Four numbers each: procedure, file, line, and the site that it was inlined at, or 0.</param>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class SiteTableAttribute(string[] names, int[] sites) : Attribute
{
    public (string Procedure, string File, int Line, int Caller) this[int site] =>
        (names[sites[(4 * site) - 4]], names[sites[(4 * site) - 3]], sites[(4 * site) - 2], sites[(4 * site) - 1]);
}

/// <summary>On a compiled method: pairs of an IL offset and the site that starts there.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class SitesAttribute(int[] pairs) : Attribute
{
    /// <summary>An offset that the JIT did not keep is negative, and gets the procedure's first site.</summary>
    public int At(int offset)
    {
        var index = 0;
        while (index + 2 < pairs.Length && pairs[index + 2] <= offset)
        {
            index += 2;
        }

        return pairs[index + 1];
    }
}
