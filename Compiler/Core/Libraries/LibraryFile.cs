using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using Sickle.Compiler.Diagnostics;
using Sickle.Compiler.Libraries.Format;

namespace Sickle.Compiler.Libraries;

/// <summary>The Scheme libraries in one assembly.</summary>
internal sealed class LibraryFile
{
    private readonly ArraySegment<byte> sources;

    private LibraryFile(string path, string assemblyName, byte[] resource)
    {
        (Path, AssemblyName) = (path, assemblyName);
        using var input = new ArraySegment<byte>(resource).Open();
        FormatVersion = input.ReadInt32();
        sources = FormatVersion <= CompiledNames.FormatVersion ? input.ReadSection() : default;
        if (FormatVersion == CompiledNames.FormatVersion)
        {
            Dependencies = input.ReadList(() =>
                new Dependency(input.ReadString(), input.ReadString(), input.ReadUInt64()));
            Libraries = input.ReadList(() => new CompiledLibrary(this, input));
        }
    }

    public string Path { get; }

    public string AssemblyName { get; }

    public int FormatVersion { get; }

    /// <summary>Empty if the format is an older one, whose libraries are rebuilt from <see cref="Sources"/>.</summary>
    public ImmutableArray<CompiledLibrary> Libraries { get; } = [];

    public ImmutableArray<Dependency> Dependencies { get; } = [];

    public ImmutableArray<(string Path, string Text)> Sources =>
        sources.Open() is var input ? input.ReadList(() => (input.ReadString(), input.ReadString())) : [];

    /// <summary>The assembly, if this process was already running it.</summary>
    public Assembly? Loaded { get; private init; }

    /// <summary>The whole file, if it was read from disk.</summary>
    public byte[]? Image { get; private init; }

    public ILibraryLinker? Linker { get; set; }

    /// <summary>Null if it holds no Scheme libraries.</summary>
    public static LibraryFile? Of(Assembly assembly)
    {
        using var stream = assembly.IsDynamic ? null : assembly.GetManifestResourceStream(BinaryFormat.ResourceName);
        if (stream is null)
        {
            return null;
        }

        var resource = new byte[stream.Length];
        stream.ReadExactly(resource);
        return new LibraryFile(assembly.Location, assembly.GetName().Name!, resource) { Loaded = assembly };
    }

    /// <summary>Reads a compiled library without loading it. Null means that a diagnostic has been reported.</summary>
    public static LibraryFile? Open(string path, DiagnosticBag diagnostics)
    {
        try
        {
            return Read(path, File.ReadAllBytes(path), diagnostics, mayBeForeign: false);
        }
        catch (Exception failure) when (InputErrors.IsFileFailure(failure))
        {
            diagnostics.Report(InputErrors.Unreadable(InputErrors.Whole(path), path, failure));
            return null;
        }
    }

    /// <summary>
    /// As <see cref="Open"/>; with <paramref name="mayBeForeign"/>, another .NET assembly is null and no error.
    /// </summary>
    public static LibraryFile? Read(string path, byte[] image, DiagnosticBag diagnostics, bool mayBeForeign)
    {
        Diagnostic? problem;
        try
        {
            var (name, resource) = Extract(image, BinaryFormat.ResourceName);
            var file = resource is null ? null : new LibraryFile(path, name, Checked(resource)) { Image = image };
            if (file?.FormatVersion <= CompiledNames.FormatVersion)
            {
                return file;
            }

            problem = file is not null ? InputErrors.TooNew(path, file.FormatVersion)
                : mayBeForeign ? null
                : InputErrors.NoLibraries(path);
        }
        catch (Exception failure)
            when (failure is BadImageFormatException or IOException or ArgumentException or InvalidOperationException
                or FormatException or OverflowException)
        {
            problem = image is [(byte)'M', (byte)'Z', ..] && failure is not InvalidOperationException
                ? InputErrors.Damaged(path)
                : InputErrors.NotAnAssembly(path);
        }

        if (problem is not null)
        {
            diagnostics.Report(problem);
        }

        return null;
    }

    /// <summary>Another resource of an image that has been read.</summary>
    public static byte[]? ResourceOf(byte[] image, string resourceName) => Extract(image, resourceName).Resource;

    private static (string Name, byte[]? Resource) Extract(byte[] image, string resourceName)
    {
        using var reader = new PEReader(new MemoryStream(image));
        if (reader.PEHeaders.SectionHeaders.Any(section =>
            (long)section.PointerToRawData + section.SizeOfRawData > image.Length))
        {
            throw new BadImageFormatException();
        }

        var metadata = reader.GetMetadataReader();
        var name = metadata.GetString(metadata.GetAssemblyDefinition().Name);
        foreach (var resource in metadata.ManifestResources.Select(metadata.GetManifestResource))
        {
            if (resource.Implementation.IsNil && metadata.StringComparer.Equals(resource.Name, resourceName))
            {
                var start = reader.PEHeaders.CorHeader!.ResourcesDirectory.RelativeVirtualAddress
                    + (int)resource.Offset;
                var blob = reader.GetSectionData(start).GetReader();
                return (name, blob.ReadBytes(blob.ReadInt32()));
            }
        }

        return (name, null);
    }

    // Parts are decoded lazily, far from here, so damage is looked for up front.
    private static byte[] Checked(byte[] resource) =>
        resource.Length > 12 && (BitConverter.ToInt32(resource) > CompiledNames.FormatVersion
            || BitConverter.ToUInt64(resource.AsSpan(^8..))
                == Fingerprints.Add(Fingerprints.Empty, resource.AsSpan(..^8)))
            ? resource
            : throw new BadImageFormatException();
}
