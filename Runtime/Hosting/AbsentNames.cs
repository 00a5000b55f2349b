namespace Sickle.Hosting;

/// <summary>The names of Chez Scheme that (chezscheme) does not export. docs/chez.md has the same table.</summary>
internal static class AbsentNames
{
    public static readonly (string[] Names, string Reason)[] Table =
    [
        (["make-boot-file", "make-boot-header"], "there are no boot files; 'sickle build' makes an application"),
        (["vfasl-convert-file", "pbchunk-convert-file"], "it converts Chez Scheme's own object code"),
        (["object-counts", "enable-object-counts"], ".NET's collector does not count objects by type"),
        (["object-backreferences", "enable-object-backreferences"],
            ".NET's collector does not record what keeps an object alive"),
        (["bytes-finalized"], ".NET's collector does not measure what finalisation keeps"),
        (["generate-covin-files"], "there are no coverage files; 'profile-dump' gives 0 for code that never ran"),
        (["fxvector->immutable-fxvector", "immutable-fxvector?", "mutable-fxvector?"],
            "every fxvector is mutable, as in Chez Scheme 10"),
    ];

    /// <summary>Null for any other name.</summary>
    public static string? Explain(Symbol name) =>
        Array.Find(Table, row => name.IsInterned && row.Names.Contains(name.Name)).Reason is { } reason
            ? $"Chez Scheme's '{name}' is absent from Sickle: {reason}"
            : null;

    /// <summary>The message for reading a top-level variable that has no value.</summary>
    [Primitive("$unbound-message")]
    public static SchemeString UnboundMessage(Symbol name) =>
        SchemeString.From(Explain(name) ?? "variable is not bound");
}
