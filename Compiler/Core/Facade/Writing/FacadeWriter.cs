using Mono.Cecil;
using Mono.Cecil.Cil;
using Sickle.Compiler.Emit;
using Sickle.Compiler.Emit.Il;
using Sickle.Interop;
using Sickle.Records;

namespace Sickle.Compiler.Facade.Writing;

/// <summary>Adds the planned C# classes to a module whose units have been emitted.</summary>
internal sealed class FacadeWriter(ModuleEmitter module)
{
    private const MethodAttributes Instance = MethodAttributes.Public | MethodAttributes.HideBySig;
    private const MethodAttributes Static = Instance | MethodAttributes.Static;
    private const MethodAttributes Special = MethodAttributes.SpecialName;
    private const MethodAttributes Constructs = Special | MethodAttributes.RTSpecialName;

    private static readonly HostType Void = new(typeof(void));

    private readonly FacadeTypes types = new(module.Imports);

    // By class: the internal constructor that takes the record itself, and the cast from a value.
    private readonly Dictionary<RecordClass, (MethodDefinition View, MethodDefinition Cast)> conversions = [];

    private Imports Imports => module.Imports;

    public void Write(IReadOnlyList<FacadeClass> classes)
    {
        foreach (var type in classes)
        {
            Declare(type);
        }

        foreach (var type in classes)
        {
            if (type is RecordClass record)
            {
                WriteView(record);
                WriteCast(record);
            }

            type.Members.ForEach(member => WriteMember(type, member));
        }
    }

    private void Declare(FacadeClass type)
    {
        var flags = TypeAttributes.BeforeFieldInit
            | (type.Outer is null ? TypeAttributes.Public : TypeAttributes.NestedPublic);
        var definition = types[type] = new TypeDefinition(type.Namespace, type.Name, flags, Imports[typeof(object)]);
        (type.Outer is null ? module.Module.Types : types[type.Outer].NestedTypes).Add(definition);
        if (type is not RecordClass record)
        {
            definition.IsAbstract = definition.IsSealed = true;
            return;
        }

        definition.BaseType = record.Parent is { } parent ? types[HostType.Of(parent)] : Imports[typeof(SchemeRecord)];
        definition.CustomAttributes.Add(Attributes.Create(
            Imports.Constructor(typeof(RecordClassAttribute)),
            record.FullName('+'),
            record.Descriptor.Home.Key,
            record.Descriptor.Key));
        conversions[record] = (
            Define(
                record,
                ".ctor",
                MethodAttributes.Assembly | Constructs,
                new([new("record", new(typeof(Record)))], Void)),
            Define(
                record, "op_Explicit", Static | Special, new([new("value", HostType.Untyped)], HostType.Of(record))));
    }

    private void WriteView(RecordClass record)
    {
        var inherited = new MethodReference(".ctor", Imports[typeof(void)], types[record].BaseType) { HasThis = true };
        Imports.AddParameters(inherited, [typeof(Record)]);
        var body = new MemberBody(module, types, conversions[record].View);
        body.Code.Emit(OpCodes.Ldarg_0).Emit(OpCodes.Ldarg_1).Emit(OpCodes.Call, inherited);
        body.Finish();
    }

    /// <summary>
    /// The cast makes the most derived class that fits, so that C# can test the result with <c>is</c>.
    /// </summary>
    private void WriteCast(RecordClass record)
    {
        var body = Body(record, record.Descriptor, conversions[record].Cast);
        foreach (var subclass in record.Subclasses)
        {
            var next = new Anchor();
            body.Code.Emit(OpCodes.Ldarg_0);
            body.PushValue(subclass.Descriptor);
            body.Code.Call(typeof(FacadeSupport), nameof(FacadeSupport.IsRecord)).Emit(OpCodes.Brfalse, next)
                .Emit(OpCodes.Ldarg_0).Emit(OpCodes.Call, conversions[subclass].Cast).Emit(OpCodes.Ret).Place(next);
        }

        body.Code.Emit(OpCodes.Ldarg_0);
        body.PushValue(record.Descriptor);
        body.Code.Call(typeof(FacadeSupport), nameof(FacadeSupport.Record))
            .Emit(OpCodes.Newobj, conversions[record].View);
        body.Finish();
    }

