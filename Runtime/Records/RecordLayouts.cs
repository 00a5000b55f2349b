namespace Sickle.Records;

// A record holds its fields inline. FieldsN adds the Nth field to its base class, so a subtype keeps its parent's
// fields where the parent's accessors load them. RecordN is sealed, which makes the usual type test one comparison.

internal abstract class Fields1 : Record { public Value F0; }
internal abstract class Fields2 : Fields1 { public Value F1; }
internal abstract class Fields3 : Fields2 { public Value F2; }
internal abstract class Fields4 : Fields3 { public Value F3; }
internal abstract class Fields5 : Fields4 { public Value F4; }
internal abstract class Fields6 : Fields5 { public Value F5; }
internal abstract class Fields7 : Fields6 { public Value F6; }
internal abstract class Fields8 : Fields7 { public Value F7; }
internal abstract class Fields9 : Fields8 { public Value F8; }
internal abstract class Fields10 : Fields9 { public Value F9; }
internal abstract class Fields11 : Fields10 { public Value F10; }
internal abstract class Fields12 : Fields11 { public Value F11; }

internal sealed class Record0 : Record;
internal sealed class Record1 : Fields1;
internal sealed class Record2 : Fields2;
internal sealed class Record3 : Fields3;
internal sealed class Record4 : Fields4;
internal sealed class Record5 : Fields5;
internal sealed class Record6 : Fields6;
internal sealed class Record7 : Fields7;
internal sealed class Record8 : Fields8;
internal sealed class Record9 : Fields9;
internal sealed class Record10 : Fields10;
internal sealed class Record11 : Fields11;
internal sealed class Record12 : Fields12;

/// <summary>A record with more fields than fit inline.</summary>
internal sealed class LargeRecord(int size) : Fields12
{
    public readonly Value[] Overflow = new Value[size - InlineFields];
}
