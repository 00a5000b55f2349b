namespace Sickle.Tool;

/// <summary>The tool's own exit statuses. A program that runs chooses its own.</summary>
internal static class ExitStatus
{
    public const int Success = 0;
    public const int CompileError = 1;
    public const int WrongUsage = 2;
}
