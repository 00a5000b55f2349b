using Sickle.Interop;
using Sickle.Tests.Support;

namespace Sickle.Tests.Unit.Control;

/// <summary>Named Scheme procedures, compiled together, with (sickle clr) in scope.</summary>
internal sealed class Scripted(string definitions, params string[] names)
{
    private readonly Lazy<Value[]> procedures = new(() => InProcess.Evaluate(
        $"""
        (import (rnrs) (rnrs eval) (only (scheme base) make-parameter parameterize) (sickle clr))
        {definitions}
        (vector {string.Join(' ', names)})
        """).To<Value[]>());

    public Procedure this[string name] => procedures.Value[Array.IndexOf(names, name)].To<Procedure>();

    public static Value Host(Func<Value> body) => new(new HostProcedure("host", 0, _ => body()));

    public static Value Host(Func<Value, Value> body) => new(new HostProcedure("host", 1, all => body(all[0])));

    public static Value Host(Action body) => Host(() =>
    {
        body();
        return Value.Void;
    });

    /// <summary>A procedure that adds what its argument prints as to the log.</summary>
    public static Value Logger(List<string> log) => Host(entry =>
    {
        log.Add(entry.ToString());
        return Value.Void;
    });
}
