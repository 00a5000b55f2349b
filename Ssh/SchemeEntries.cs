using System.ComponentModel;
using Sickle.FileSystem;
using Sickle.Interop;
using Sickle.Ports;
using Sickle.Ssh.Commands;
using Sickle.Ssh.Sessions;
using Sickle.Ssh.Sftp;
using Sickle.Ssh.Transport;

namespace Sickle.Ssh;

/// <summary>The way in for the <c>(ssh ...)</c> libraries, and for them alone: they check the arguments.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class SchemeEntries
{
    /// <summary>A procedure of the name to report errors for, and a vector of arguments.</summary>
    /// <param name="name">The operation. The names may change in any release.</param>
    public static Value Find(string name)
    {
        var body = SessionEntry(name) ?? CommandEntry(name) ?? SftpEntry(name)
            ?? throw new ArgumentOutOfRangeException(nameof(name));
        return new HostProcedure(name, 2, arguments =>
        {
            var call = new Call(arguments[0].SymbolName, (Value[])arguments[1].Ref!);
            try
            {
                return body(call);
            }
            catch (SshFailure failure)
            {
                throw failure.For(call.Who);
            }
        });
    }

    private static Func<Call, Value>? SessionEntry(string name) => name switch
    {
        "$set-error-kind!" => Effect(call => SshFailure.Kind = call[0]),
        "$local-user" => _ => Environment.UserName,
        "$new-session" => _ => new Value(new SshSession()),
        "$connect" => call => Value.Symbol(
            call.Session.Connect(call.Text(1), (int)call[2], call.Text(3), (double)call[4], call.Text(5))),
        "$set-timeout!" => Effect(call => call.Session.SetTimeout((double)call[1])),
        "$disconnect" => Effect(call => call.Session.Disconnect(call.Who)),
        "$connected?" => call => call.Session.IsConnected,
        "$last-error" => call => call.Session.LastError,
        "$judge-server" => call => Value.Symbol(call.Session.JudgeServer(call.Text(1))),
        "$record-server" => Effect(call => call.Session.RecordServer(call.Text(1))),
        "$offer-agent" => call => Value.Symbol(call.Session.Authenticate(call.Text(1), offer => offer.Agent())),
        "$offer-password" => call =>
            Value.Symbol(call.Session.Authenticate(call.Text(1), offer => offer.Password(call.Text(2)))),
        "$offer-keys" => call => Value.Symbol(call.Session.Authenticate(
            call.Text(1), offer => offer.AnyKey(call[2].IsTrue ? FileNames.Expand(call.Text(2)) : null))),
        _ => null,
    };

    private static Func<Call, Value>? CommandEntry(string name) => name switch
    {
        "$start-command" => call => new Value(
            RemoteCommand.Start(call[1], call.Session, call.Text(2), (Direction)(int)call[3], call[4].IsTrue)),
        "$command?" => call => RemoteDevice.Behind(call[0].Ref) is RemoteCommand,
        "$command-session" => call => call.Command.Parent,
        "$command-status" => call => call.Command.AwaitStatus(call.Who),
        "$command-at-end?" => call => call.Command.IsAtEnd(call.Who),
        "$end-input" => Effect(call => call.Command.EndInput(call.Who)),
        "$reading-errors?" => call => call.Command.Stream == Output.Error,
        "$read-errors!" =>
            Effect(call => call.Command.Select(call.Who, call[1].IsTrue ? Output.Error : Output.Standard)),
        "$resize-terminal" => Effect(call => call.Command.Resize(call.Who, call.Word(1), call.Word(2))),
        _ => null,
    };

    private static Func<Call, Value>? SftpEntry(string name) => name switch
    {
        "$new-sftp" => call => new Value(new SftpSession(call.Session)),
        "$start-sftp" => Effect(call => call.Sftp.Start()),
        "$sftp-status" => call => Value.Symbol(call.Sftp.StatusName),
        "$make-directory" => Effect(call => call.Sftp.MakeDirectory(call.Text(1), call.Word(2))),
        "$remove-directory" => Effect(call => call.Sftp.RemoveDirectory(call.Text(1))),
        "$remove" => Effect(call => call.Sftp.Remove(call.Text(1))),
        "$move" => Effect(call => call.Sftp.Move(call.Text(1), call.Text(2))),
        "$set-mode" => Effect(call => call.Sftp.SetMode(call.Text(1), call.Word(2))),
        "$make-link" => Effect(call => call.Sftp.MakeLink(call.Text(1), call.Text(2))),
        "$read-link" => call => call.Sftp.ReadLink(call.Text(1)) is { } target ? target : Value.False,
        "$open-file" => call =>
            new Value(RemoteFile.Open(call.Sftp, call.Text(1), (OpenModes)call.Word(2), call.Word(3), call[4].IsTrue)),
        "$file?" => call => RemoteDevice.Behind(call[0].Ref) is RemoteFile,
        _ => null,
    };

    private static Func<Call, Value> Effect(Action<Call> action) => call =>
    {
        action(call);
        return Value.Void;
    };

    /// <summary>The first argument is what the operation works on.</summary>
    private sealed record Call(Who Who, Value[] Arguments)
    {
        public SshSession Session => (SshSession)Arguments[0].Ref!;

        public SftpSession Sftp => (SftpSession)Arguments[0].Ref!;

        public RemoteCommand Command => (RemoteCommand)RemoteDevice.Behind(Arguments[0].Ref)!;

        public Value this[int index] => Arguments[index];

        public string Text(int index) => (string)Arguments[index];

        public uint Word(int index) => (uint)(long)Arguments[index];
    }
}
