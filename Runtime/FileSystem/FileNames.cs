namespace Sickle.FileSystem;

/// <summary>Takes paths apart as text, without looking at any file.</summary>
internal static class FileNames
{
    /// <summary>Replaces a first component of <c>~</c> with the home directory.</summary>
    public static string Expand(string path) =>
        path is ['~', ..] && (path.Length == 1 || IsSeparator(path[1])) && Home() is { Length: > 0 } home
            ? home + path[1..]
            : path;

    [Primitive("directory-separator")]
    public static CodePoint Separator() => (CodePoint)Path.DirectorySeparatorChar;

    [Primitive("directory-separator?")]
    public static bool IsSeparatorCharacter(CodePoint character) => IsSeparator((int)character);

    [Primitive("path-absolute?")]
    public static bool IsAbsolute(SchemeString path) =>
        path.Chars is ['~', ..] || (BaseLength(path.Chars) is > 0 and var end
            && (IsSeparator(path.Chars[0]) || IsSeparator(path.Chars[end - 1])));

    [Primitive("path-first")]
    public static SchemeString First(SchemeString path) => new(path.Chars[..FirstLength(path.Chars)]);

    [Primitive("path-rest")]
    public static SchemeString Rest(SchemeString path)
    {
        var start = FirstLength(path.Chars);
        while (start < path.Chars.Length && IsSeparator(path.Chars[start]))
        {
            start++;
        }

        return new(path.Chars[start..]);
    }

    [Primitive("path-last")]
    public static SchemeString Last(SchemeString path) => new(path.Chars[LastStart(path.Chars)..]);

    [Primitive("path-parent")]
    public static SchemeString Parent(SchemeString path)
    {
        var (least, end) = (BaseLength(path.Chars), LastStart(path.Chars));
        while (end > least && IsSeparator(path.Chars[end - 1]))
        {
            end--;
        }

        return new(path.Chars[..end]);
    }

    [Primitive("path-root")]
    public static SchemeString Root(SchemeString path) => new(path.Chars[..RootLength(path.Chars)]);

    [Primitive("path-extension")]
    public static SchemeString Extension(SchemeString path) =>
        new(path.Chars[Math.Min(RootLength(path.Chars) + 1, path.Chars.Length)..]);

    [Primitive("path-build")]
    public static SchemeString Build(SchemeString directory, SchemeString path) =>
        directory.Chars.Length == 0 || IsSeparator(directory.Chars[^1])
            ? new([.. directory.Chars, .. path.Chars])
            : new([.. directory.Chars, '/', .. path.Chars]);

    private static string Home() => Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);

    private static bool IsSeparator(int character) =>
        character == '/' || (character == '\\' && OperatingSystem.IsWindows());

    private static int NextSeparator(int[] path, int start) =>
        Array.FindIndex(path, start, IsSeparator) is >= 0 and var index ? index : path.Length;

    /// <summary>The length of a leading root, drive, share, home directory, <c>.</c> or <c>..</c>.</summary>
    private static int BaseLength(int[] path) => path switch
    {
        [>= 'a' and <= 'z' or >= 'A' and <= 'Z', ':', ..] when OperatingSystem.IsWindows() =>
            path.Length > 2 && IsSeparator(path[2]) ? 3 : 2,
        [var first, var second, ..] when OperatingSystem.IsWindows() && IsSeparator(first) && IsSeparator(second) =>
            NextSeparator(path, 2),
        [var first, ..] when IsSeparator(first) => 1,
        _ => NextSeparator(path, 0) is var end && path.AsSpan(0, end) is ['~', ..] or ['.'] or ['.', '.'] ? end : 0,
    };

    private static int FirstLength(int[] path) =>
        BaseLength(path) is > 0 and var length ? length : Math.Max(Array.FindIndex(path, IsSeparator), 0);

    private static int LastStart(int[] path) => Math.Max(BaseLength(path), Array.FindLastIndex(path, IsSeparator) + 1);

    private static int RootLength(int[] path)
    {
        var start = LastStart(path);
        var dot = Array.LastIndexOf(path, '.');
        return dot < start || path.AsSpan(start) is ['.'] or ['.', '.'] ? path.Length : dot;
    }
}
