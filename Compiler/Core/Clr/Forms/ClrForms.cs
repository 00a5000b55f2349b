using Sickle.Compiler.Clr.Metadata;
using Sickle.Compiler.Clr.Stubs;
using Sickle.Compiler.Expansion;

namespace Sickle.Compiler.Clr.Forms;

/// <summary>The core forms of (sickle clr). An expansion makes this when it meets the first of them.</summary>
internal sealed class ClrForms
{
    private readonly TypeCatalog catalog;
    private readonly TypeSyntax syntax;
    private readonly Calls calls;
    private readonly MemberForms members;

    public ClrForms(ExpansionState state)
    {
        catalog = state.Host.ClrTypes;
        Types = new StaticTypes(state, catalog);
        syntax = new TypeSyntax(state, catalog);
        calls = new Calls(state, catalog, Types);
        members = new MemberForms(catalog, syntax, calls);
    }

    public StaticTypes Types { get; }

    public Expr Expand(string name, SyntaxObject form)
    {
        try
        {
            return Dispatch(name, form);
        }
        catch (Exception failure) when (failure is IOException or TypeLoadException or BadImageFormatException)
        {
            throw ClrErrors.MissingAssembly(form, failure);
        }
    }

    private Expr Dispatch(string name, SyntaxObject form) => name switch
    {
        "clr-new" => New(form),
        "clr-call" => members.Call(form),
        "clr-ref" or "clr-set!" => members.Access(form, assigns: name == "clr-set!"),
        "clr-item" or "clr-item-set!" => members.Item(form, assigns: name == "clr-item-set!"),
        "clr-add-handler!" or "clr-remove-handler!" => members.Handler(form, adds: name == "clr-add-handler!"),
        "clr-as" or "clr-is?" => CastOrTest(form, name),
        "clr-null" => Null(form),
        "clr-typeof" => calls.Finish(
            form,
            name,
            new TypeObject(syntax.Parse(Shape.Parts(form, "type", 1, "a type")[1]), catalog[typeof(Type)]),
            []),
        "$clr-enumerator" => members.Enumerator(form),
        _ => throw new UnreachableException($"no core form {name}"),
    };

    private ForeignCall New(SyntaxObject form)
    {
        var parts = Shape.AtLeast(form, "type argument ...", "a type");
        var type = syntax.ParseStorable(parts[1]);
        if (type.IsArray)
        {
            var (length, step) = calls.Pass(
                Shape.Parts(form, "(array type) length", 2, "a type", "a length")[2], 0, catalog[typeof(int)]);
            return calls.Finish(form, Spelling.Name(type), new NewArray(type, step, []), [length]);
        }

        if (type.IsValueType && parts.Length == 2 && type.GetConstructor([]) is null)
        {
            return calls.Finish(form, Spelling.Name(type), new Constant(type, null), []);
        }

        return type.Signature() is not null
            ? throw ClrErrors.Unusable(
                parts[1], "a delegate has no constructor to call", $"write (clr-as {Spelling.Of(type)} PROCEDURE)")
            : type.IsAbstract || type.GetConstructors().Length == 0
            ? throw ClrErrors.Unusable(
                parts[1],
                $"{Spelling.Of(type)} {(type.IsAbstract ? "is abstract or static" : "has no public constructor")}")
            : calls.Invoke(
                form, new Target(type, null), new MethodGroup(Spelling.Name(type), type.GetConstructors()), parts[2..]);
    }

    private ForeignCall CastOrTest(SyntaxObject form, string name)
    {
        var parts = Shape.Parts(form, "type expression", 2, "a type", "an expression");
        var type = syntax.ParseStorable(parts[1]);
        var operand = calls.Complete(calls.Operand(parts[2], 0), [type]);
        var body = name == "clr-is?" ? new TypeTest(type, catalog[typeof(bool)])
            : new Resolution.Conversions(catalog).Find(operand, type)?.Step is Invoke byOperator ? byOperator
            : (Step)new Converted(0, type);
        return calls.Finish(form, name, body, [operand]);
    }

    private Const Null(SyntaxObject form)
    {
        var type = Shape.Parts(form, "[type]", 1) is [_, var given] ? syntax.ParseStorable(given) : null;
        return type is null || type.AllowsNull()
            ? Types.Null(form.Span, type)
            : throw ClrErrors.Unusable(
                form, $"{Spelling.Of(type)} has no null", $"(clr-new {Spelling.Of(type)}) is its default value");
    }
}
