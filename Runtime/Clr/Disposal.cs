namespace Sickle.Clr;

/// <summary>The primitives behind <c>clr-with</c>.</summary>
internal static class Disposal
{
    [Primitive("$disposable")]
    public static Value Check(Value resource) =>
        resource.Ref is IDisposable || resource.IsFalse
            ? resource
            : throw Violation.WrongType("clr-with", resource, "an IDisposable");

    [Primitive("$dispose")]
    public static void Dispose(Value resource) => (resource.Ref as IDisposable)?.Dispose();
}
