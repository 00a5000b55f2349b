using System.Buffers;
using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using SmtpServer;
using SmtpServer.Authentication;
using SmtpServer.ComponentModel;
using SmtpServer.Net;
using SmtpServer.Protocol;
using SmtpServer.Storage;

namespace Sickle.Tests.Mail;

/// <summary>A message as it arrived. The user is null unless the client logged in.</summary>
internal sealed record Received(string From, string[] To, string Text, bool IsSecure, string User)
{
    public string Body => Text[(Text.IndexOf("\r\n\r\n", StringComparison.Ordinal) + 4)..];
}

/// <summary>The SmtpServer package on a free loopback port. With a certificate, ann must log in over TLS.</summary>
internal sealed class RealServer : IDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly ConcurrentQueue<Received> received = [];

    public RealServer(X509Certificate2 certificate = null)
    {
        var endpoint = new EndpointDefinitionBuilder().Endpoint(new IPEndPoint(IPAddress.Loopback, 0));
        if (certificate is not null)
        {
            endpoint.Certificate(certificate).AuthenticationRequired();
        }

        var started = new TaskCompletionSource<int>();
        var listeners = new EndpointListenerFactory();
        listeners.EndpointStarted += (_, e) => started.SetResult(((IPEndPoint)e.LocalEndPoint).Port);
        var services = new ServiceProvider();
        services.Add(listeners);
        services.Add(new Store(received));
        services.Add(new DelegatingUserAuthenticator((user, password) => user == "ann" && password == "s\u00e9same"));
        var options = new SmtpServerOptionsBuilder().ServerName("test").Endpoint(endpoint.Build()).Build();
        var token = stop.Token;
        _ = Task.Run(() => new SmtpServer.SmtpServer(options, services).StartAsync(token));
        Port = started.Task.WaitAsync(TimeSpan.FromMinutes(1)).Result;
    }

    public int Port { get; }

    public Received[] Messages => [.. received];

    public void Dispose()
    {
        stop.Cancel();
        stop.Dispose();
    }

    private sealed class Store(ConcurrentQueue<Received> received) : MessageStore
    {
        public override Task<SmtpResponse> SaveAsync(
            ISessionContext context, IMessageTransaction transaction, ReadOnlySequence<byte> buffer,
            CancellationToken cancellationToken)
        {
            received.Enqueue(new Received(
                $"{transaction.From.User}@{transaction.From.Host}",
                [.. transaction.To.Select(mailbox => $"{mailbox.User}@{mailbox.Host}")],
                Encoding.UTF8.GetString(buffer),
                context.Pipe.IsSecure,
                context.Authentication.IsAuthenticated ? context.Authentication.User : null));
            return Task.FromResult(SmtpResponse.Ok);
        }
    }
}
