using System.Reflection;
using Sickle.Compiler.Clr.Metadata;
using Sickle.Compiler.Clr.Resolution;
using Sickle.Compiler.Clr.Stubs;
using Sickle.Compiler.Expansion;

namespace Sickle.Compiler.Clr.Forms;

/// <summary>The forms that use a method, property, field, indexer or event of a type or an object.</summary>
internal sealed class MemberForms(TypeCatalog catalog, TypeSyntax syntax, Calls calls)
{
    private const int MostNames = 30;

    public Expr Call(SyntaxObject form)
    {
        var parts = Shape.AtLeast(form, "type-or-object method argument ...", "a type or an object", "a method");
        var (target, name) = (TargetOf(parts[1]), MemberName(parts[2].Head ?? parts[2], form));
        var text = name.Name!.Name;
        var group = new MethodGroup(target.NameOf(text), Members.Methods(Owners(target), text, target.IsStatic))
        {
            Extensions = target.IsStatic ? [] : Extensions(target, syntax.StaticClasses(name), text),
            TypeArguments = parts[2].Tail is { } types
                ? Array.ConvertAll(Shape.List(types, "type arguments", form), syntax.ParseStorable)
                : null,
        };
        return group.Methods.Any() || group.Extensions.Any()
            ? calls.Invoke(form, target, group, parts[3..])
            : throw Unknown<MethodInfo>(target, name, "method");
    }

    /// <summary>Reads or assigns a property or a field.</summary>
    public Expr Access(SyntaxObject form, bool assigns)
    {
        var parts = assigns
            ? Shape.Parts(
                form, "type-or-object member value", 3, "a type or an object", "a property or a field", "a new value")
            : Shape.AtLeast(form, "type-or-object member ...", "a type or an object", "a property or a field");
        var target = TargetOf(parts[1]);
        var result = Access(form, target, MemberName(parts[2], form), assigns ? parts[3] : null);
        foreach (var name in assigns ? [] : parts[3..])
        {
            target = Receiving(new Argument(0, form, result) { Type = result.Stub.ResultType });
            result = Access(form, target, MemberName(name, form), null);
        }

        return result;
    }

    public Expr Item(SyntaxObject form, bool assigns)
    {
        var parts = assigns
            ? Shape.AtLeast(form, "object index ... value", "an object", "an index", "a new value")
            : Shape.AtLeast(form, "object index ...", "an object", "an index");
        var target = Receiving(calls.Complete(calls.Operand(parts[1], 0), []));
        if (target.Type.IsSZArray && parts.Length == (assigns ? 4 : 3))
        {
            var index = calls.Pass(parts[2], 1, catalog[typeof(int)]);
            var item = assigns ? calls.Pass(parts[3], 2, target.Type.GetElementType()!) : default;
            Argument[] operands =
                [.. target.Operands, index.Operand, .. assigns ? [item.Operand] : Array.Empty<Argument>()];
            return calls.Finish(
                form, target.NameOf("Item"), new ItemAccess(target.Type, index.Step, item.Step), operands);
        }

        var accessors = Accessors(Members.Indexers(Owners(target)), assigns);
        return accessors.Count > 0
            ? calls.Invoke(form, target, new MethodGroup(target.NameOf("Item"), accessors), parts[2..])
            : throw (target.Receiver!.IsUnknown
                ? ClrErrors.UntypedReceiver(parts[1], target.Type, SyntaxObject.From(Symbol.Named("Item")))
                : ClrErrors.Unusable(
                    parts[1],
                    $"{Spelling.Of(target.Type)} has no indexer that this can {(assigns ? "assign" : "read")}"));
    }

    public Expr Handler(SyntaxObject form, bool adds)
    {
        var parts = Shape.Parts(
            form, "type-or-object event handler", 3, "a type or an object", "an event", "a handler");
        var (target, name) = (TargetOf(parts[1]), MemberName(parts[2], form));
        var found = Members.All<EventInfo>(Owners(target), target.IsStatic)
                .FirstOrDefault(member => member.Name == name.Name!.Name)
            ?? throw Unknown<EventInfo>(target, name, "event");
        return calls.Invoke(
            form,
            target,
            new MethodGroup(target.NameOf(found.Name), [adds ? found.AddMethod! : found.RemoveMethod!]),
            parts[3..]);
    }

    /// <summary>
    /// The typed enumerator of a sequence, or else the untyped one, which lists and vectors have too.
    /// </summary>
    public Expr Enumerator(SyntaxObject form)
    {
        var source = calls.Complete(calls.Operand(Shape.Parts(form, "sequence", 1, "a sequence")[1], 0), []);
        var sequence = source.Type?.Supertypes().Where(type => type.Is(typeof(IEnumerable<>))).ToList() is [var only]
            ? only
            : catalog[typeof(System.Collections.IEnumerable)];
        return calls.Finish(
            form, "clr-for-each", new Invoke(sequence.GetMethod("GetEnumerator")!, sequence, []), [source]);
    }

    private static SyntaxObject MemberName(SyntaxObject name, SyntaxObject form) =>
        Shape.Identifier(name, "the name of a member", form);

