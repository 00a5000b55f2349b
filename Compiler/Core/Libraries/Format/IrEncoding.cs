using Sickle.Serialization;

namespace Sickle.Compiler.Libraries.Format;

/// <summary>Stores transformers, and the small expressions that other libraries inline. Spans are left out.</summary>
internal static class IrEncoding
{
    private enum Node : byte
    {
        Const,
        Ref,
        Assign,
        If,
        Seq,
        Lambda,
        Call,
        PrimCall,
        Let,
        Fix,
        Letrec,
    }

    public static void Write(BinaryWriter destination, Expr root, LiteralWriter literals)
    {
        List<Value> constants = [];
        Dictionary<Variable, int> locals = [];
        BinaryWriter output = null!;
        var code = BinaryFormat.Encode(writer =>
        {
            output = writer;
            WriteExpr(root);
        });
        destination.WriteSection(literals.Write(constants));
        destination.Write(code);

        // 0 is a global; the first mention of a local gives its name.
        void WriteVariable(Variable variable)
        {
            var isNew = variable is not Global && locals.TryAdd(variable, locals.Count + 1);
            output.Write7BitEncodedInt(locals.GetValueOrDefault(variable));
            if (variable is Global global)
            {
                output.Write(global.Home.Key);
                output.Write(global.Key);
            }
            else if (isNew)
            {
                output.Write(variable.Name);
                output.Write(variable.IsAssigned);
            }
        }

        void WriteExpr(Expr expr)
        {
            output.Write((byte)Enum.Parse<Node>(expr.GetType().Name));
            switch (expr)
            {
                case Const e:
                    output.Write7BitEncodedInt(constants.Count);
                    constants.Add(e.Value);
                    break;
                case Ref or Assign:
                    WriteVariable(expr.UsedVariable()!);
                    break;
                case Seq or Call:
                    output.Write7BitEncodedInt(((expr as Seq)?.Effects ?? ((Call)expr).Arguments).Length);
                    break;
                case PrimCall e:
                    output.Write(e.Method.DeclaredName);
                    output.Write7BitEncodedInt(e.Arguments.Length);
                    break;
                case Scope:
                    output.WriteList(expr.BoundVariables(), WriteVariable);
                    break;
                case Lambda e:
                    output.Write(e.Name ?? "");
                    output.WriteList(e.Clauses, clause =>
                    {
                        output.Write(clause.Rest is not null);
                        output.WriteList(clause.Variables, WriteVariable);
                    });
                    break;
                default:
                    break;
            }

            expr.ForEachChild((child, _) => WriteExpr(child));
        }
    }

    /// <param name="input">At the start of what <see cref="Write"/> wrote.</param>
    /// <param name="findGlobal">Given the keys of a library and of one of its variables.</param>
    public static Expr Read(BinaryReader input, Func<string, string, Global> findGlobal)
    {
        var at = SourceSpan.None;
        var constants = LiteralReader.Read(input.ReadSection());
        List<Variable> locals = [];
        return ReadExpr();

        Variable ReadVariable()
        {
            var number = input.Read7BitEncodedInt();
            if (number > locals.Count)
            {
                locals.Add(new Variable(input.ReadString()) { IsAssigned = input.ReadBoolean() });
            }

            return number == 0 ? findGlobal(input.ReadString(), input.ReadString()) : locals[number - 1];
        }

        ImmutableArray<Binding> ReadBindings() =>
            [.. input.ReadList(ReadVariable).Select(variable => new Binding(variable, ReadExpr()))];

        Clause ReadFormals() => (input.ReadBoolean(), input.ReadList(ReadVariable)) switch
        {
            (true, var variables) => new Clause(variables[..^1], variables[^1], Make.Void(at)),
            (false, var variables) => new Clause(variables, null, Make.Void(at)),
        };

        Expr ReadExpr() => StackGuard.IsLow ? StackGuard.OnFreshStack(0, _ => ReadNode()) : ReadNode();

        Expr ReadNode()
        {
            switch ((Node)input.ReadByte())
            {
                case Node.Const:
                    return new Const(at, constants[input.Read7BitEncodedInt()]);
                case Node.Ref:
                    return new Ref(at, ReadVariable());
                case Node.Assign:
                    return new Assign(at, ReadVariable(), ReadExpr());
                case Node.If:
                    return new If(at, ReadExpr(), ReadExpr(), ReadExpr());
                case Node.Seq:
                    return new Seq(at, input.ReadList(ReadExpr), ReadExpr());
                case Node.Call:
                    var count = input.Read7BitEncodedInt();
                    return new Call(at, ReadExpr(), [.. Enumerable.Range(0, count).Select(_ => ReadExpr())]);
                case Node.PrimCall:
                    var primitive = findGlobal(Library.CoreKey, input.ReadString()).Known.Primitive!;
                    var arguments = input.ReadList(ReadExpr);
                    return new PrimCall(at, primitive.For(arguments.Length)!, arguments);
                case Node.Let:
                    return new Let(at, ReadBindings(), ReadExpr());
                case Node.Fix:
                    return new Fix(at, ReadBindings(), ReadExpr());
                case Node.Letrec:
                    return new Letrec(at, ReadBindings(), ReadExpr());
                default:
                    var name = input.ReadString();
                    return new Lambda(at, name.Length == 0 ? null : name, input.ReadList(ReadFormals))
                        .MapBodies(_ => ReadExpr());
            }
        }
    }
}
