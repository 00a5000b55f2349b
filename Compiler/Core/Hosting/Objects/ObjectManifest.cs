using Sickle.Compiler.Libraries;
using Sickle.Compiler.Libraries.Format;
using Sickle.Serialization;

namespace Sickle.Compiler.Hosting.Objects;

internal enum ObjectKind : byte
{
    Libraries,
    Program,
    TopLevel,
}

/// <summary>A form of the source.</summary>
/// <param name="Form">As a datum.</param>
/// <param name="Situation">When it runs: load, visit or revisit.</param>
/// <param name="Defines">The list of the variables that a compiled form defines.</param>
/// <param name="Thunk">Its place in the vector that the assembly's program gives; -1 if it has no code there.</param>
internal sealed record ObjectStep(Value Form, string Situation, Value Defines, int Thunk);

/// <summary>What makes an assembly part of an object file. docs/library-format.md gives the layout.</summary>
internal sealed record ObjectManifest(ObjectKind Kind, ImmutableArray<ObjectStep> Steps)
{
    public const string ResourceName = "Sickle.Object";

    /// <summary>The source files that it was made from, each with the fingerprint of its bytes.</summary>
    public ImmutableArray<(string Path, ulong Content)> Inputs { get; init; } = [];

    /// <summary>The libraries that it takes from other object files.</summary>
    public ImmutableArray<LibraryName> Needs { get; init; } = [];

    /// <summary>The user's libraries that its program imports.</summary>
    public ImmutableArray<LibraryName> Imports { get; init; } = [];

    /// <summary>The forms of the libraries that were compiled into it from no source file.</summary>
    public ImmutableArray<Value> Carried { get; init; } = [];

    public static ulong Fingerprint(byte[] content) => Fingerprints.Add(Fingerprints.Empty, content);

    /// <summary>Null if it is damaged.</summary>
    public static ObjectManifest? Decode(byte[] resource)
    {
        using var outer = new ArraySegment<byte>(resource).Open();
        if (resource.Length <= sizeof(ulong) || outer.ReadUInt64() != Fingerprint(resource[sizeof(ulong)..]))
        {
            return null;
        }

        return new((ObjectKind)outer.ReadByte(), outer.ReadList(ReadStep))
        {
            Inputs = outer.ReadList(() => (outer.ReadString(), outer.ReadUInt64())),
            Needs = outer.ReadList(outer.ReadName),
            Imports = outer.ReadList(outer.ReadName),
            Carried = [.. LiteralReader.Read(outer.ReadSection())],
        };

        ObjectStep ReadStep()
        {
            var data = LiteralReader.Read(outer.ReadSection());
            return new ObjectStep(data[0], outer.ReadString(), data[1], outer.ReadInt32());
        }
    }

    public byte[] Encode()
    {
        var literals = new LiteralWriter(ResourceName);
        var body = BinaryFormat.Encode(output =>
        {
            output.Write((byte)Kind);
            output.WriteList(Steps, step =>
            {
                output.WriteSection(literals.Write([step.Form, step.Defines]));
                output.Write(step.Situation);
                output.Write(step.Thunk);
            });
            output.WriteList(Inputs, input =>
            {
                output.Write(input.Path);
                output.Write(input.Content);
            });
            output.WriteList(Needs, output.WriteName);
            output.WriteList(Imports, output.WriteName);
            output.WriteSection(literals.Write(Carried));
        });
        return [.. BinaryFormat.Encode(output => output.Write(Fingerprint(body))), .. body];
    }
}
