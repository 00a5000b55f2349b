using System.Text;

namespace Sickle.Compiler.Facade.Writing;

/// <summary>Writes the documentation file that editors show for the C# classes.</summary>
/// <remarks>Its shape is fixed, and writing it as text spares every <c>sickle run</c> loading System.Xml.</remarks>
internal static class XmlDocs
{
    public static string Write(string assemblyName, IEnumerable<FacadeClass> classes)
    {
        var xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<doc>\n");
        xml.Append("  <assembly><name>").Append(Escape(assemblyName)).Append("</name></assembly>\n  <members>\n");
        foreach (var type in classes)
        {
            var name = type.FullName();
            Add(xml, $"T:{name}", type.Documentation ?? new([], "Holds the classes of Scheme libraries."));
            if (type is RecordClass)
            {
                var cast = new Documentation(
                    [], "A view of the record. Throws InvalidCastException if it is of another type.");
                Add(xml, $"M:{name}.op_Explicit({HostType.Untyped.Id})~{name}", cast);
            }

            type.Members.ForEach(member => Add(xml, IdOf(name, member), member.Documentation));
        }

        return xml.Append("  </members>\n</doc>\n").ToString();
    }

    private static string IdOf(string type, Member member) => member switch
    {
        Method method => $"M:{type}.{method.Name}{method.Signature.Id}",
        Constructor constructor => $"M:{type}.#ctor{constructor.Signature.Id}",
        _ => $"P:{type}.{member.Name}",
    };

    private static void Add(StringBuilder xml, string id, Documentation documentation)
    {
        var paragraphs = documentation.Comment.Add(documentation.Origin);
        xml.Append("    <member name=\"").Append(id).Append("\">\n");
        xml.Append("      <summary>").Append(Escape(paragraphs[0])).Append("</summary>\n");
        if (paragraphs.Length > 1)
        {
            var remarks = paragraphs.Skip(1).Select(paragraph => $"<para>{Escape(paragraph)}</para>");
            xml.Append("      <remarks>").AppendJoin("", remarks).Append("</remarks>\n");
        }

        xml.Append("    </member>\n");
    }

    private static string Escape(string text) => string.Concat(text.Select(character => character switch
    {
        '<' => "&lt;",
        '>' => "&gt;",
        '&' => "&amp;",
        < ' ' or '\ufffe' or '\uffff' => " ",
        _ => character.ToString(),
    }));
}
