namespace Sickle.Values;

/// <summary>
/// A Scheme character: a Unicode scalar value. An enum, because IL then handles it as a bare integer.
/// </summary>
internal enum CodePoint;
