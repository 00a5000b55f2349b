using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using System.Text;

namespace Sickle.Tests.Mail;

/// <summary>
/// An SMTP server on a free loopback port, for the extensions and faults that SmtpServer lacks. The name that a client
/// gives in EHLO is its script: words between dots, each an extension or one of hangup, silent, stalls and rude.
/// </summary>
internal sealed class ScriptedServer : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentQueue<(string Script, string Line)> heard = [];
    private readonly X509Certificate2 certificate;
    private readonly string greeting;

    public ScriptedServer(X509Certificate2 certificate = null, string greeting = "220 ready")
    {
        (this.certificate, this.greeting) = (certificate, greeting);
        listener.Start();
        new Thread(Accept) { IsBackground = true }.Start();
    }

    public int Port => ((IPEndPoint)listener.LocalEndpoint).Port;

    /// <summary>The commands after EHLO, with "TEXT ..." for a message and "CLIENT ..." for a certificate.</summary>
    public string[] Heard(string script) =>
        [.. heard.Where(entry => entry.Script == script).Select(entry => entry.Line)];

    public void Dispose() => listener.Dispose();

    private void Accept()
    {
        try
        {
            while (true)
            {
                var client = listener.AcceptTcpClient();
                var conversation = new Conversation(this, client.GetStream());
                new Thread(() => conversation.Run(client)) { IsBackground = true }.Start();
            }
        }
        catch (Exception stopped) when (stopped is SocketException or InvalidOperationException)
        {
            // The listener has been disposed.
        }
    }

    private sealed class Conversation(ScriptedServer server, Stream stream)
    {
        private readonly List<byte> chunks = [];
        private string script = "";

        public void Run(TcpClient client)
        {
            using (client)
            {
                try
                {
                    Say(server.greeting);
                    while (Answer(ReadLine()))
                    {
                    }
                }
                catch (Exception gone) when (gone is IOException or AuthenticationException)
                {
                    // Some clients are meant to give up.
                }
            }
        }

        private bool Answer(string line)
        {
            var words = line.Split(' ');
            if (words[0] == "EHLO")
            {
                script = words[1];
                var offers = script.Split('.')
                    .Select(word => word == "AUTH" ? "250-AUTH PLAIN\r\n" : $"250-{word}\r\n");
                return Has("silent") || Say($"250-test\r\n{string.Concat(offers)}250 HELP");
            }

            Note(line);
            return words[0] switch
            {
                "QUIT" => !Has("rude") && !Say("221 bye"),
                "DATA" => Say("354 go on") && ReadData(),
                "BDAT" => ReadChunk(int.Parse(words[1], CultureInfo.InvariantCulture), isLast: words.Length > 2),
                "STARTTLS" => Say("220 go on") && Secure(),
                "AUTH" => Say("235 welcome"),
                "RCPT" when line.Contains("<nobody@", StringComparison.Ordinal) => Say("550 5.1.1 no such user"),
                _ => Say("250 2.0.0 fine"),
            };
        }

        private bool ReadData()
        {
            var text = new StringBuilder();
            for (var line = ReadLine(); line != "."; line = ReadLine())
            {
                if (Has("hangup"))
                {
                    return false;
                }

                text.Append(line.StartsWith('.') ? line[1..] : line).Append("\r\n");
            }

            Note($"TEXT {text}");
            return Say("250 2.6.0 queued");
        }

        private bool ReadChunk(int size, bool isLast)
        {
            var chunk = new byte[size];
            stream.ReadExactly(chunk);
            chunks.AddRange(chunk);
            if (isLast)
            {
                Note($"TEXT {Encoding.UTF8.GetString([.. chunks])}");
                chunks.Clear();
            }

            return Say("250 2.6.0 taken");
        }

        private bool Secure()
        {
            var secure = new SslStream(stream);
            stream = secure;
            secure.AuthenticateAsServer(new SslServerAuthenticationOptions
            {
                ServerCertificate = server.certificate,
                ClientCertificateRequired = true,
                RemoteCertificateValidationCallback = (_, client, _, _) => client is null or { Subject: "CN=ann" },
            });
            Note($"CLIENT {secure.RemoteCertificate?.Subject}");
            while (Has("stalls"))
            {
                ReadLine();
            }

            return true;
        }

        private bool Has(string word) => script.Split('.').Contains(word);

        private void Note(string line) => server.heard.Enqueue((script, line));

        private bool Say(string reply)
        {
            stream.Write(Encoding.UTF8.GetBytes($"{reply}\r\n"));
            return true;
        }

        private string ReadLine()
        {
            List<byte> line = [];
            while (line is not [.., (byte)'\r', (byte)'\n'])
            {
                line.Add(stream.ReadByte() is >= 0 and var next ? (byte)next : throw new EndOfStreamException());
            }

            return Encoding.UTF8.GetString([.. line[..^2]]);
        }
    }
}
