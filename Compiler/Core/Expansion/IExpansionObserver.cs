namespace Sickle.Compiler.Expansion;

/// <summary>
/// Watches expansion on behalf of an editor. Ordinary compilation has none, and keeps no record of names. With one,
/// a unit whose imports fail is expanded all the same.
/// </summary>
internal interface IExpansionObserver
{
    /// <summary>A unit's imports are in place, and its body is about to be scanned.</summary>
    void Entered(ExpansionState state, TopLevelRib scope, UnitDeclarations declarations);

    void ImportFailed(SyntaxObject spec);

    /// <summary>
    /// A form is about to be expanded. A name that is assigned, exported or in a template counts too.
    /// </summary>
    void Saw(SyntaxObject form);

    void Bound(SyntaxObject name, Label label);

    /// <summary>The value of a definition has been expanded.</summary>
    void Initialized(Meaning? variable, Expr value);

    /// <summary>A template of <c>syntax-rules</c> uses a pattern variable, which has no label.</summary>
    void Substituted(SyntaxObject name, SyntaxObject patternVariable);

    /// <summary>The code behind a keyword or a meta variable may be about to run.</summary>
    /// <exception cref="ExpansionException">It must not.</exception>
    void Running(SyntaxObject keyword, SyntaxObject use);
}
