using System.Text.Json;
using Sickle.Ssh.Sessions;
using Sickle.Ssh.Transport;

namespace Sickle.Ssh.Sftp;

/// <summary>Operations on remote files by name, and the status of the last.</summary>
internal sealed class SftpSession(SshSession session)
{
    private const string Limits = "limits@openssh.com";
    private const string PosixRename = "posix-rename@openssh.com";

    /// <summary>Every server takes reads and writes of this size.</summary>
    public const int SafeBlock = 32768;

    private const int LargestBlock = 4 * SafeBlock;

    private SftpLink? link;
    private Status status;

    // A server allows few channels, and Guile-SSH has no procedure that ends an SFTP session.
    ~SftpSession()
    {
        if (link is { } forgotten)
        {
            Task.Run(forgotten.Close);
        }
    }

    public SshSession Session => session;

    public SftpLink Link => link ?? throw Fail(Status.NoConnection, "the SFTP session has not been initialised");

    /// <summary>The most that one request reads or writes.</summary>
    public int Block { get; private set; } = SafeBlock;

    public string StatusName => "fx-" + Spell(link?.IsBroken == true ? Status.ConnectionLost : status);

    public void Start()
    {
        link ??= new SftpLink(session.Authenticated);
        if (link.Extensions.Contains(Limits))
        {
            using var limits = Call(PacketType.Extended, fields => fields.Text(Limits), PacketType.ExtendedReply);
            var (_, read, write) = (limits.Fields.Long(), limits.Fields.Long(), limits.Fields.Long());
            Block = (int)Math.Clamp(Math.Min(read, write), SafeBlock, LargestBlock);
        }
    }

    public void MakeDirectory(string path, uint mode) =>
        Create(path, PacketType.MakeDirectory, fields => fields.Text(path).Word(Attributes.Permissions).Word(mode))
            .Dispose();

    public void RemoveDirectory(string path) => Do(PacketType.RemoveDirectory, fields => fields.Text(path), path);

    public void Remove(string path) => Do(PacketType.Remove, fields => fields.Text(path), path);

    public void SetMode(string path, uint mode) =>
        Do(PacketType.SetStat, fields => fields.Text(path).Word(Attributes.Permissions).Word(mode), path);

    /// <summary>The plain request refuses to replace a file.</summary>
    public void Move(string from, string to)
    {
        var replaces = Link.Extensions.Contains(PosixRename);
        Do(
            replaces ? PacketType.Extended : PacketType.Rename,
            fields => (replaces ? fields.Text(PosixRename) : fields).Text(from).Text(to),
            from,
            to);
    }

    /// <summary>OpenSSH, and the servers that follow it, reverse the draft's order of the two paths.</summary>
    public void MakeLink(string target, string path)
    {
        var (first, second) = Link.IsOpenSsh ? (target, path) : (path, target);
        Create(path, PacketType.Symlink, fields => fields.Text(first).Text(second)).Dispose();
    }

    public string? ReadLink(string path)
    {
        try
        {
            using var names = Call(PacketType.ReadLink, fields => fields.Text(path), PacketType.Name);
            return names.Fields.Word() > 0 ? names.Fields.Text() : null;
        }
        catch (SshFailure)
        {
            return null;
        }
    }

    /// <summary>Returns the server's handle.</summary>
    public byte[] Open(string path, OpenModes modes, uint mode)
    {
        using var reply = modes.HasFlag(OpenModes.Exclusive)
            ? Create(path, PacketType.Open, Fill, PacketType.Handle)
            : Call(PacketType.Open, Fill, PacketType.Handle, path);
        return reply.Fields.Bytes().ToArray();

        void Fill(PacketWriter fields) => fields.Text(path).Word((uint)modes).Word(Attributes.Permissions).Word(mode);
    }

    /// <summary>A file is closed on the way out of a failed read or write, whose status must survive that.</summary>
    public void Close(byte[] handle, string path)
    {
        var earlier = status;
        Do(PacketType.Close, fields => fields.Bytes(handle), path);
        status = earlier == Status.Eof ? Status.Ok : earlier;
    }

    public void Do(PacketType type, Action<PacketWriter> fill, params Value[] subjects) =>
        Call(type, fill, PacketType.Status, subjects).Dispose();

    public Reply Call(PacketType type, Action<PacketWriter> fill, PacketType expected, params Value[] subjects) =>
        Await(Link.Send(type, fill), expected, subjects);

    /// <summary>The reply has the expected type; or if that is data, it may be the status that ends a file.</summary>
    public Reply Await(uint id, PacketType expected, params Value[] subjects)
    {
        var reply = Link.Await(id);
        status = Enum.IsDefined(reply.Status) ? reply.Status : Status.Failure;
        if (status == Status.Ok ? reply.Type == expected : status == Status.Eof && expected == PacketType.Data)
        {
            return reply;
        }

        using (reply)
        {
            throw status == Status.Ok
                ? Fail(Status.BadMessage, "the server's reply does not fit the request", subjects)
                : Fail(status, $"the server answered {Spell(status).Replace('-', ' ')}", subjects);
        }
    }

    private static string Spell(Status status) => JsonNamingPolicy.KebabCaseLower.ConvertName(status.ToString());

    /// <summary>Version 3 reports a name that is taken as a mere failure.</summary>
    private Reply Create(
        string path, PacketType type, Action<PacketWriter> fill, PacketType expected = PacketType.Status)
    {
        try
        {
            return Call(type, fill, expected, path);
        }
        catch (SshFailure) when (status == Status.Failure && !Link.IsBroken)
        {
            using var found = Link.Await(Link.Send(PacketType.LinkStat, fields => fields.Text(path)));
            if (found.Type == PacketType.Attributes)
            {
                throw Fail(Status.FileAlreadyExist, "the file already exists", path);
            }

            throw;
        }
    }

    private SshFailure Fail(Status cause, string message, params Value[] subjects)
    {
        status = cause;
        return new SshFailure(message, subjects);
    }
}
