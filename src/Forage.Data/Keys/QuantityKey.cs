namespace Forage.Data.Keys;

/// <summary>Numbers that may vary along some dimensions: one number, a list, or a table in a file.</summary>
internal sealed record QuantityKey : SectionKey
{
    public QuantityKey(
        string name,
        Dimension[] dimensions,
        Bounds bounds,
        string help,
        UnitKey? unit = null,
        params Key[] more
    )
        : base(name, KeysInside(unit, more), help)
    {
        Dimensions = dimensions;
        Bounds = bounds;
        Unit = unit;
    }

    /// <summary>The dimensions, in the order by which the quantity is indexed. A list runs along the last.</summary>
    public Dimension[] Dimensions { get; }

    /// <summary>The bounds on the numbers as they are written.</summary>
    public Bounds Bounds { get; init; }

    public UnitKey? Unit { get; }

    /// <summary>Whether it must be a table that varies along every dimension.</summary>
    public bool IsFullTable { get; init; }

    /// <summary>Whether a model without ages takes it in a unit of the user's own, which cannot be named.</summary>
    public bool UnitNeedsAges { get; init; }

    /// <summary>What is added to the error when such a table has no ages.</summary>
    public string RemedyWithoutAges { get; init; } = "";

    public override string Takes
    {
        get
        {
            string kind = IsFullTable ? "a table" : "a quantity";
            string nouns = string.Join(", ", Dimensions.Select(DimensionNames.Noun));
            string shape = Dimensions.Length == 0 ? kind : $"{kind} by {nouns}";
            return Bounds == Bounds.Any ? shape : $"{shape}; {Bounds}";
        }
    }

    /// <summary>The keys that say where the numbers are, then that of their unit, then any others.</summary>
    private static List<Key> KeysInside(UnitKey? unit, Key[] more)
    {
        List<Key> keys = [.. SourceKeys.OfQuantity];
        if (unit is not null)
        {
            keys.Add(unit.Key);
        }

        keys.AddRange(more);
        return keys;
    }
}
