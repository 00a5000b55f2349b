using Sickle.Control;

namespace Sickle.Syntax;

/// <summary>The parameters that <c>eval</c> reads when it expands a form.</summary>
internal static class ExpanderSettings
{
    /// <summary>False gives internal definitions the meaning of <c>letrec</c>.</summary>
    public static Parameter DefinesInOrder { get; } = new("internal-defines-as-letrec*", Value.True, new Truth());

    [Primitive("$internal-defines-parameter", Traits.Removable)]
    public static Parameter DefinesInOrderParameter() => DefinesInOrder;

    private sealed class Truth : Procedure
    {
        internal override Value Invoke1(Context context, Value a) => Value.Boolean(a.IsTrue);
    }
}
