using System.Reflection;
using Sickle.Compiler.Clr.Metadata;
using Sickle.Compiler.Clr.Resolution;
using Sickle.Compiler.Diagnostics;
using Sickle.Compiler.Expansion;

namespace Sickle.Compiler.Clr;

/// <summary>SCK5001 to SCK5099: .NET types and members.</summary>
internal static class ClrErrors
{
    private const int MostCandidates = 24;

    public static ExpansionException UnknownType(SyntaxObject name, string hint) =>
        Error("SCK5001", name, $"there is no .NET type {Blame.Show(name)} in scope", hint);

    public static ExpansionException AmbiguousType(SyntaxObject name, IEnumerable<string> candidates) =>
        Error("SCK5002", name, $"{Blame.Show(name)} could be {string.Join(" or ", candidates)}", "write the full name");

    public static ExpansionException UnknownMember(SyntaxObject name, Type owner, string kind, string? hint) =>
        Error("SCK5003", name, $"{Spelling.Of(owner)} has no {kind} {Blame.Show(name)}", hint);

    public static ExpansionException NoOverload(
        SyntaxObject form,
        string member,
        IEnumerable<Argument> arguments,
        IEnumerable<MethodBase> candidates,
        string? hint) =>
        Error(
            "SCK5004",
            form,
            $"no overload of {member} accepts ({string.Join(' ', arguments)}); the candidates are {List(candidates)}",
            hint);

    public static ExpansionException AmbiguousCall(
        SyntaxObject form, string member, List<Argument> arguments, List<Match> matches)
    {
        var culprit = arguments.FindIndex(argument =>
            matches.DistinctBy(match => match.Passed[arguments.IndexOf(argument)].Type).Count() > 1);
        var hint = culprit < 0
            ? "call it as a static method of its class, or through one interface with clr-as"
            : "give an argument a type, as in "
                + $"(clr-as {Spelling.Of(matches[0].Passed[culprit].Type)} "
                + $"{SyntaxText.Brief(arguments[culprit].Syntax)})";
        return Error(
            "SCK5005",
            form,
            $"this use of {member} is ambiguous between {List(matches.Select(match => match.Method))}",
            hint);
    }

    public static ExpansionException UntypedReceiver(SyntaxObject receiver, Type type, SyntaxObject member) => Error(
        "SCK5006",
        receiver,
        $"the .NET type of {Blame.Show(receiver)} is not known, and {Spelling.Of(type)} has no {Blame.Show(member)}",
        $"write (clr-as TYPE {SyntaxText.Brief(receiver)}), or bind it with clr-let or clr-lambda");

    /// <summary>The type or member exists, but cannot be used in this way.</summary>
    public static ExpansionException Unusable(SyntaxObject at, string problem, string? hint = null) =>
        Error("SCK5007", at, problem, hint);

    public static ExpansionException MissingAssembly(SyntaxObject form, Exception failure) => Error(
        "SCK5008",
        form,
        $"this needs an assembly that is missing or unreadable: {failure.Message.Split(". Either")[0].TrimEnd('.')}",
        "add a reference to it");

    private static ExpansionException Error(string code, SyntaxObject at, string message, string? hint) =>
        new(Blame.Error(code, at, message, hint));

    private static string List(IEnumerable<MethodBase> methods)
    {
        var texts = methods.Select(Spelling.Of).Distinct().ToList();
        return string.Join(", ", texts.Take(MostCandidates))
            + (texts.Count > MostCandidates ? $" and {texts.Count - MostCandidates} more" : "");
    }
}
