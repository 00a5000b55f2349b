using System.Runtime.CompilerServices;

namespace Sickle.CompilerServices;

/// <summary>
/// Type tests for the arrays of numbers. They compare exact types, because a cast to such an array calls a helper,
/// and lets other arrays with elements of the same size through.
/// </summary>
internal static class ArrayTests
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsBytevector(object? candidate) => candidate is not null
        && (candidate.GetType() == typeof(byte[]) || candidate.GetType() == typeof(ImmutableOctet[]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsFxvector(object? candidate) => candidate is not null && candidate.GetType() == typeof(long[]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsFlvector(object? candidate) =>
        candidate is not null && candidate.GetType() == typeof(double[]);

    /// <summary>The name of the test for a type, if it has one.</summary>
    public static string? For(Type type) =>
        type == typeof(byte[]) ? nameof(IsBytevector)
        : type == typeof(long[]) ? nameof(IsFxvector)
        : type == typeof(double[]) ? nameof(IsFlvector)
        : null;
}
