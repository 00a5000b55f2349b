using System.Runtime.CompilerServices;

namespace Sickle.Fasl;

/// <summary>
/// Names generative record types and enumerations with gensyms, so that every entry which mentions one reads back as
/// the same one: in the process that wrote it, the original.
/// </summary>
internal static class FaslIdentities
{
    private static readonly ConditionalWeakTable<object, Symbol> Names = [];
    private static readonly ConditionalWeakTable<Symbol, object> Bearers = [];

    public static Symbol NameOf(object bearer)
    {
        var name = Names.GetValue(bearer, static _ => Gensyms.Fresh("type"));
        Bearers.TryAdd(name, bearer);
        return name;
    }

    public static object? Find(Symbol name) => Bearers.TryGetValue(name, out var bearer) ? bearer : null;

    /// <summary>Whatever bears the name, which is <paramref name="candidate"/> if nothing did yet.</summary>
    public static T Adopt<T>(Symbol name, T candidate)
        where T : class
    {
        var bearer = Bearers.GetOrAdd(name, candidate) as T ?? throw FaslComposites.Malformed();
        Names.TryAdd(bearer, name);
        return bearer;
    }
}
