using Sickle.Reading;

namespace Sickle.Hosting;

/// <summary>The libraries that a running program has, and where it finds more.</summary>
internal interface ILoadedLibraries
{
    Value Names();

    /// <summary>A vector of the version, the imports and the object file's name; #f if it is not loaded.</summary>
    Value Describe(Value reference);
}

/// <summary>Collects forms, and gives the bytes of an object file.</summary>
[Expected("an object file in the making")]
internal abstract class ObjectBuilder
{
    /// <summary>The situation is load, visit or revisit, as in <c>eval-when</c>.</summary>
    public abstract void Add(Value form, Symbol situation);

    /// <summary>Notes a file that forms come from, so that a change to it makes the object out of date.</summary>
    public abstract void AddSource(string path, byte[] content);

    public abstract byte[] Finish();
}

/// <summary>One assembly of an object file.</summary>
[Expected("a part of an object file")]
internal abstract class ObjectPart
{
    /// <summary>The names of the user's libraries that its program imports.</summary>
    public abstract Value Imports { get; }

    /// <summary>
    /// Makes its libraries known, and gives a list of what is left to do. Each step is a vector of a situation, the
    /// variables that it defines, a thunk, and the form to evaluate if the thunk is #f.
    /// </summary>
    public abstract Value Link(string who);

    /// <summary>Raises if a library that it needs cannot be found.</summary>
    public abstract void Verify(string who);

    /// <summary>Compiles it again, with every user's library that it needs inside.</summary>
    public abstract byte[] MakeWhole(string who);
}

internal interface IObjectFiles
{
    ObjectBuilder Start(string who, string? outputPath);

    /// <summary>Null if the bytes are not an object file's.</summary>
    ObjectPart[]? Open(string who, byte[] bytes, string path);

    /// <summary>Whether this compiler made the object from the source as it is now.</summary>
    bool IsCurrent(string objectPath, string sourcePath);
}

/// <summary>What <c>load</c>, <c>compile-file</c> and their kin ask of the compiler.</summary>
internal static class LoadingPrimitives
{
    /// <summary>
    /// Takes a library's name. Gives a vector of the source and object files or #f, the source folders and extensions,
    /// whether an object is trusted without a look at its source, and #f or a thunk that compiles the source.
    /// </summary>
    public static Procedure? LibrarySearch { get; private set; }

    [Primitive("$set-library-search!")]
    public static void SetLibrarySearch(Procedure search) => LibrarySearch = search;

    [Primitive("$initial-library-roots")]
    public static Value InitialRoots() => Strings([
        .. EvalSettings.LibraryRoots,
        .. (Environment.GetEnvironmentVariable("SICKLE_PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)]);

    [Primitive("$initial-library-extensions")]
    public static Value InitialExtensions() => Strings(EvalSettings.LibraryExtensions);

    [Primitive("$path-list-separator")]
    public static CodePoint PathListSeparator() => (CodePoint)Path.PathSeparator;

    [Primitive("$loaded-libraries", Traits.Evaluates)]
    public static Value LoadedLibraries() => Evaluation.Evaluator.Libraries.Names();

    [Primitive("$describe-library", Traits.Evaluates)]
    public static Value DescribeLibrary(Value reference) => Evaluation.Evaluator.Libraries.Describe(reference);

    /// <summary>The forms of a source file, as syntax objects that know their places.</summary>
    [Primitive("$read-source")]
    public static Value ReadSource(Symbol who, byte[] bytes, SchemeString path)
    {
        List<ReadError> errors = [];
        var file = path.ToString();
        var text = SourceDecoder.Decode(bytes, file, errors);
        var forms = SourceReader.ReadAll(text, file, errors, ReaderInput.FoldsCaseByDefault);
        Syntax.SourceText.Remember(file, text);
        if (errors is [var (_, message, at), ..])
        {
            var kind = Condition.Combine(
                who.Name, Condition.Simple(ConditionTypes.Lexical), Condition.Simple(ConditionTypes.IORead));
            var place = FormattableString.Invariant($"{path}({at.Line},{at.Column})");
            throw Violation.Of(kind, who.Name, $"{place}: {message}");
        }

        return Pair.List([.. forms.Select(form => new Value(form))]);
    }

    [Primitive("$object-start", Traits.Evaluates)]
    public static ObjectBuilder Start(Symbol who, Value outputPath) =>
        Evaluation.Evaluator.ObjectFiles.Start(who.Name, (outputPath.Ref as SchemeString)?.ToString());

    [Primitive("$object-add!")]
    public static void Add(ObjectBuilder builder, Value form, Symbol situation) => builder.Add(form, situation);

    [Primitive("$object-add-source!")]
    public static void AddSource(ObjectBuilder builder, SchemeString path, byte[] content) =>
        builder.AddSource(path.ToString(), content);

    [Primitive("$object-finish")]
    public static byte[] Finish(ObjectBuilder builder) => builder.Finish();

    /// <summary>A list of parts, or #f. Source text has no zero bytes, so the compiler need not look.</summary>
    [Primitive("$object-open", Traits.Evaluates)]
    public static Value Open(Symbol who, byte[] bytes, SchemeString path) =>
        bytes.Contains((byte)0) && Evaluation.Evaluator.ObjectFiles.Open(who.Name, bytes, path.ToString()) is { } parts
            ? Pair.List(Array.ConvertAll(parts, part => new Value(part)))
            : Value.False;

    [Primitive("$object-link")]
    public static Value Link(Symbol who, ObjectPart part) => part.Link(who.Name);

    [Primitive("$object-verify")]
    public static void Verify(Symbol who, ObjectPart part) => part.Verify(who.Name);

    [Primitive("$object-make-whole")]
    public static byte[] MakeWhole(Symbol who, ObjectPart part) => part.MakeWhole(who.Name);

    [Primitive("$object-imports")]
    public static Value Imports(ObjectPart part) => part.Imports;

    [Primitive("$object-current?", Traits.Evaluates)]
    public static bool IsCurrent(SchemeString objectPath, SchemeString sourcePath) =>
        Evaluation.Evaluator.ObjectFiles.IsCurrent(objectPath.ToString(), sourcePath.ToString());

    private static Value Strings(string[] texts) => Pair.List(Array.ConvertAll(texts, text => SchemeString.Of(text)));
}
