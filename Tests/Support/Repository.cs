namespace Sickle.Tests.Support;

/// <summary>The checkout that the tests were built in.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string PathOf(params string[] parts) => Path.Join([Root, .. parts]);

    private static string FindRoot(string folder) =>
        File.Exists(Path.Join(folder, "Sickle.slnx")) ? folder : FindRoot(Directory.GetParent(folder).FullName);
}
