using Sickle.Compiler.Diagnostics;

namespace Sickle.Compiler.Expansion;

/// <summary>The <c>library</c> and <c>top-level-program</c> forms that are given to <c>eval</c>.</summary>
internal static class EvaluatedUnits
{
    public static void DefineLibrary(ExpansionState state, SyntaxObject form)
    {
        var detached = Detach(form);
        var spelledOut = Pair.Cons(Symbol.Named("library"), new Value(detached.Tail!));
        if (!state.Host.DefineLibrary(new SyntaxObject(spelledOut, form.Span, isPlain: false)))
        {
            throw new ExpansionException(null);
        }
    }

    public static Call RunProgram(ExpansionState state, SyntaxObject form)
    {
        if (state.Unit is not null)
        {
            throw new ExpansionException(FormErrors.MisplacedProgram(form));
        }

        var forms = Shape.AtLeast(Detach(form), "(import ...) body ...", "an import form")[1..];
        var program = Expander.ExpandProgram(forms, form.Span.File, state.Host, state.Expressions.KeepsForms)
            ?? throw new ExpansionException(null);
        return new Call(form.Span, new Const(form.Span, new Value(state.Host.LoadProgram(program))), []);
    }

    /// <summary>A unit sees nothing of the environment around it.</summary>
    private static SyntaxObject Detach(SyntaxObject form) => form.Wrap?.Marks is null
        ? new(form.Datum, form.Span, form.IsPlain)
        : new(form.ToDatum(), form.Span, isPlain: true);
}
