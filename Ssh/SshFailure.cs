using Sickle.Conditions;

namespace Sickle.Ssh;

/// <summary>Something that the network, the server or a file refused, in words for the user.</summary>
internal sealed class SshFailure(string message, params Value[] irritants) : Exception(message)
{
    /// <summary>A simple <c>&amp;guile-ssh-error</c>. Scheme defines that type, and sets this as it starts.</summary>
    public static Value Kind { get; set; }

    public SchemeException For(Who who) => Violation.Of(Kind, who, Message, irritants);
}
