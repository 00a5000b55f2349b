using Sickle.Control;

namespace Sickle.Syntax;

/// <summary>The parameters that <c>eval</c> reads when it expands a form.</summary>
internal static class ExpanderSettings
{
    /// <summary>False gives internal definitions the meaning of <c>letrec</c>.</summary>
    public static Parameter DefinesInOrder { get; } = CheckedParameter.Flag("internal-defines-as-letrec*", true);

    [Primitive("$internal-defines-parameter", Traits.Removable)]
    public static Parameter DefinesInOrderParameter() => DefinesInOrder;
}
