using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Sickle.Records;

/// <summary>Makes record types, and keeps the nongenerative ones by uid.</summary>
internal static class RecordTypes
{
    private static int sitesExpanded;

    [Primitive("make-record-type-descriptor")]
    public static RecordType Make(
        Who who, Symbol name, Value parent, Value uid, bool isSealed, bool isOpaque, Value fieldSpecifiers)
    {
        var parentType = Extensible(who, parent);
        var key = uid.IsFalse ? null : uid.Ref as Symbol ?? throw Violation.WrongType(who, uid, "a symbol or #f");
        var fields = fieldSpecifiers.Ref is Value[] specifiers
            ? ParseFields(who, specifiers)
            : FieldDeclarations.Anonymous(who, fieldSpecifiers);
        return Intern(who, new RecordType(name, parentType, key, isSealed, isOpaque, fields));
    }

    /// <summary>The parent that an argument names, if any.</summary>
    public static RecordType? Extensible(Who who, Value parent) => parent.Ref switch
    {
        RecordType { IsSealed: true } => throw Violation.Assertion(who, "cannot extend a sealed record type", parent),
        RecordType type => type,
        _ => parent.IsFalse ? null : throw Violation.WrongType(who, parent, "a record-type descriptor or #f"),
    };

    /// <summary>The type itself, or the one that already has its uid.</summary>
    public static RecordType Intern(Who who, RecordType type) =>
        type.Uid is { } uid ? Nongenerative.Intern(who, uid, type) : type;

    /// <summary>The nongenerative type with this uid, if it has been made.</summary>
    public static RecordType? Find(Symbol uid) => Nongenerative.ByUid.GetValueOrDefault(uid);

    /// <summary>What keeps two types from standing for each other, if anything.</summary>
    public static string? Difference(RecordType known, RecordType wanted) =>
        known.Parent != wanted.Parent ? "another parent"
        : known.IsSealed != wanted.IsSealed ? "another sealed flag"
        : known.IsOpaque != wanted.IsOpaque ? "another opaque flag"
        : !known.Fields.AsSpan().SequenceEqual(wanted.Fields) ? "other fields"
        : null;

    [Primitive("$require-condition-type")]
    public static Value RequireConditionType(Symbol who, Value type) =>
        Condition.IsConditionType(type) ? type : throw Violation.WrongType(who.Name, type, "a condition type");

    /// <summary>Tells the <c>(nongenerative)</c> clauses apart: by a unique name, or else a number.</summary>
    [Primitive("$next-record-site")]
    public static Value NextSite() => Syntax.RunningExpansion.Current?.NextUniqueName() is { } name
        ? SchemeString.Of(name)
        : Value.Fixnum(Interlocked.Increment(ref sitesExpanded));

    /// <summary>The uid for a <c>(nongenerative)</c> clause, which is known by a literal vector of its own.</summary>
    /// <remarks>A library's uid is the same in every process, since other assemblies may hold its records.</remarks>
    [Primitive("$record-site-uid")]
    public static Symbol SiteUid(Value[] site) => Nongenerative.SiteUids.GetValue(
        site,
        static site => site[1].Ref is SchemeString unique
            ? Gensyms.Intern($"{site[0].Ref}", unique.ToString())
            : Gensyms.Fresh($"{site[0].Ref}"));

    /// <summary>Whether a uid came from <see cref="SiteUid"/>, and not from the program.</summary>
    public static bool IsSiteUid(Symbol uid) => Nongenerative.SiteUids.Any(site => site.Value == uid);

    private static RecordField[] ParseFields(Who who, Value[] specifiers)
    {
        var fields = new RecordField[specifiers.Length];
        for (var i = 0; i < fields.Length; i++)
        {
            fields[i] = ParseField(who, specifiers[i]);
        }

        return fields;
    }

    private static RecordField ParseField(Who who, Value specifier) =>
        specifier.Ref is Pair { Car.Ref: Symbol { Name: "mutable" or "immutable" } kind } first
        && first.Cdr.Ref is Pair { Car.Ref: Symbol name, Cdr.IsNil: true }
            ? new RecordField(name, kind.Name == "mutable")
            : throw Violation.WrongType(who, specifier, "a field specifier, (mutable NAME) or (immutable NAME)");

    /// <summary>A class of its own, so that a program with only generative types never builds the tables.</summary>
    private static class Nongenerative
    {
        public static readonly ConditionalWeakTable<Value[], Symbol> SiteUids = [];

        public static readonly ConcurrentDictionary<Symbol, RecordType> ByUid = [];

        public static RecordType Intern(Who who, Symbol uid, RecordType wanted)
        {
            var known = ByUid.GetOrAdd(uid, wanted);
            return Difference(known, wanted) is { } difference
                ? throw Violation.Assertion(who, $"the uid is taken by a type with {difference}", new Value(uid))
                : known;
        }
    }
}
