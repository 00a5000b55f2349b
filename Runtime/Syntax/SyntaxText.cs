using System.Text;

namespace Sickle.Syntax;

/// <summary>
/// Prints the start of a form for a message. The limit on length also bounds the work and the recursion.
/// </summary>
internal static class SyntaxText
{
    public static string Brief(SyntaxObject syntax, int limit = 60) => Brief(new Value(syntax), limit);

    public static string Brief(Value form, int limit = 60)
    {
        var text = new StringBuilder();
        Append(text, form, limit);
        return text.Length > limit ? $"{text.ToString(0, limit).TrimEnd()}..." : text.ToString();
    }

    private static Value Unwrap(Value form) => form.Ref is SyntaxObject syntax ? syntax.Datum : form;

    private static void Append(StringBuilder text, Value form, int limit)
    {
        form = Unwrap(form);
        for (; form.Ref is Box box; form = Unwrap(box.Content))
        {
            if (text.Append("#&").Length > limit)
            {
                return;
            }
        }

        if (form.Ref is Value[] items)
        {
            text.Append('#');
            form = Pair.List(items.AsSpan(0, Math.Min(items.Length, limit)));
        }

        if (form.Ref is not Pair && !form.IsNil)
        {
            text.Append(form.ToString());
            return;
        }

        text.Append('(');
        for (var gap = ""; form.Ref is Pair pair && text.Length <= limit; form = Unwrap(pair.Cdr), gap = " ")
        {
            Append(text.Append(gap), pair.Car, limit);
        }

        if (!form.IsNil && text.Length <= limit)
        {
            Append(text.Append(" . "), form, limit);
        }

        text.Append(')');
    }
}