    private void WriteMember(FacadeClass type, Member member)
    {
        switch (member)
        {
            case Method method:
                WriteMethod(type, method);
                break;
            case Constructor constructor:
                WriteConstructor((RecordClass)type, constructor);
                break;
            case VariableProperty variable:
                WriteVariable(type, variable);
                break;
            case FieldProperty field:
                WriteField(type, field);
                break;
        }
    }

    private void WriteMethod(FacadeClass type, Method method)
    {
        var body = Body(type, method.Target, Define(type, method.Name, Static, method.Signature));
        if (method.Signature.Result.IsTask)
        {
            body.CallAsync(method.Target, method.Signature);
            return;
        }

        body.Call(method.Target, method.Signature.Parameters);
        body.Return(method.Signature.Result);
    }

    private void WriteConstructor(RecordClass record, Constructor constructor)
    {
        var signature = constructor.Signature with { Result = Void };
        var body = Body(record, constructor.Target, Define(record, constructor.Name, Instance | Constructs, signature));
        body.Code.Emit(OpCodes.Ldarg_0);
        body.Call(constructor.Target, signature.Parameters);
        body.PushValue(record.Descriptor);
        body.Code.Call(typeof(FacadeSupport), nameof(FacadeSupport.Record))
            .Emit(OpCodes.Call, conversions[record].View);
        body.Finish();
    }

    private void WriteVariable(FacadeClass type, VariableProperty variable)
    {
        var getter = DefineProperty(type, variable.Name, Static, variable.Type).GetMethod;
        var body = Body(type, variable.Target, getter);
        body.PushValue(variable.Target);
        body.Return(variable.Type);
    }

    private void WriteField(FacadeClass type, FieldProperty field)
    {
        var property = DefineProperty(type, field.Name, Instance, field.Type);
        var body = Body(type, field.Target, property.GetMethod);
        body.Call(field.Target, [], passesThis: true);
        body.Return(field.Type);
        if (field.Mutator is { } mutator)
        {
            var signature = new Signature([new Parameter("value", field.Type)], Void);
            body = Body(
                type, mutator, property.SetMethod = Define(type, $"set_{field.Name}", Instance | Special, signature));
            body.Call(mutator, signature.Parameters, passesThis: true);
            body.Return(Void);
        }
    }

    private MemberBody Body(FacadeClass type, Global target, MethodDefinition method)
    {
        var body = new MemberBody(module, types, method);
        body.Start(type.Library!, target);
        return body;
    }

    private PropertyDefinition DefineProperty(
        FacadeClass type, string name, MethodAttributes flags, HostType propertyType)
    {
        var getter = Define(type, $"get_{name}", flags | Special, new Signature([], propertyType));
        types[type].Properties.Add(
            new PropertyDefinition(name, PropertyAttributes.None, getter.ReturnType) { GetMethod = getter });
        return types[type].Properties[^1];
    }

    private MethodDefinition Define(FacadeClass type, string name, MethodAttributes flags, Signature signature)
    {
        var method = new MethodDefinition(name, flags, types[signature.Result]);
        foreach (var parameter in signature.Parameters)
        {
            var definition = new ParameterDefinition(parameter.Name, ParameterAttributes.None, types[parameter.Type]);
            if (parameter.IsRest)
            {
                definition.CustomAttributes.Add(Attributes.Create(Imports.Constructor(typeof(ParamArrayAttribute))));
            }
            else if (parameter.IsToken && ReferenceEquals(parameter, signature.Parameters[^1]))
            {
                definition.IsOptional = true;
            }

            method.Parameters.Add(definition);
        }

        types[type].Methods.Add(method);
        return method;
    }
}
