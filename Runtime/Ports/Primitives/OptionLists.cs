namespace Sickle.Ports.Primitives;

/// <summary>Opens text files with Chez Scheme's options: a symbol, or a list like <c>(append mode #o600)</c>.</summary>
internal static class OptionLists
{
    private const int AllPermissions = 0xFFF;

    /// <summary>The options of a group exclude each other.</summary>
    private static readonly (Direction[] Directions, string[] Options)[] Groups =
    [
        ([Direction.Output], ["error", "truncate", "replace", "append"]),
        ([Direction.Input, Direction.Output], ["compressed", "uncompressed"]),
        ([Direction.Input, Direction.Output, Direction.Both], ["buffered", "unbuffered"]),
        ([Direction.Output, Direction.Both], ["exclusive", "nonexclusive"]),
        ([Direction.Output, Direction.Both], ["mode"]),
    ];

    [Primitive("$open-text-file")]
    public static TextualPort Open(Context context, Symbol caller, bool reads, bool writes, Value path, Value options)
    {
        Who who = caller.Name;
        var name = path.Ref as SchemeString ?? throw Violation.WrongType(who, path, "a string");
        var items = options.IsPair || options.IsNil ? Pair.ToArray(who, options) : [options];
        var request = Parse(who, PortOptions.ToDirection(reads, writes), items);
        var port = Files.AsText(context, request.Open(context, who, name));
        port.SetLineStart(who, !request.Appends);
        return port;
    }

    private static FileRequest Parse(Who who, Direction direction, Value[] items)
    {
        var allowed = Groups.Where(group => group.Directions.Contains(direction)).Select(g => g.Options).ToArray();
        var chosen = new Symbol?[allowed.Length];
        var request = new FileRequest(direction, direction switch
        {
            Direction.Input => FileMode.Open,
            Direction.Output => FileMode.CreateNew,
            _ => FileMode.OpenOrCreate,
        });
        for (var i = 0; i < items.Length; i++)
        {
            var option = items[i].Ref as Symbol;
            var group = Array.FindIndex(allowed, names => option is not null && names.Contains(option.Name));
            if (option is null || group < 0)
            {
                var choices = Wording.Alternatives([.. allowed.SelectMany(names => names)]);
                throw Violation.WrongType(who, items[i], $"a file option ({choices})");
            }

            if (chosen[group] is { } earlier && earlier != option)
            {
                throw Violation.Assertion(who, "the options exclude each other", new(earlier), items[i]);
            }

            chosen[group] = option;
            if (option.Name == "mode")
            {
                request.Permissions = ++i < items.Length && items[i] is { IsFixnum: true, Bits: >= 0 }
                    ? (UnixFileMode)(items[i].Bits & AllPermissions)
                    : throw Violation.Assertion(who, "mode must be followed by the permissions", Pair.List(items));
            }

            Apply(request, option.Name);
        }

        return request;
    }

    private static void Apply(FileRequest request, string option)
    {
        request.Appends |= option == "append";
        request.Replaces |= option == "replace";
        request.IsCompressed |= option == "compressed";
        request.IsExclusive |= option == "exclusive";
        request.Buffering = option == "unbuffered" ? BufferMode.None : request.Buffering;
        request.Creation = option switch
        {
            "truncate" or "replace" => FileMode.Create,
            "append" => FileMode.OpenOrCreate,
            _ => request.Creation,
        };
    }
}
