using Acme;

namespace Sickle.Tests.Facade;

public class RecordClassTests
{
    [Test]
    public void AnInstanceIsAViewOfTheRecord()
    {
        var circle = new Shapes.Circle(radius: 2);
        circle.Radius = 10;
        Assert.That((int)Shapes.CircleArea(circle), Is.EqualTo(300));
        Shapes.CircleRadiusSet(circle, 4);
        Assert.That(((int)circle.Radius, (string)circle.Name), Is.EqualTo((4, "circle")));
        Assert.That((Shapes.Circle)Value.From(circle) == circle);
        Assert.That(circle, Is.Not.EqualTo(new Shapes.Circle(4)));
    }

    [Test]
    public void AConversionGivesTheMostDerivedClass()
    {
        Assert.That((Shapes.Shape)Shapes.UnitCircle, Is.TypeOf<Shapes.Circle>());
        Assert.That(Value.List(Shapes.UnitCircle).To<List<Shapes.Shape>>()[0], Is.TypeOf<Shapes.Circle>());
        Assert.That(Shapes.MakeSecret().To<Shapes.Shape>().Name.ToString(), Is.EqualTo("\"secret\""));
        Assert.That(() => (Shapes.Circle)Shapes.MakeShape("a"), Throws.TypeOf<InvalidCastException>().With.Message.Contains("circle"));
    }

    [Test]
    public void OnlyWhatIsExportedShows()
    {
        Assert.That(typeof(Shapes.Circle).BaseType, Is.EqualTo(typeof(Shapes.Shape)));
        Assert.That(typeof(Shapes.Shape).GetProperties().Select(property => (property.Name, property.CanWrite)), Is.EqualTo(new[] { ("Name", false) }));
        Assert.That(typeof(Shapes).GetNestedType("Rounded"), Is.Null);
        Assert.That(typeof(Shapes.Stacks.StackRecord).GetProperty("Items").CanWrite, Is.False);
    }

    [Test]
    public void TheProtocolRuns() => Assert.That(() => new Shapes.Circle(-1), Throws.TypeOf<SchemeException>());

    [Test]
    public void SignaturesTypeTheMembers()
    {
        string text = new Shapes.Label("a").Text;
        Assert.That(text, Is.EqualTo("a"));
        Assert.That(Shapes.ShapeNames([new Shapes.Shape("a"), new Shapes.Circle(1)]), Is.EqualTo(new[] { "a", "circle" }));
    }

    [Test]
    public void AnR7rsTypeMayShareItsConstructorsName()
    {
        var stack = new Shapes.Stacks.StackRecord(items: Value.List(1));
        Shapes.Stacks.Push(onto: stack, item: 2);
        Assert.That(stack.Items.ToString(), Is.EqualTo("(2 1)"));
    }
}
