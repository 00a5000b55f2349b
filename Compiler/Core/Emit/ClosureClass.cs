using Mono.Cecil;
using Mono.Cecil.Cil;
using Sickle.Compiler.Emit.Il;
using Sickle.Compiler.Planning;
using Code = Sickle.Compiler.Emit.Il.Code;

namespace Sickle.Compiler.Emit;

/// <summary>
/// The subclass of <see cref="Procedure"/> for one lambda: its captured variables and its virtual entries.
/// </summary>
internal sealed class ClosureClass
{
    public const string SingletonName = "Instance";

    private const MethodAttributes Override =
        MethodAttributes.Assembly | MethodAttributes.Virtual | MethodAttributes.Final | MethodAttributes.HideBySig;

    private const MethodAttributes Special =
        MethodAttributes.SpecialName | MethodAttributes.RTSpecialName | MethodAttributes.Assembly;

    private readonly ProcedurePlan plan;
    private readonly Imports imports;
    private readonly TypeDefinition type;
    private readonly MethodDefinition?[] clauses;

    /// <param name="plan">The lambda.</param>
    /// <param name="type">An empty class, with its singleton field if the lambda captures nothing.</param>
    /// <param name="kinds">For the fields.</param>
    /// <param name="imports">The module's references.</param>
    public ClosureClass(ProcedurePlan plan, TypeDefinition type, Kinds kinds, Imports imports)
    {
        (this.plan, this.type, this.imports) = (plan, type, imports);
        clauses = new MethodDefinition?[plan.Lambda.Clauses.Length];
        Fields = [.. plan.Captures.Select((variable, i) =>
            new FieldDefinition(
                UnitSymbols.ClauseName(variable.Name, i), FieldAttributes.Assembly, imports[kinds.Of(variable)]))];
        Array.ForEach(Fields, type.Fields.Add);
        Constructor = AddMethod(".ctor", Special, typeof(void), []);
        new Code(imports).Emit(OpCodes.Ldarg_0).Emit(OpCodes.Call, imports.Constructor(typeof(Procedure)))
            .Emit(OpCodes.Ret).WriteTo(Constructor);
        if (Fields.Length == 0)
        {
            new Code(imports).Emit(OpCodes.Newobj, Constructor).Emit(OpCodes.Stsfld, type.Fields[0]).Emit(OpCodes.Ret)
                .WriteTo(AddMethod(".cctor", Special | MethodAttributes.Static, typeof(void), []));
        }

        var name = plan.Lambda.Name is { } declared ? Primitive.DisplayName(declared) : null;
        type.CustomAttributes.Add(Attributes.Create(
            imports.Constructor(typeof(ProcedureInfoAttribute)), name, plan.Lambda.Arities.ToArray(),
            ResultCounts.IsAlwaysOne(plan.Lambda)));
        if (plan.Lambda.Source is { } source)
        {
            type.CustomAttributes.Add(
                Attributes.Create(imports.Constructor(typeof(Repl.ProcedureSourceAttribute)), source.Text));
        }
    }

    public FieldDefinition[] Fields { get; }

    public MethodDefinition Constructor { get; }

    public Operand Singleton => new StaticOperand(type.Fields[0], typeof(Procedure));

    public static string EntryName(int count) =>
        count <= Procedure.DirectArguments ? $"Invoke{count}" : nameof(Procedure.InvokeMany);

    public static FieldDefinition DeclareSingleton(TypeDefinition type, Imports imports)
    {
        const FieldAttributes Flags = FieldAttributes.Assembly | FieldAttributes.Static | FieldAttributes.InitOnly;
        type.Fields.Add(new FieldDefinition(SingletonName, Flags, imports[typeof(Procedure)]));
        return type.Fields[0];
    }

    /// <summary>The instance method of a clause. Where it can, it is the virtual entry itself.</summary>
    public MethodDefinition Clause(int index)
    {
        if (clauses[index] is null)
        {
            var clause = plan.Lambda.Clauses[index];
            var name = UnitSymbols.ClauseName(plan.Name, index);
            var flags = HasEntry(clause) ? Override | MethodAttributes.NewSlot : MethodAttributes.Assembly;
            clauses[index] = AddMethod(name, flags, typeof(Value), Signature(clause.Variables.Length));
            if (HasEntry(clause))
            {
                clauses[index]!.Overrides.Add(imports.Method(typeof(Procedure), EntryName(clause.Arity)));
            }
        }

        return clauses[index]!;
    }

    /// <summary>Adds the entries that are not clauses themselves.</summary>
    public void AddEntries(Func<int, MethodReference> methodOf)
    {
        var many = new Code(imports);
        var arguments = many.Parameter(typeof(ReadOnlySpan<Value>), 2);
        foreach (var (index, clause) in plan.Lambda.Clauses.Index())
        {
            if (!HasEntry(clause))
            {
                Unpack(many, arguments, clause, methodOf(index));
            }
            else if (plan.IsStatic)
            {
                var forward = new Code(imports).Context();
                for (var i = 0; i < clause.Arity; i++)
                {
                    forward.Load(forward.Parameter(typeof(Value), i + 2));
                }

                forward.Emit(OpCodes.Call, methodOf(index)).Emit(OpCodes.Ret)
                    .WriteTo(AddMethod(EntryName(clause.Arity), Override, typeof(Value), Signature(clause.Arity)));
            }
        }

        if (many.Ops.Any())
        {
            many.Emit(OpCodes.Ldarg_0).Load(arguments)
                .Call(typeof(Procedure), nameof(Procedure.WrongArgumentCount)).Emit(OpCodes.Throw)
                .WriteTo(AddMethod(
                    nameof(Procedure.InvokeMany), Override, typeof(Value), [typeof(Context), arguments.Kind]));
        }
    }

    private static Type[] Signature(int count) => [typeof(Context), .. Enumerable.Repeat(typeof(Value), count)];

    private static void Unpack(Code code, Slot arguments, Clause clause, MethodReference method)
    {
        var (required, next) = (clause.Parameters.Length, new Anchor());
        code.Load(arguments).Call(typeof(Arguments), nameof(Arguments.Count)).Int(required)
            .Emit(clause.Rest is null ? OpCodes.Bne_Un : OpCodes.Blt, next);
        (method.HasThis ? code.Emit(OpCodes.Ldarg_0) : code).Context();
        for (var i = 0; i < required; i++)
        {
            code.Load(arguments).Int(i).Call(typeof(Arguments), nameof(Arguments.At));
        }

        (clause.Rest is null
                ? code
                : code.Load(arguments).Int(required).Call(typeof(Arguments), nameof(Arguments.ListFrom)))
            .Emit(OpCodes.Call, method).Emit(OpCodes.Ret).Place(next);
    }

    private bool HasEntry(Clause clause) =>
        clause.Arity is >= 0 and <= Procedure.DirectArguments
        && ReferenceEquals(plan.Lambda.ClauseFor(clause.Arity), clause);

    private MethodDefinition AddMethod(string name, MethodAttributes flags, Type returnType, Type[] parameters)
    {
        var method = new MethodDefinition(name, flags, imports[returnType]);
        imports.AddParameters(method, parameters);
        type.Methods.Add(method);
        return method;
    }
}
