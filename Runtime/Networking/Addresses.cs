using System.Globalization;
using System.Net;
using System.Net.Sockets;

namespace Sickle.Networking;

/// <summary>The values of SRFI 106's <c>*ai-</c> constants.</summary>
[Flags]
internal enum LookupOptions
{
    CanonicalName = 2,
    NumericHost = 4,
    V4Mapped = 8,
    All = 16,
    AddressConfiguration = 32,
}

/// <summary>Turns the names of hosts and services into addresses and ports.</summary>
internal static class Addresses
{
    public static IPAddress[] Of(Who who, string host, AddressFamily family, LookupOptions options)
    {
        var found = Find(who, host, options);
        var usable = Array.FindAll(found, each => family == AddressFamily.Unspecified || each.AddressFamily == family);
        if (family == AddressFamily.InterNetworkV6 && options.HasFlag(LookupOptions.V4Mapped)
            && (usable.Length == 0 || options.HasFlag(LookupOptions.All)))
        {
            usable = [.. usable, .. found.Except(usable).Select(address => address.MapToIPv6())];
        }

        return usable.Length > 0
            ? usable
            : throw SchemeSocket.Failure(who, "the host has no address of this family", host);
    }

    public static int PortOf(Who who, string service, SocketType type) =>
        ushort.TryParse(service, NumberStyles.None, CultureInfo.InvariantCulture, out var port) ? port
        : service.All(char.IsAsciiDigit) ? throw Violation.WrongType(who, service, "a port from 0 to 65535")
        : ListedPort(service, type == SocketType.Dgram ? "udp" : "tcp")
            ?? throw SchemeSocket.Failure(who, "unknown service", service);

    private static IPAddress[] Find(Who who, string host, LookupOptions options)
    {
        if (IPAddress.TryParse(host, out var address))
        {
            return [address];
        }

        if (host.Length == 0 || host.Contains('\0', StringComparison.Ordinal))
        {
            throw Violation.WrongType(who, host, "a host name");
        }

        try
        {
            return options.HasFlag(LookupOptions.NumericHost)
                ? throw SchemeSocket.Failure(who, "not a numeric address", host)
                : Dns.GetHostAddresses(host);
        }
        catch (Exception refusal) when (refusal is SocketException or ArgumentException)
        {
            throw SchemeSocket.Failure(who, $"cannot find the host: {refusal.Message}", host);
        }
    }

    // .NET has no getservbyname. Each line of the system's table is "NAME PORT/PROTOCOL ALIAS ...".
    private static int? ListedPort(string service, string protocol)
    {
        var table = OperatingSystem.IsWindows()
            ? Path.Join(Environment.SystemDirectory, "drivers", "etc", "services")
            : "/etc/services";
        foreach (var line in File.Exists(table) ? File.ReadLines(table) : [])
        {
            if (line.Split('#')[0].Split([' ', '\t', '/'], StringSplitOptions.RemoveEmptyEntries)
                    is [var name, var number, var kind, .. var aliases]
                && kind == protocol && (name == service || aliases.Contains(service))
                && ushort.TryParse(number, CultureInfo.InvariantCulture, out var port))
            {
                return port;
            }
        }

        return null;
    }
}
