namespace Sickle.Control;

/// <summary>The first call of a driver. Each is a struct, so that entering Scheme allocates nothing.</summary>
internal interface IEntryCall
{
    Value Invoke(Context context);
}

internal readonly struct Call0(Procedure procedure) : IEntryCall
{
    public Value Invoke(Context context) => procedure.Invoke0(context);
}

internal readonly struct Call1(Procedure procedure, Value a) : IEntryCall
{
    public Value Invoke(Context context) => procedure.Invoke1(context, a);
}

internal readonly struct Call2(Procedure procedure, Value a, Value b) : IEntryCall
{
    public Value Invoke(Context context) => procedure.Invoke2(context, a, b);
}

internal readonly struct Call3(Procedure procedure, Value a, Value b, Value c) : IEntryCall
{
    public Value Invoke(Context context) => procedure.Invoke3(context, a, b, c);
}

internal readonly struct CallMany(Procedure procedure, Value[] arguments) : IEntryCall
{
    public Value Invoke(Context context) => procedure.Apply(context, arguments);
}

/// <summary>The body of a library, a program or an evaluated expression.</summary>
internal readonly unsafe struct CallBody(delegate*<Context, Value> body) : IEntryCall
{
    public Value Invoke(Context context) => body(context);
}
