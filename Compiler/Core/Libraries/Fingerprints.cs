using System.Runtime.InteropServices;

namespace Sickle.Compiler.Libraries;

/// <summary>
/// 64-bit FNV-1a. It tells versions of honest input apart, without the start-up cost of a cryptographic hash.
/// </summary>
internal static class Fingerprints
{
    public const ulong Empty = 14695981039346656037;

    public static ulong Add(ulong hash, ReadOnlySpan<byte> bytes)
    {
        foreach (var next in bytes)
        {
            hash = (hash ^ next) * 1099511628211;
        }

        return hash;
    }

    public static ulong Add(ulong hash, string text) => Add(hash, MemoryMarshal.AsBytes(text.AsSpan()));

    public static ulong Add(ulong hash, ulong number) => Add(hash, BitConverter.GetBytes(number));
}
