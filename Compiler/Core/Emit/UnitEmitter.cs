using Mono.Cecil;
using Mono.Cecil.Cil;
using Sickle.Compiler.Emit.Bodies;
using Sickle.Compiler.Emit.Il;
using Sickle.Compiler.Planning;
using Code = Sickle.Compiler.Emit.Il.Code;

namespace Sickle.Compiler.Emit;

/// <summary>Fills in the class of one unit.</summary>
internal sealed class UnitEmitter
{
    private readonly UnitPlan unit;
    private readonly UnitSymbols symbols;
    private readonly Dictionary<ProcedurePlan, string> names = [];
    private readonly Dictionary<ProcedurePlan, Kinds> kinds = [];
    private readonly Dictionary<ProcedurePlan, ClosureClass> closures = [];

    public UnitEmitter(ModuleEmitter module, UnitPlan unit, SourceMap? sources)
    {
        (Module, this.unit, Sources) = (module, unit, sources);
        symbols = module.SymbolsOf(unit.Id);
        Literals = new LiteralTable(symbols, Imports);
        foreach (var plan in Plans.All)
        {
            names[plan] = (plan.Self as Global)?.Key ?? $"{plan.Name}{CompiledNames.Suffix}local{names.Count}";
            kinds[plan] = plan.Parent is { } parent ? kinds[parent] : new Kinds(plan.Lambda);
        }
    }

    public ModuleEmitter Module { get; }

    public Imports Imports => Module.Imports;

    public ProcedurePlans Plans => unit.Procedures;

    public LiteralTable Literals { get; }

    public SourceMap? Sources { get; }

    public Kinds KindsFor(ProcedurePlan plan) => kinds[plan];

    /// <param name="required">The units whose bodies must have run before this one's.</param>
    /// <param name="encode">How literals are stored: see <see cref="LiteralTable.Finish"/>.</param>
    public void Emit(IEnumerable<UnitId> required, Func<IReadOnlyList<Value>, byte[]>? encode)
    {
        foreach (var variable in unit.Variables)
        {
            symbols.Variable(variable);
        }

        foreach (var plan in Plans.All)
        {
            for (var i = 0; i < plan.Lambda.Clauses.Length; i++)
            {
                EmitClause(plan, i);
            }

            if (plan.Escapes || (unit.IsLibrary && plan.Self is Global))
            {
                ClosureOf(plan).AddEntries(index => MethodOf(plan, index));
            }
        }

        EmitStart(required);
        Literals.Finish(encode);
        Sources?.Finish((TypeDefinition)symbols.Type);
    }

    public MethodReference MethodOf(ProcedurePlan plan, int index) =>
        plan.Self is Global global ? symbols.Clause(global, index)
        : !plan.IsStatic ? ClosureOf(plan).Clause(index)
        : symbols.Method(
            UnitSymbols.ClauseName(names[plan], index),
            typeof(Value),
            [typeof(Context), .. plan.Lambda.Clauses[index].Variables.Concat(plan.Captures).Select(kinds[plan].Of)]);

    public ClosureClass ClosureOf(ProcedurePlan plan)
    {
        if (!closures.TryGetValue(plan, out var closure))
        {
            var type = plan.Captures.IsEmpty
                ? (TypeDefinition)symbols.Singleton(names[plan]).DeclaringType
                : symbols.Nested(UnitSymbols.Safe(names[plan]), Imports[typeof(Procedure)]);
            closures[plan] = closure = new ClosureClass(plan, type, kinds[plan], Imports);
        }

        return closure;
    }

    private void EmitClause(ProcedurePlan plan, int index)
    {
        var method = (MethodDefinition)MethodOf(plan, index);
        var variables = plan.Lambda.Clauses[index].Variables.Concat(plan.Captures);
        foreach (var (parameter, name) in
            method.Parameters.Zip(variables.Select(variable => variable.Name).Prepend("context")))
        {
            parameter.Name = UnitSymbols.Safe(name);
        }

        var body = new BodyEmitter(this, plan);
        body.EmitClause(index);
        new MethodWriter(new FlowGraph(body.Code.Ops), Imports, Sources).WriteMain(
            method,
            () => (MethodDefinition)symbols.Method(
                $"{UnitSymbols.ClauseName(names[plan], index)}{CompiledNames.Suffix}resume",
                typeof(Value),
                [typeof(Context), typeof(Frame), typeof(Value)]));
    }

    private void EmitStart(IEnumerable<UnitId> required)
    {
        var code = new Code(Imports);
        var (done, ready) = (new Anchor(), symbols.Field($"{CompiledNames.Suffix}ready", typeof(bool)));
        if (unit.IsLibrary)
        {
            code.Emit(OpCodes.Volatile).Emit(OpCodes.Ldsfld, ready).Emit(OpCodes.Brtrue, done);
        }

        code.Int(CompiledNames.FormatVersion).Call(typeof(Units), nameof(Units.RequireFormat));
        foreach (var id in required)
        {
            code.Emit(OpCodes.Call, Module.SymbolsOf(id).Ensure);
        }

        if (!unit.IsLibrary)
        {
            code.Context().Emit(OpCodes.Call, symbols.Clause(unit.Body!, 0)).Emit(OpCodes.Ret)
                .WriteTo((MethodDefinition)symbols.Start);
            return;
        }

        _ = unit.Body is null
            ? code.Int(1)
            : code.Emit(OpCodes.Ldsflda, symbols.Field($"{CompiledNames.Suffix}state", typeof(object)))
                .Emit(OpCodes.Ldftn, symbols.Clause(unit.Body, 0)).Call(typeof(Units), nameof(Units.RunOnce));
        code.Emit(OpCodes.Volatile).Emit(OpCodes.Stsfld, ready).Place(done).Emit(OpCodes.Ret)
            .WriteTo((MethodDefinition)symbols.Ensure);
    }
}
