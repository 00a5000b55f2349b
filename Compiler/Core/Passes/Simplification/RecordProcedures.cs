using Sickle.Records;

namespace Sickle.Compiler.Passes.Simplification;

/// <summary>Gives the procedures of a constant record type the code that <c>define-record-type</c> would.</summary>
internal static class RecordProcedures
{
    private const string Library = "(sickle internal record-procedures)";

    /// <summary>Null for any other call, and for one that would raise.</summary>
    public static Lambda? Fold(Call call, PassContext context)
    {
        if (call is not
            {
                Callee: Ref { Variable: Global { Home.Key: Library, Key: var maker } },
                Arguments: [Const { Value.Ref: RecordType type } descriptor, .. var rest],
            })
        {
            return null;
        }

        var (at, record, value) = (call.At, new Variable("record"), new Variable("value"));
        var size = Constant(Value.Fixnum(type.Size));
        if (maker == "record-predicate" && rest.IsEmpty)
        {
            return Procedure([record], "$record-instance?", size);
        }

        if (rest is not [Const { Value: { IsFixnum: true, Bits: >= 0 } field }] || field.Bits >= type.Fields.Length)
        {
            return null;
        }

        var index = Constant(Value.Fixnum(type.Offset + field.Bits));
        var accessor = RecordInspection.AccessorName(Symbol.Intern(maker), descriptor.Value, field);
        return (maker, type.Fields[field.Bits]) switch
        {
            ("record-accessor", _) => Procedure([record], "$record-ref", index, size, Constant(new Value(accessor))),
            ("record-mutator", { IsMutable: true, Type: null }) => Procedure(
                [record, value],
                "$record-set!",
                [index, size, Constant(Symbol.Named($"{accessor}-set!")), new Ref(at, value)]),
            _ => null,
        };

        Const Constant(Value constant) => new(at, constant);

        Lambda Procedure(ImmutableArray<Variable> parameters, string primitive, params Expr[] operands) => new(
            at,
            null,
            [new(parameters, null, context.Primitive(at, primitive, [new Ref(at, record), descriptor, .. operands]))]);
    }
}
