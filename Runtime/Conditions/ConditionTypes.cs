using Sickle.Records;

namespace Sickle.Conditions;

/// <summary>The standard condition types. They live here because primitives raise them.</summary>
internal static class ConditionTypes
{
    private static readonly Dictionary<Symbol, RecordType> ByName = [];

    public static readonly RecordType Root = Define("&condition", null);
    public static readonly RecordType Message = Define("&message", Root, "message");
    public static readonly RecordType Irritants = Define("&irritants", Root, "irritants");
    public static readonly RecordType Who = Define("&who", Root, "who");
    public static readonly RecordType Warning = Define("&warning", Root);
    public static readonly RecordType Serious = Define("&serious", Root);
    public static readonly RecordType Error = Define("&error", Serious);
    public static readonly RecordType Violation = Define("&violation", Serious);
    public static readonly RecordType Assertion = Define("&assertion", Violation);
    public static readonly RecordType NonContinuable = Define("&non-continuable", Violation);
    public static readonly RecordType Restriction = Define("&implementation-restriction", Violation);
    public static readonly RecordType Lexical = Define("&lexical", Violation);
    public static readonly RecordType Syntax = Define("&syntax", Violation, "form", "subform");
    public static readonly RecordType QuotedSyntax = Define("&quoted-syntax", Syntax);
    public static readonly RecordType Undefined = Define("&undefined", Violation);
    public static readonly RecordType NoInfinities = Define("&no-infinities", Restriction);
    public static readonly RecordType NoNans = Define("&no-nans", Restriction);
    public static readonly RecordType IO = Define("&i/o", Error);
    public static readonly RecordType IORead = Define("&i/o-read", IO);
    public static readonly RecordType IOWrite = Define("&i/o-write", IO);
    public static readonly RecordType IOInvalidPosition = Define("&i/o-invalid-position", IO, "position");
    public static readonly RecordType IOFilename = Define("&i/o-filename", IO, "filename");
    public static readonly RecordType IOFileProtection = Define("&i/o-file-protection", IOFilename);
    public static readonly RecordType IOFileIsReadOnly = Define("&i/o-file-is-read-only", IOFileProtection);
    public static readonly RecordType IOFileAlreadyExists = Define("&i/o-file-already-exists", IOFilename);
    public static readonly RecordType IOFileDoesNotExist = Define("&i/o-file-does-not-exist", IOFilename);
    public static readonly RecordType IOPort = Define("&i/o-port", IO, "port");
    public static readonly RecordType IODecoding = Define("&i/o-decoding", IOPort);
    public static readonly RecordType IOEncoding = Define("&i/o-encoding", IOPort, "char");
    public static readonly RecordType Format = Define("&format", Root);
    public static readonly RecordType Source = Define("&source", Root, "form");
    public static readonly RecordType Continuation = Define("&continuation", Root, "k");
    public static readonly RecordType Clr = Define("&clr", Error, "exception");

    [Primitive("$standard-condition-type")]
    public static RecordType Named(Symbol name) => ByName[name];

    public static RecordType? Find(Symbol uid) => ByName.GetValueOrDefault(uid);

    private static RecordType Define(string name, RecordType? parent, params string[] fields)
    {
        var symbol = Symbol.Intern(name);
        var ownFields = new RecordField[fields.Length];
        for (var i = 0; i < fields.Length; i++)
        {
            ownFields[i] = new RecordField(Symbol.Intern(fields[i]), IsMutable: false);
        }

        return ByName[symbol] = new RecordType(symbol, parent, symbol, isSealed: false, isOpaque: false, ownFields);
    }
}
