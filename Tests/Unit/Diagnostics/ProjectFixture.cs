namespace Sickle.Tests.Unit.Diagnostics;

/// <summary>Gives each test a project.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public abstract class ProjectFixture : IDisposable
{
    private protected Project Project { get; } = new();

    public void Dispose()
    {
        Project.Dispose();
        GC.SuppressFinalize(this);
    }
}
