using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Sickle.Compiler.Emit.Il;

/// <summary>A parameter or local. A resume method has a local for each, parameters too.</summary>
internal sealed class Slot(int id, Type kind, int? argument)
{
    public int Id { get; } = id;

    public Type Kind { get; } = kind;

    /// <summary>Its IL argument number, if it is a parameter.</summary>
    public int? Argument { get; } = argument;
}

internal sealed class Anchor;

/// <summary>
/// Saves the variables that are live at <paramref name="ResumeAt"/> in a frame, and returns the signal.
/// </summary>
internal sealed record Suspension(Anchor ResumeAt, int Site);

/// <summary>Starts the code for a piece of source.</summary>
internal sealed record SourcePoint(SourceSpan At, int Site)
{
    /// <summary>The variables in scope; only when compiling for a debugger.</summary>
    public NamedSlot? Scope { get; init; }
}

internal enum OpKind
{
    /// <summary>An IL instruction. A slot as its operand is read, unless the instruction is <c>stloc</c>.</summary>
    Il,

    /// <summary><c>ldloca</c> of a slot, only to store a field.</summary>
    AddressToWrite,

    /// <summary>No code: all fields of the slot have now been stored.</summary>
    Written,

    Context,

    /// <summary>Pushes the result that a resumed frame was waiting for.</summary>
    Resumed,

    Anchor,
    Source,
    Suspend,

    /// <summary>Returns a slot. A method that suspends has exactly one of these.</summary>
    Return,
}

internal sealed record Op(OpKind Kind, OpCode Code, object? Operand);

/// <summary>
/// The body of a method before it is IL. The evaluation stack is empty at every anchor, so that control can resume at
/// any of them. Code that follows a jump and has no anchor is dropped.
/// </summary>
internal sealed class Code(Imports imports)
{
    private readonly List<Op> hot = [];
    private readonly List<List<Op>> cold = [];
    private readonly List<Slot> inUse = [];
    private readonly List<Slot> spare = [];
    private List<Op>? diverted;
    private int slotCount;

    public Imports Imports { get; } = imports;

    public IEnumerable<Op> Ops => hot.Concat(cold.SelectMany(ops => ops));

    /// <summary>Set to an earlier value to free the locals taken since.</summary>
    public int LocalsInUse
    {
        get => inUse.Count;
        set
        {
            spare.AddRange(inUse[value..]);
            inUse.RemoveRange(value, inUse.Count - value);
        }
    }

    /// <summary>The source that the instructions being added belong to.</summary>
    public SourcePoint? Source { get; private set; }

    public Slot Parameter(Type kind, int argument) => new(slotCount++, kind, argument);

    public Slot Local(Type kind)
    {
        var index = spare.FindLastIndex(slot => slot.Kind == kind);
        inUse.Add(index < 0 ? new Slot(slotCount++, kind, null) : spare[index]);
        if (index >= 0)
        {
            spare.RemoveAt(index);
        }

        return inUse[^1];
    }

    public Code Add(OpKind kind, object? operand = null, OpCode code = default)
    {
        (diverted ?? hot).Add(new Op(kind, code, operand));
        return this;
    }

    public Code Emit(OpCode code, object? operand = null) => Add(OpKind.Il, operand, code);

    public Code Emit(OpCode code, Type type) => Emit(code, Imports[type]);

    public Code Emit(OpCode code, Type type, string field) => Emit(code, Imports.Field(type, field));

    public Code Call(Type type, string method, int parameters = -1) =>
        Emit(OpCodes.Call, Imports.Method(type, method, parameters));

    public Code New(Type type, int parameters = -1) => Emit(OpCodes.Newobj, Imports.Constructor(type, parameters));

    public Code Load(Slot slot) => Emit(OpCodes.Ldloc, slot);

    public Code Store(Slot slot) => Emit(OpCodes.Stloc, slot);

    public Code Int(int value) => Emit(OpCodes.Ldc_I4, value);

    public Code Long(long value) =>
        value == (int)value ? Int((int)value).Emit(OpCodes.Conv_I8) : Emit(OpCodes.Ldc_I8, value);

    public Code Tag(string name) => Emit(OpCodes.Ldsfld, Imports.Tag(name));

    public Code Context() => Add(OpKind.Context);

    public Code Place(Anchor anchor) => Add(OpKind.Anchor, anchor);

    public Code Goto(Anchor anchor) => Emit(OpCodes.Br, anchor);

    public Code Unreachable() => Emit(OpCodes.Ldnull).Emit(OpCodes.Throw);

    public void At(SourcePoint? source) => Add(OpKind.Source, Source = source);

    /// <summary>
    /// Emits rarely run code after the rest of the method, and returns its anchor. It must end in a jump.
    /// </summary>
    public Anchor Cold(Action emit)
    {
        var (outer, source, anchor) = (diverted, Source, new Anchor());
        cold.Add(diverted = []);
        Place(anchor).At(source);
        emit();
        (diverted, Source) = (outer, source);
        return anchor;
    }

    /// <summary>Pushes a new <c>Value[]</c>, whose elements the callback pushes.</summary>
    public Code NewVector(int length, Action<int> pushElement)
    {
        Int(length).Emit(OpCodes.Newarr, typeof(Value));
        for (var i = 0; i < length; i++)
        {
            Emit(OpCodes.Dup).Int(i);
            pushElement(i);
            Emit(OpCodes.Stelem_Any, typeof(Value));
        }

        return this;
    }

    /// <summary>Writes a method that has no suspensions.</summary>
    public void WriteTo(MethodDefinition method) =>
        new MethodWriter(new FlowGraph(Ops), Imports, null).WriteMain(method, null);
}
