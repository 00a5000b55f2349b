namespace Sickle.Records;

/// <summary>An instance of a record type. Its class depends only on its number of fields.</summary>
[Expected("a record")]
internal abstract class Record
{
    public const int InlineFields = 12;

    /// <summary>Set once, straight after allocation.</summary>
    public RecordType Type = null!;

    /// <summary>A field, counted from the first field of the root type.</summary>
    public ref Value this[int index]
    {
        get
        {
            switch (index)
            {
                case 0: return ref ((Fields1)this).F0;
                case 1: return ref ((Fields2)this).F1;
                case 2: return ref ((Fields3)this).F2;
                case 3: return ref ((Fields4)this).F3;
                case 4: return ref ((Fields5)this).F4;
                case 5: return ref ((Fields6)this).F5;
                case 6: return ref ((Fields7)this).F6;
                case 7: return ref ((Fields8)this).F7;
                case 8: return ref ((Fields9)this).F8;
                case 9: return ref ((Fields10)this).F9;
                case 10: return ref ((Fields11)this).F10;
                case 11: return ref ((Fields12)this).F11;
                default: return ref ((LargeRecord)this).Overflow[index - InlineFields];
            }
        }
    }

    /// <summary>Makes a record from all its fields, the inherited ones first.</summary>
    public static Record Create(RecordType type, params ReadOnlySpan<Value> fields)
    {
        Record record = type.Size switch
        {
            0 => new Record0(),
            1 => new Record1(),
            2 => new Record2(),
            3 => new Record3(),
            4 => new Record4(),
            5 => new Record5(),
            6 => new Record6(),
            7 => new Record7(),
            8 => new Record8(),
            9 => new Record9(),
            10 => new Record10(),
            11 => new Record11(),
            12 => new Record12(),
            _ => new LargeRecord(type.Size),
        };
        record.Type = type;
        for (var i = 0; i < fields.Length; i++)
        {
            record[i] = fields[i];
        }

        return record;
    }
}