    private static List<MethodInfo> Accessors(IEnumerable<PropertyInfo> properties, bool assigns) =>
    [
        .. properties.Select(property => assigns ? property.GetSetMethod() : property.GetGetMethod())
            .OfType<MethodInfo>()
    ];

    /// <summary>Those whose first parameter the receiver is an instance of.</summary>
    private IEnumerable<MethodInfo> Extensions(Target target, IEnumerable<Type> classes, string name) =>
        Members.Extensions(classes, name).Where(method => !target.Receiver!.IsUnknown && Overloads.IsUsable(method)
            && method.GetParameters()[0].ParameterType.WithoutByRef() is var self
            && (self.IsGenericParameter
                || (self.IsArray && target.Type.IsArray)
                || Owners(target).Concat(target.Type.Supertypes()).Any(type => type.Is(self))));

    private Type[] Owners(Target target) => Members.Owners(target.Type, catalog);

    private Target TargetOf(SyntaxObject form) =>
        syntax.IsType(form)
            ? new Target(syntax.Parse(form), null)
            : Receiving(calls.Complete(calls.Operand(form, 0), []));

    private Target Receiving(Argument receiver) =>
        new(receiver.Type?.WithoutNullable() ?? catalog[typeof(object)], receiver);

    private ForeignCall Access(SyntaxObject form, Target target, SyntaxObject name, SyntaxObject? newValue)
    {
        var member = target.NameOf(name.Name!.Name);
        var found = Members.All<MemberInfo>(Owners(target), target.IsStatic)
            .Where(candidate => candidate is FieldInfo or PropertyInfo && candidate.Name == name.Name.Name).ToList();
        if (found is not [FieldInfo field, ..])
        {
            var accessors = Accessors(found.OfType<PropertyInfo>(), newValue is not null);
            return found.Count == 0 ? throw Unknown<PropertyInfo>(target, name, "property or field")
                : accessors.Count == 0
                    ? throw ClrErrors.Unusable(name, $"{member} is {(newValue is null ? "write" : "read")}-only")
                : calls.Invoke(form, target, new MethodGroup(member, accessors), newValue is null ? [] : [newValue]);
        }

        if (!field.FieldType.IsStorable())
        {
            throw ClrErrors.Unusable(name, $"a Scheme value cannot be of the type {Spelling.Of(field.FieldType)}");
        }

        if (newValue is null)
        {
            var read = field.IsLiteral
                ? new Conversions(catalog).Constant(field.FieldType, field.GetRawConstantValue())
                : new FieldAccess(field, target.ReceiverType, null);
            return calls.Finish(form, member, read, target.Operands);
        }

        var (operand, step) = field.IsLiteral || field.IsInitOnly
            ? throw ClrErrors.Unusable(name, $"{member} is read-only")
            : calls.Pass(newValue, target.Operands.Length, field.FieldType);
        return calls.Finish(
            form, member, new FieldAccess(field, target.ReceiverType, step), [.. target.Operands, operand]);
    }

    private ExpansionException Unknown<T>(Target target, SyntaxObject name, string kind) =>
        target.Receiver is { IsUnknown: true } or { Type: null }
            ? ClrErrors.UntypedReceiver(target.Receiver.Syntax, target.Type, name)
            : ClrErrors.UnknownMember(
                name, target.Type, target.IsStatic ? $"static {kind}" : kind, Advice<T>(target, name.Name!));

    private string? Advice<T>(Target target, Symbol name)
    {
        var members = Members.All<MemberInfo>(Owners(target), target.IsStatic)
            .Where(member => member is not (Type or MethodBase { IsSpecialName: true })).ToList();
        if (members.Find(member => member.Name == name.Name) is { } other)
        {
            return other switch
            {
                MethodInfo => "it is a method, so use clr-call",
                EventInfo => "it is an event, so use clr-add-handler!",
                _ => "it is a property or a field, so use clr-ref",
            };
        }

        if (Members.All<MemberInfo>(Owners(target), !target.IsStatic)
            .Any(member => member is not Type && member.Name == name.Name))
        {
            return target.IsStatic ? "it belongs to instances, so give an object" : "it is static, so give the type";
        }

        var classes = catalog.Types.Where(type => type.IsStatic && !target.IsStatic).Select(catalog.Load);
        if (typeof(T) == typeof(MethodInfo) && Extensions(target, classes, name.Name).FirstOrDefault() is { } extension)
        {
            return $"add (clr-using {extension.DeclaringType!.Namespace}) for the extension method";
        }

        var names = members.Where(member => member is T || (member is FieldInfo && typeof(T) == typeof(PropertyInfo)))
            .Select(member => member.Name).Distinct().Order(StringComparer.Ordinal).ToList();
        return NearestName.Find(name, names.Select(Symbol.Intern)) is { } nearest ? $"did you mean '{nearest}'?"
            : names.Count == 0 ? null
            : $"it has {string.Join(", ", names.Take(MostNames))}"
                + $"{(names.Count > MostNames ? $" and {names.Count - MostNames} more" : "")}";
    }
}
