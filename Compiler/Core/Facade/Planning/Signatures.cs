using System.Globalization;
using Sickle.Compiler.Diagnostics;
using Sickle.Compiler.Expansion;

namespace Sickle.Compiler.Facade.Planning;

/// <summary>One <c>define-clr-signature</c>. That of a property has no parameters.</summary>
internal sealed record DeclaredSignature(Signature Signature, bool IsProperty, SourceSpan At);

/// <summary>The C# signatures of exports: those that are declared, or else one of values for each clause.</summary>
internal sealed class Signatures(Procedures procedures, TypeParser types)
{
    private readonly Dictionary<(UnitId Library, Global Export), List<DeclaredSignature>> declared = [];

    public static IEnumerable<string> NumberedNames =>
        Enumerable.Range(1, ushort.MaxValue)
            .Select(number => string.Create(CultureInfo.InvariantCulture, $"argument{number}"));

    /// <summary>A re-export keeps the signatures that it has where it is defined, unless it is given its own.</summary>
    public IReadOnlyList<DeclaredSignature> Declared(UnitId library, Global export) =>
        declared.GetValueOrDefault((library, export)) ?? declared.GetValueOrDefault((export.Home, export)) ?? [];

    /// <summary>Null if the export is a property.</summary>
    public List<Signature>? Overloads(UnitId library, Global export, bool isKnownProcedure) =>
        Declared(library, export) switch
        {
            [{ IsProperty: true }] => null,
            [_, ..] typed => [.. typed.Select(declaration => declaration.Signature)],
            _ => (procedures.ClausesOf(export) ?? (isKnownProcedure ? [new Formals(~0, ["arguments"])] : null))
                ?.DistinctBy(clause => clause.Arity).Select(Untyped).ToList(),
        };

    /// <summary>Takes the operands that Stdlib/sickle/internal/signatures.sls records.</summary>
    /// <exception cref="ExpansionException">The declaration is wrong.</exception>
    public void Declare(UnitId library, Global export, SyntaxObject name, SyntaxObject parameters, SyntaxObject result)
    {
        var declaration = parameters.ToList() is { } list
            ? new DeclaredSignature(Parse(export, name, list, types.Result(result)), IsProperty: false, name.Span)
            : new DeclaredSignature(new Signature([], types.Parameter(result)), IsProperty: true, name.Span);
        declared.TryAdd((library, export), []);
        var others = declared[(library, export)];
        if (others.Exists(other =>
            other.IsProperty || declaration.IsProperty || other.Signature.Id == declaration.Signature.Id))
        {
            throw new ExpansionException(SignatureErrors.Duplicate(name));
        }

        others.Add(declaration);
    }

    private static Signature Untyped(Formals clause) => new(
        [.. CSharpNames.Parameters(clause.Names).Select((name, i) => i == ~clause.Arity
            ? new Parameter(name, HostType.Untyped.AsArray(), IsRest: true)
            : new Parameter(name, HostType.Untyped))],
        HostType.Untyped);

    /// <summary>Arguments that go into a rest list are named after it.</summary>
    private static IEnumerable<string> NamesFrom(Formals? clause, int required, bool hasRest)
    {
        var own = clause is null ? 0 : Math.Min(required, clause.Arity < 0 ? ~clause.Arity : clause.Arity);
        var rest = clause is { Arity: < 0 } ? clause.Names[^1] : "argument";
        var numbered = Enumerable.Range(1, required - own)
            .Select(i => string.Create(CultureInfo.InvariantCulture, $"{rest}{i}"));
        return (clause?.Names.Take(own) ?? []).Concat(numbered).Concat(hasRest ? [rest] : []);
    }

    private Signature Parse(Global export, SyntaxObject name, SyntaxObject[] forms, HostType result)
    {
        var rest = forms is [.., var last] && TypeParser.Operand(last, "params") is { } element
            ? types.Element(element)
            : null;
        List<Parameter> parameters =
            [.. forms[..(rest is null ? ^0 : ^1)].Select(form => new Parameter("", types.Parameter(form)))];
        var tokens = Enumerable.Range(0, parameters.Count).Where(i => parameters[i].IsToken).ToList();
        if (tokens.Count > (result.IsTask ? 1 : 0))
        {
            throw new ExpansionException(
                SignatureErrors.Misplaced(
                    forms[tokens[^1]], "a CancellationToken", "given once, to a method that returns a Task"));
        }

        var required = parameters.Count - tokens.Count;
        if (rest is not null)
        {
            parameters.Add(new Parameter("", rest.AsArray(), IsRest: true));
        }

        List<string> names =
            [.. NamesFrom(ClauseFor(export, name, required, rest is not null), required, rest is not null)];
        tokens.ForEach(position => names.Insert(position, "cancellation-token"));
        return new Signature(
            [.. parameters.Zip(CSharpNames.Parameters(names), (parameter, own) => parameter with { Name = own })],
            result);
    }

    /// <summary>Null if the procedure is only known at run time, which is then when the count is checked.</summary>
    private Formals? ClauseFor(Global export, SyntaxObject name, int required, bool hasRest)
    {
        if (procedures.ClausesOf(export) is not { } clauses)
        {
            return procedures.IsConstant(export)
                ? throw new ExpansionException(SignatureErrors.NotProcedure(name))
                : null;
        }

        var accepting = clauses.Find(clause => Arity.Accepts(clause.Arity, required));
        return (hasRest && accepting is not null ? clauses.Find(clause => clause.Arity < 0) : accepting)
            ?? throw new ExpansionException(
                SignatureErrors.ArgumentCount(name, [.. clauses.Select(clause => clause.Arity)], required, hasRest));
    }
}
