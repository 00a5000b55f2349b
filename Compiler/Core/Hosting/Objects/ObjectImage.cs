using System.Reflection.PortableExecutable;
using Sickle.Compiler.Diagnostics;
using Sickle.Compiler.Libraries;

namespace Sickle.Compiler.Hosting.Objects;

/// <summary>One assembly of an object file, which holds any number of them end to end.</summary>
internal sealed record ObjectImage(string Path, byte[] Bytes, ObjectManifest Manifest)
{
    public const string AssemblyPrefix = "Sickle.Object.";

    /// <summary>A source file that has gone does not count.</summary>
    public bool HasChangedInputs => Manifest.Inputs.Any(input =>
        ContentOf(input.Path) is { } now && ObjectManifest.Fingerprint(now) != input.Content);

    /// <summary>A script's first line may come before the first assembly.</summary>
    public static bool IsObjectFile(ReadOnlySpan<byte> bytes) =>
        WithoutScriptLine(bytes) is [(byte)'M', (byte)'Z', 0x90, 0, ..];

    /// <summary>Null, with the reason, if the file is not whole or not for this compiler.</summary>
    public static List<ObjectImage>? ReadAll(string path, ReadOnlySpan<byte> bytes, out string problem)
    {
        List<ObjectImage> images = [];
        problem = "";
        for (bytes = WithoutScriptLine(bytes); !bytes.IsEmpty; bytes = WithoutScriptLine(bytes))
        {
            var image = bytes[..LengthOfFirst(bytes)].ToArray();
            var diagnostics = new DiagnosticBag();
            var file = LibraryFile.Read(path, image, diagnostics, mayBeForeign: false);
            var resource = file is null ? null : LibraryFile.ResourceOf(image, ObjectManifest.ResourceName);
            var manifest = resource is null || file!.FormatVersion != CompiledNames.FormatVersion
                ? null
                : ObjectManifest.Decode(resource);
            if (manifest is null)
            {
                problem = file is null ? diagnostics.Items[0].Message
                    : resource is null ? $"'{path}' is an assembly, but not an object file"
                    : $"'{path}' is damaged, or was made by an older Sickle; compile it again";
                return null;
            }

            images.Add(new ObjectImage(path, image, manifest));
            bytes = bytes[image.Length..];
        }

        return images;
    }

    /// <summary>Null if there is no such object file. Chez Scheme's own have the same names.</summary>
    public static List<ObjectImage>? TryRead(string? path) =>
        ContentOf(path) is { } bytes && IsObjectFile(bytes) ? ReadAll(path!, bytes, out _) : null;

    /// <summary>Whether the images were made from this source, and none of their inputs has changed.</summary>
    public static bool AreCurrent(List<ObjectImage> images, string source) => ContentOf(source) is { } text
        && images[0].Manifest.Inputs.Select(input => input.Content).Contains(ObjectManifest.Fingerprint(text))
        && File.GetLastWriteTimeUtc(source) <= File.GetLastWriteTimeUtc(images[0].Path)
        && !images.Exists(image => image.HasChangedInputs);

    public static byte[]? ContentOf(string? path)
    {
        try
        {
            return File.Exists(path) ? File.ReadAllBytes(path) : null;
        }
        catch (Exception failure) when (InputErrors.IsFileFailure(failure))
        {
            return null;
        }
    }

    /// <summary>A fresh reading, because a file belongs to one set of libraries.</summary>
    public LibraryFile Open() => LibraryFile.Read(Path, Bytes, new DiagnosticBag(), mayBeForeign: false)!;

    private static ReadOnlySpan<byte> WithoutScriptLine(ReadOnlySpan<byte> bytes) =>
        bytes is [(byte)'#', (byte)'!', (byte)'/' or (byte)' ', ..] ? bytes[(bytes.IndexOf((byte)'\n') + 1)..] : bytes;

    private static int LengthOfFirst(ReadOnlySpan<byte> bytes)
    {
        try
        {
            var end = new PEHeaders(new MemoryStream(bytes.ToArray())).SectionHeaders
                .Max(section => (long)section.PointerToRawData + section.SizeOfRawData);
            return (int)Math.Clamp(end, 1, bytes.Length);
        }
        catch (Exception failure) when (failure is BadImageFormatException or InvalidOperationException)
        {
            // The reader of libraries says what is wrong with it.
            return bytes.Length;
        }
    }
}
