using Sickle.Ports;

namespace Sickle.Storage;

/// <summary>A procedure that takes objects, and gives them back once nothing else can reach them.</summary>
/// <remarks>
/// A registration lives as long as its object. Its finaliser brings back whatever it refers to: the representative,
/// which is usually the object itself.
/// </remarks>
[Expected("a guardian")]
internal sealed class Guardian : Procedure
{
    private static readonly Lock Gate = new();

    /// <summary>The registrations that have been finalised, but not yet handed to their guardians.</summary>
    private static List<Registration> finalised = [];
    private static bool anyIsOrdered;

    private readonly bool isOrdered;
    private readonly WeakLink self;
    private readonly HashSet<WeakLink> watched = [];
    private readonly Queue<Value> unreachable = new();

    private Guardian(bool isOrdered)
    {
        this.isOrdered = isOrdered;
        anyIsOrdered |= isOrdered;
        self = new WeakLink(new Value(this));
    }

    public override string Name => "guardian";

    internal override int[] Arities => [0, 1, 2];

    [Primitive("make-guardian")]
    public static Guardian Make() => new(isOrdered: false);

    [Primitive("make-guardian")]
    public static Guardian Make(bool isOrdered) => new(isOrdered);

    [Primitive("guardian?", Traits.Pure)]
    public static bool IsGuardian(Value value) => value.Ref is Guardian;

    /// <summary>Forgets the objects that are still reachable, and lists their representatives.</summary>
    [Primitive("unregister-guardian")]
    public static Value Unregister(Guardian guardian)
    {
        Deliver();
        var representatives = Value.Nil;
        lock (Gate)
        {
            foreach (var link in guardian.watched)
            {
                if (link.Value.Ref is Registration registration)
                {
                    representatives = Pair.Cons(registration.Representative, representatives);
                    guardian.watched.Remove(link);
                    link.Value = default;
                }
            }
        }

        return representatives;
    }

    /// <summary>Hands each finalised registration to its guardian. False if there was none to hand over.</summary>
    public static bool Deliver()
    {
        if (finalised.Count == 0)
        {
            return false;
        }

        // An order can be found only among all that a collection turned up.
        if (anyIsOrdered)
        {
            GC.WaitForPendingFinalizers();
        }

        lock (Gate)
        {
            (var batch, finalised) = (finalised, []);
            var hasDelivered = false;
            var mustWait = batch.Exists(entry => entry.Ordered is not null) ? ReachableFrom(batch) : null;
            foreach (var registration in batch)
            {
                if (registration.Representative.Ref is Port port)
                {
                    GuardedPorts.Reclaim(port);
                }

                if (registration.Guardian.Key.Ref is not Guardian owner || !owner.watched.Remove(registration.Link))
                {
                    hasDelivered = true;
                }
                else if (registration.Ordered is { } ordered && mustWait!.Contains(ordered))
                {
                    owner.Watch(new Value(ordered), registration.Representative);
                }
                else
                {
                    owner.unreachable.Enqueue(registration.Representative);
                    hasDelivered = true;
                }

                registration.Link.Value = default;
            }

            return hasDelivered;
        }
    }

    internal override Value Invoke0(Context context)
    {
        Deliver();
        lock (Gate)
        {
            return unreachable.TryDequeue(out var representative) ? representative : Value.False;
        }
    }

    internal override Value Invoke1(Context context, Value a) => Invoke2(context, a, a);

    internal override Value Invoke2(Context context, Value a, Value b)
    {
        Deliver();
        lock (Gate)
        {
            Watch(a, b);
        }

        return a;
    }

    /// <summary>What the representatives can reach. An ordered object does not count as reaching itself.</summary>
    private static HashSet<object> ReachableFrom(List<Registration> batch)
    {
        var walk = new ObjectWalk();
        foreach (var registration in batch.Where(entry => entry.Guardian.Key.Ref is Guardian))
        {
            var start = registration.Representative;
            if (registration.Ordered is { } ordered && start.Ref == ordered)
            {
                walk.AddPartsOf(ordered);
            }
            else
            {
                walk.Add(start);
            }
        }

        walk.Finish();
        return walk.Seen;
    }

    private void Watch(Value target, Value representative)
    {
        if (target.Ref is Port port && target.Is(representative))
        {
            GuardedPorts.Entrust(port);
        }

        var link = new WeakLink(target, default);
        link.Value = new Value(new Registration(self, link, representative, isOrdered ? target.Ref : null));
        watched.Add(link);
    }

    private sealed class Registration(WeakLink guardian, WeakLink link, Value representative, object? ordered)
    {
        ~Registration()
        {
            lock (Gate)
            {
                finalised.Add(this);
            }
        }

        public WeakLink Guardian => guardian;

        public WeakLink Link => link;

        public Value Representative => representative;

        /// <summary>The object, if its guardian is ordered, in case it has to wait for another turn.</summary>
        public object? Ordered => ordered;
    }
}
