using System.Globalization;
using Sickle.Compiler.Libraries;

namespace Sickle.Compiler.Expansion;

/// <summary>Reads library names, versions and version references.</summary>
internal static class LibraryNames
{
    /// <param name="form">Such as (rnrs lists (6)).</param>
    /// <param name="version">The list that it ends with, if any.</param>
    public static LibraryName Parse(SyntaxObject form, out SyntaxObject? version)
    {
        var parts = form.ToList() is [_, ..] list
            ? list
            : throw Shape.Expected(form, "a library name, such as (rnrs lists)");
        version = parts.Length > 1 && (parts[^1].Datum.Ref is Pair || parts[^1].Datum.IsNil) ? parts[^1] : null;
        return new LibraryName([.. Array.ConvertAll(version is null ? parts : parts[..^1], Part)]);
    }

    /// <summary>Null if the name is malformed.</summary>
    public static LibraryName? TryParse(SyntaxObject form)
    {
        try
        {
            return Parse(form, out _);
        }
        catch (ExpansionException)
        {
            return null;
        }
    }

    /// <summary>A library form whose name has one more part.</summary>
    public static SyntaxObject Extend(SyntaxObject library, string part)
    {
        var name = library.Tail!.Head!;
        Value[] parts = [.. Parse(name, out var version).Parts.Append(part).Select(Symbol.Named)];
        var longer = Pair.ListWithTail(parts, version is null ? Value.Nil : Pair.List(new Value(version)));
        var datum = Pair.ListWithTail([new Value(library.Head!), longer], new Value(library.Tail.Tail!));
        return new(datum, library.Span, isPlain: false);
    }

    public static ImmutableArray<long> Version(SyntaxObject? version) =>
        version is null ? [] : [.. Array.ConvertAll(Shape.List(version, "a version, such as (1 0)"), Number)];

    public static bool Matches(ExpansionState state, SyntaxObject reference, ImmutableArray<long> version)
    {
        return Combine(state, reference, MatchesParts);

        bool MatchesParts(SyntaxObject list)
        {
            var parts = Shape.List(list, "a version reference, such as (1 (>= 2))");
            var matches = parts.Length <= version.Length;
            for (var i = 0; i < parts.Length; i++)
            {
                var number = i < version.Length ? version[i] : 0;
                matches &= Combine(state, parts[i], part => MatchesNumber(part, number));
            }

            return matches;
        }
    }

    private static bool MatchesNumber(SyntaxObject reference, long number) =>
        (Shape.HeadName(reference), reference.ToList()) switch
        {
            (">=", [_, var least]) => number >= Number(least),
            ("<=", [_, var most]) => number <= Number(most),
            _ => number == Number(reference),
        };

    private static bool Combine(ExpansionState state, SyntaxObject reference, Func<SyntaxObject, bool> test)
    {
        return Holds(reference);

        bool Holds(SyntaxObject part) => state.Nested(part, part, Evaluate, true);

        bool Evaluate(SyntaxObject part) => (Shape.HeadName(part), part.ToList()) switch
        {
            ("and", [_, .. var all]) => Array.TrueForAll(all, Holds),
            ("or", [_, .. var any]) => Array.Exists(any, Holds),
            ("not", [_, var opposite]) => !Holds(opposite),
            _ => test(part),
        };
    }

    private static string Part(SyntaxObject part) => part.Name?.Name ?? (part.Datum is { IsFixnum: true, Bits: >= 0 }
        ? part.Datum.Bits.ToString(CultureInfo.InvariantCulture)
        : throw Shape.Expected(part, "an identifier or a non-negative integer in a library name"));

    private static long Number(SyntaxObject part) => part.Datum is { IsFixnum: true, Bits: >= 0 }
        ? part.Datum.Bits
        : throw Shape.Expected(part, "a non-negative integer in a version");
}
