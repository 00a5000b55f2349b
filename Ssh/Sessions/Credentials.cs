using Renci.SshNet;
using Sickle.FileSystem;
using Sickle.Ssh.Transport;
using SshNet.Agent;

namespace Sickle.Ssh.Sessions;

/// <summary>The ways to prove who the user is.</summary>
internal sealed class Credentials(Connection connection, string user)
{
    private static readonly string[] UsualKeys = ["~/.ssh/id_ed25519", "~/.ssh/id_ecdsa", "~/.ssh/id_rsa"];

    /// <summary>Why the server said no.</summary>
    public string Denial { get; private set; } = "there is no key to offer";

    public AuthenticationResult Password(string password)
    {
        using var method = new PasswordAuthenticationMethod(user, password);
        return Attempt(method, "the password");
    }

    public AuthenticationResult Agent() => FromAgent(out var trouble) is var result && trouble is null
        ? result
        : throw new SshFailure(trouble!);

    /// <summary>The given key first, as a server allows few attempts; then the agent's and the usual files.</summary>
    public AuthenticationResult AnyKey(string? identity)
    {
        string? trouble = null;
        var result = identity is null ? AuthenticationResult.Failure : FromFile(identity, out trouble);
        result = result == AuthenticationResult.Failure ? FromAgent(out _) : result;
        foreach (var path in UsualKeys.Select(FileNames.Expand).Where(path => path != identity && File.Exists(path)))
        {
            result = result == AuthenticationResult.Failure ? FromFile(path, out _) : result;
        }

        return result == AuthenticationResult.Failure && trouble is not null ? throw new SshFailure(trouble) : result;
    }

    private AuthenticationResult FromFile(string path, out string? trouble)
    {
        PrivateKeyFile key;
        try
        {
            (key, trouble) = (new PrivateKeyFile(path), null);
        }
        catch (Exception refusal)
        {
            // A damaged key can make the parsers throw nearly anything.
            trouble = refusal is Renci.SshNet.Common.SshPassPhraseNullOrEmptyException
                ? $"the key {path} has a passphrase; add it to ssh-agent"
                : $"cannot read the key {path}: {refusal.Message}";
            return AuthenticationResult.Failure;
        }

        using (key)
        {
            return Offer([key]);
        }
    }

    private AuthenticationResult FromAgent(out string? trouble)
    {
        var address = Environment.GetEnvironmentVariable("SSH_AUTH_SOCK");
        trouble = string.IsNullOrEmpty(address) && !OperatingSystem.IsWindows()
            ? "there is no ssh-agent: SSH_AUTH_SOCK is not set"
            : null;
        try
        {
            return Offer(trouble is null ? new SshAgent(connection.Timeout).RequestIdentities() : []);
        }
        catch (Exception refusal) when (refusal is not SshFailure)
        {
            trouble = $"cannot use ssh-agent at {address}: {refusal.Message}";
            return AuthenticationResult.Failure;
        }
    }

    private AuthenticationResult Offer(IPrivateKeySource[] keys)
    {
        using var method = new PrivateKeyAuthenticationMethod(user, keys);
        return keys.Length == 0 ? AuthenticationResult.Failure : Attempt(method, "the key");
    }

    private AuthenticationResult Attempt(AuthenticationMethod method, string offered)
    {
        var result = connection.Attempt(method);
        var wanted = string.Join(", ", method.AllowedAuthentications ?? []);
        Denial = result == AuthenticationResult.PartialSuccess
            ? $"the server also wants: {wanted}"
            : $"the server denied {offered} for {user}; it takes: {wanted}";
        return result;
    }
}
