using Renci.SshNet.Messages.Connection;

namespace Sickle.Ssh.Transport;

/// <summary>Asks for a channel of the kind that runs a command or a subsystem.</summary>
internal sealed class SessionKind : ChannelOpenInfo
{
    public override string ChannelType => "session";

    protected override void LoadData() => throw new NotSupportedException();

    protected override void SaveData()
    {
    }
}

/// <summary>Any request of RFC 4254, section 6.</summary>
internal sealed class ChannelRequest : RequestInfo
{
    private readonly PacketWriter fields;

    public ChannelRequest(string name, PacketWriter fields, bool wantsReply) =>
        (RequestName, this.fields, WantReply) = (name, fields, wantsReply);

    public override string RequestName { get; }

    protected override void SaveData()
    {
        base.SaveData();
        Write(fields.Written.ToArray());
    }
}
