using System.Reflection;
using Sickle.Compiler.Expansion;
using Sickle.Compiler.Libraries.Format;
using Sickle.Serialization;

namespace Sickle.Compiler.Libraries;

/// <summary>What a compiled library needs from the compilation that uses it.</summary>
internal interface ILibraryLinker
{
    Global FindGlobal(string library, string key);

    /// <summary>Loads the file's assembly and runs one of its units.</summary>
    Value Run(LibraryFile file, UnitId unit);

    Value Evaluate(Expr expression);
}

/// <summary>A library in an assembly. Each part is decoded when it is first needed.</summary>
internal sealed class CompiledLibrary : LinkedLibrary
{
    private readonly ArraySegment<byte> imports;
    private readonly ArraySegment<byte> importSets;
    private readonly ArraySegment<byte> exports;
    private readonly ArraySegment<byte> definitions;
    private Dictionary<string, Entry>? entries;
    private bool isVisited;

    public CompiledLibrary(LibraryFile file, BinaryReader input)
    {
        File = file;
        Name = input.ReadName();
        Version = input.ReadList(input.ReadInt64);
        Fingerprint = input.ReadUInt64();
        NeedsStart = input.ReadBoolean();
        MayEvaluate = input.ReadBoolean();
        (imports, importSets, exports, definitions) =
            (input.ReadSection(), input.ReadSection(), input.ReadSection(), input.ReadSection());
    }

    public LibraryFile File { get; }

    public override LibraryName Name { get; }

    public override ImmutableArray<long> Version { get; }

    public override ulong Fingerprint { get; }

    public override bool NeedsStart { get; }

    public override bool MayEvaluate { get; }

    public override bool IsBuiltIn => File.AssemblyName == StandardAssembly;

    public override IEnumerable<LibraryName> Imports =>
        imports.Open() is var input ? input.ReadList(input.ReadName) : [];

    public override Value ImportSets => LiteralReader.Read(importSets)[0];

    public override IReadOnlyDictionary<Symbol, GlobalLabel> Exports => field ??= ReadExports();

    private ILibraryLinker Linker =>
        File.Linker ?? throw new UnreachableException("the file is not part of a compilation");

    public override Meaning? Find(string key)
    {
        if (entries is null)
        {
            using var input = definitions.Open();
            entries = [];
            for (var count = input.Read7BitEncodedInt(); count > 0; count--)
            {
                entries[input.ReadString()] = new Entry(input.ReadSection());
            }
        }

        return entries.TryGetValue(key, out var entry) ? entry.Meaning ??= ReadMeaning(key, entry.Bytes.Open()) : null;
    }

    private Dictionary<Symbol, GlobalLabel> ReadExports()
    {
        using var input = exports.Open();
        var homes = input.ReadList(input.ReadString);
        var count = input.Read7BitEncodedInt();
        Dictionary<Symbol, GlobalLabel> table = new(count);
        for (; count > 0; count--)
        {
            var (name, home, key) = (input.ReadString(), homes[input.Read7BitEncodedInt()], input.ReadString());
            var properties = input.Read7BitEncodedInt() is > 0 and var length ? new Label[length] : [];
            for (var i = 0; i < properties.Length; i++)
            {
                properties[i] = new GlobalLabel(input.ReadString(), input.ReadString());
            }

            table[Symbol.FromKey(name)] =
                new GlobalLabel(home, key.Length == 0 ? name : key) { Properties = properties };
        }

        return table;
    }

    private Meaning ReadMeaning(string key, BinaryReader input)
    {
        switch ((DefinitionKind)input.ReadByte())
        {
            case DefinitionKind.Variable:
                return new VariableMeaning(ReadVariable(key, input));
            case DefinitionKind.CoreForm:
                return new CoreMeaning(key);
            case DefinitionKind.MacroData:
                var data = input.ReadSection();
                return new MacroMeaning(null, new Lazy<Value>(() => LiteralReader.Read(data)[0]));
            case DefinitionKind.MetaCode:
                return new MetaMeaning(new MetaVariable(key) { Initializer = () => Compute(key) }, null);
            default:
                return new MacroMeaning(null, new(() => Compute(key), LazyThreadSafetyMode.PublicationOnly));
        }
    }

    /// <summary>
    /// Runs the right side of a macro or meta variable. Where there are meta variables, any right side may change
    /// them, so all run in order the first time.
    /// </summary>
    private Value Compute(string key)
    {
        if (!isVisited)
        {
            isVisited = true;
            var hasState = entries!.Values.Any(entry => entry.Kind == DefinitionKind.MetaCode);
            foreach (var (other, entry) in hasState ? entries : [])
            {
                _ = entry.Kind is DefinitionKind.MetaCode or DefinitionKind.MacroCode ? Compute(other) : default;
            }
        }

        return entries![key].Result ??= Run(key);
    }

    private Value Run(string key)
    {
        using var input = entries![key].Bytes[1..].Open();
        return input.ReadSection() is { Count: > 0 } tree
            ? Linker.Evaluate(IrEncoding.Read(tree.Open(), Linker.FindGlobal))
            : Linker.Run(File, SourceLibrary.MacroUnit(Name, key));
    }

    private Global ReadVariable(string key, BinaryReader input)
    {
        var global = new Global(input.ReadString(), new UnitId(Name.Key), key) { IsAssigned = input.ReadBoolean() };
        var isProcedure = input.ReadBoolean();
        var clauses = input.ReadList(() => new KnownClause(input.Read7BitEncodedInt(), input.ReadBoolean()));
        var methods = input.ReadList(() =>
            ((MethodInfo)typeof(Value).Module.ResolveMethod(input.ReadInt32())!, (Traits)input.Read7BitEncodedInt()));
        var inline = input.ReadSection();
        global.Known = new Knowledge
        {
            Clauses = isProcedure ? clauses : default,
            Primitive = methods.IsEmpty ? null : new Primitive(key, methods),
            Inline = inline.Count == 0 ? null : new Lazy<Expr>(() => IrEncoding.Read(inline.Open(), Linker.FindGlobal)),
        };
        return global;
    }

    private sealed class Entry(ArraySegment<byte> bytes)
    {
        public ArraySegment<byte> Bytes { get; } = bytes;

        public DefinitionKind Kind => (DefinitionKind)Bytes[0];

        public Meaning? Meaning { get; set; }

        public Value? Result { get; set; }
    }
}
