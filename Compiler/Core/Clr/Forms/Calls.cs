using System.Reflection;
using Sickle.Compiler.Clr.Metadata;
using Sickle.Compiler.Clr.Resolution;
using Sickle.Compiler.Clr.Stubs;
using Sickle.Compiler.Expansion;

namespace Sickle.Compiler.Clr.Forms;

/// <summary>The overloads that a form chooses from.</summary>
/// <param name="Name">For messages.</param>
/// <param name="Methods">The type's own.</param>
internal sealed record MethodGroup(string Name, IEnumerable<MethodBase> Methods)
{
    /// <summary>Tried, with the receiver as their first argument, if none of the type's own methods fits.</summary>
    public IEnumerable<MethodBase> Extensions { get; init; } = [];

    public Type[]? TypeArguments { get; init; }
}

/// <summary>Expands the arguments of a call, and picks the overload that they fit.</summary>
internal sealed class Calls(ExpansionState state, TypeCatalog catalog, StaticTypes types)
{
    /// <summary>Expands an operand, unless it is a lambda expression.</summary>
    public Argument Operand(SyntaxObject form, int index)
    {
        if (form.Head is { IsIdentifier: true } head
            && state.MeaningOf(head.Resolve()) is CoreMeaning { Name: "lambda" }
            && form.ToList() is [_, var formals, _, ..] && formals.Split(out var rest) is { Length: var count })
        {
            return new Argument(index, form, null) { Arities = [rest is null ? count : ~count] };
        }

        var code = state.Expressions.Expand(form);
        return types.IsBroken(code) ? throw new ExpansionException(null) : types.Describe(index, form, code);
    }

    /// <summary>Expands a lambda expression, giving its parameters the types that the delegates agree on.</summary>
    public Argument Complete(Argument argument, IEnumerable<Type> delegates)
    {
        if (argument.Code is not null)
        {
            return argument;
        }

        var (form, parts) = (argument.Syntax, argument.Syntax.ToList()!);
        var signatures = delegates.Select(type => type.Signature()?.GetParameters() ?? []).ToList();
        var clause = state.Expressions.Binders.Clause(form, parts[1], parts.AsSpan(2), parameters =>
        {
            foreach (var (i, parameter) in parameters.Index())
            {
                if (signatures.Select(signature => signature.ElementAtOrDefault(i)?.ParameterType).Distinct().ToList()
                    is [{ } agreed])
                {
                    types.Declare(parameter, agreed);
                }
            }
        });
        return types.Describe(argument.Index, form, new Lambda(form.Span, null, [clause]));
    }

    public ForeignCall Finish(SyntaxObject form, string member, Step body, IEnumerable<Argument> operands) =>
        new(form.Span, new Stub(member, body, catalog), [.. operands.Select(operand => Complete(operand, []).Code!)]);

    /// <summary>Converts one operand to a type that leaves no choice, such as a field's.</summary>
    public (Argument Operand, Step Step) Pass(SyntaxObject form, int index, Type type)
    {
        var operand = Complete(Operand(form, index), [type]);
        return new Conversions(catalog).Find(operand, type) is { } conversion
            ? (operand, conversion.Step)
            : throw ClrErrors.Unusable(form, $"expected {Spelling.Of(type)}, but found {operand}");
    }

    public ForeignCall Invoke(SyntaxObject form, Target target, MethodGroup group, SyntaxObject[] operands)
    {
        List<Argument> all =
            [.. target.Operands, .. operands.Select((operand, i) => Operand(operand, target.Operands.Length + i))];
        var overloads = new Overloads(catalog, group.TypeArguments);
        var (methods, first) = (group.Methods.Where(Overloads.IsUsable).ToList(), target.Operands.Length);
        if (overloads.Applicable(methods, all[first..]).Count == 0)
        {
            var extensions = group.Extensions.Where(Overloads.IsUsable).ToList();
            if (overloads.Applicable(extensions, all).Count == 0)
            {
                throw NoOverload(form, group, all[first..], [.. methods, .. extensions]);
            }

            (methods, first) = (extensions, 0);
        }

        // What one lambda expression returns may settle the parameters of the next.
        for (var i = first; i < all.Count; i++)
        {
            all[i] = all[i].Code is null
                ? Complete(
                    all[i],
                    overloads.Applicable(methods, all[first..]).Select(match => match.Passed[i - first].Type))
                : all[i];
        }

        return Overloads.Best(overloads.Applicable(methods, all[first..])) switch
        {
            [var only] => Finish(
                form,
                group.Name,
                new Invoke(only.Method, only.Method.IsStatic ? null : target.ReceiverType, only.Steps),
                all),
            [] => throw NoOverload(form, group, all[first..], methods),
            var several => throw ClrErrors.AmbiguousCall(form, group.Name, all[first..], several),
        };
    }

    private static ExpansionException NoOverload(
        SyntaxObject form, MethodGroup group, List<Argument> arguments, List<MethodBase> methods)
    {
        if (methods.Count == 0)
        {
            return ClrErrors.Unusable(
                form,
                $"{group.Name} cannot be used from Scheme: "
                + "it needs a pointer, a span, or an assembly that is not referenced");
        }

        var parameters = methods.SelectMany(method => method.GetParameters()).ToList();
        var choice = arguments.Exists(argument => argument.Literal?.Ref is Symbol or Pair)
            ? parameters.Select(parameter => parameter.ParameterType.WithoutNullable())
                .FirstOrDefault(type => type.IsEnum)
            : null;
        var hint = choice is not null
            ? $"{Spelling.Of(choice)} has "
                + string.Join(", ", choice.GetFields().Where(field => field.IsLiteral).Select(field => field.Name))
            : methods.Find(method => method.IsGenericMethod) is { } generic
                ? $"type arguments must meet their constraints, and can be given as in ({generic.Name} TYPE)"
            : parameters.Exists(parameter => parameter.IsOutput())
                ? "leave out the out parameters, which come back as extra values"
            : null;
        return ClrErrors.NoOverload(form, group.Name, arguments, methods, hint);
    }
}
