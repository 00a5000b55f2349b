using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace Sickle.Compiler.Hosting;

internal enum CodeLifetime
{
    /// <summary>Never collected.</summary>
    Lasting,

    /// <summary>Collectible, but kept by a cache, so it must not pin short-lived code.</summary>
    Shared,

    /// <summary>Collectible.</summary>
    Passing,
}

/// <summary>
/// Loads generated assemblies so that they can be collected. A load context roots its code until it is told to unload,
/// and is itself a root from then until that code is gone, so it refers to the compiler only weakly.
/// </summary>
/// <param name="resolve">Finds the assembly of a name that generated code refers to.</param>
internal sealed class CodeLoader(Func<string, Assembly?> resolve)
{
    /// <summary>A load context is the unit of unloading, and too costly to make for each expression.</summary>
    private const int AssembliesPerContext = 64;

    /// <summary>The JIT may need to resolve a name for as long as an assembly lives.</summary>
    private static readonly ConditionalWeakTable<Assembly, Func<string, Assembly?>> Resolvers = [];

    private readonly Lease ownLease = new();
    private WeakReference<Lease>? lent;
    private LoadContext? lasting;

    /// <summary>Under a lease even libraries are collectible, at some cost in speed.</summary>
    public CodeLifetime LibraryLifetime => lent is null ? CodeLifetime.Lasting : CodeLifetime.Shared;

    public AssemblyLoadContext Lasting => LazyInitializer.EnsureInitialized(ref lasting, () => new(resolve, false));

    /// <summary>From now on, nothing outlives both the lease and the last reference to it.</summary>
    public void Lend(Lease lease) => lent = new WeakReference<Lease>(lease);

    public Assembly Load(byte[] image, CodeLifetime lifetime)
    {
        using var stream = new MemoryStream(image);
        if (lifetime == CodeLifetime.Lasting)
        {
            return Lasting.LoadFromStream(stream);
        }

        var lease = lent is null ? ownLease : lent.TryGetTarget(out var live) ? live : null;
        var batch = lifetime == CodeLifetime.Shared ? lease?.Shared : lease?.Passing;
        var context = batch?.Context ?? new LoadContext(resolve, isCollectible: true);
        var assembly = context.LoadFromStream(stream);
        Resolvers.Add(assembly, resolve);
        batch?.Context = context;
        if (batch is null || ++batch.Loaded % AssembliesPerContext == 0)
        {
            // Its code stays for as long as anything refers to it.
            batch?.Context = null;
            context.Unload();
        }

        GC.KeepAlive(lease);
        return assembly;
    }

    /// <summary>Keeps load contexts open for more assemblies.</summary>
    internal sealed class Lease
    {
        ~Lease()
        {
            Shared.Context?.Unload();
            Passing.Context?.Unload();
        }

        public Batch Shared { get; } = new();

        public Batch Passing { get; } = new();
    }

    internal sealed class Batch
    {
        public AssemblyLoadContext? Context { get; set; }

        public long Loaded { get; set; }
    }

    /// <summary>Tells the collector of a batch's native memory, which only a full collection gives back.</summary>
    private sealed class NativeWeight
    {
        private const long Bytes = 2 << 20;

        public NativeWeight() => GC.AddMemoryPressure(Bytes);

        ~NativeWeight() => GC.RemoveMemoryPressure(Bytes);
    }

    private sealed class LoadContext(Func<string, Assembly?> resolve, bool isCollectible)
        : AssemblyLoadContext("Sickle", isCollectible)
    {
        private readonly WeakReference<Func<string, Assembly?>> resolver = new(resolve, trackResurrection: true);

        // Code that is never collected needs its resolver for good.
        public object Root { get; } = isCollectible ? new NativeWeight() : resolve;

        protected override Assembly? Load(AssemblyName assemblyName) =>
            resolver.TryGetTarget(out var find) ? find(assemblyName.Name!) : null;
    }
}
