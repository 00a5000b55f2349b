namespace Sickle.Tool.Output;

internal static class FileTrouble
{
    /// <summary>Whether the file system refused, as opposed to a fault in the tool.</summary>
    public static bool Is(Exception exception) => exception is IOException or UnauthorizedAccessException;
}
