namespace Forage.Data.Keys;

/// <summary>
/// The units in which one kind of quantity may be given, each with its size in Forage's own unit, which comes first.
/// </summary>
internal sealed class UnitKey(string name, params (string Name, double Factor, string[] Aliases)[] units)
{
    public static readonly UnitKey Numbers = new(
        "unit",
        ("thousands", 1, ["thousand", "1000", "000", "000s", "1000s"]),
        ("fish", 1e-3, ["numbers", "individuals", "ones"]),
        ("hundreds", 0.1, ["hundred"]),
        ("millions", 1e3, ["million"])
    );

    public static readonly UnitKey Weight = new(
        "unit",
        ("kg", 1, ["kilograms"]),
        ("g", 1e-3, ["grams"]),
        ("lb", 0.45359237, ["lbs", "pounds"])
    );

    public static readonly UnitKey Length = new(
        "unit",
        ("cm", 1, ["centimetres", "centimeters"]),
        ("mm", 0.1, ["millimetres", "millimeters"]),
        ("inches", 2.54, ["in", "inch"])
    );

    public static readonly UnitKey Biomass = new(
        "unit",
        ("tonnes", 1, ["t", "tonne", "mt"]),
        ("1000 t", 1e3, ["kt", "1000 tonnes", "thousand tonnes"]),
        ("kg", 1e-3, ["kilograms"]),
        ("lb", 0.45359237e-3, ["lbs", "pounds"])
    );

    public ChoiceKey Key { get; } =
        new(name, [.. units.Select(unit => unit.Name)], "The unit of the numbers as written.")
        {
            Default = Keys.Key.Of(units[0].Name),
        };

    public string Own => units[0].Name;

    /// <summary>The factor that turns a unit into Forage's own; null for a name that is not known.</summary>
    public double? Factor(string unit) =>
        units
            .Where(known => known.Aliases.Append(known.Name).Any(alias => Names.Fold(alias) == Names.Fold(unit)))
            .Select(known => (double?)known.Factor)
            .FirstOrDefault();
}
