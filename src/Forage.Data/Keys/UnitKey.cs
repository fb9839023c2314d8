namespace Forage.Data.Keys;

/// <summary>The units in which one kind of quantity may be given. Forage's own unit comes first.</summary>
internal sealed class UnitKey
{
    public static readonly UnitKey Numbers = new(
        new Unit("thousands", Factor: 1, Aliases: ["thousand", "1000", "000", "000s", "1000s"]),
        new Unit("fish", Factor: 1e-3, Aliases: ["numbers", "individuals", "ones"]),
        new Unit("hundreds", Factor: 0.1, Aliases: ["hundred"]),
        new Unit("millions", Factor: 1e3, Aliases: ["million"])
    );

    public static readonly UnitKey Weight = new(
        new Unit("kg", Factor: 1, Aliases: ["kilograms", "kilogram", "kilogrammes", "kgs"]),
        new Unit("g", Factor: 1e-3, Aliases: ["grams", "gram", "grammes", "gr"]),
        new Unit("lb", Factor: 0.45359237, Aliases: ["lbs", "pounds"])
    );

    public static readonly UnitKey Length = new(
        new Unit("cm", Factor: 1, Aliases: ["centimetres", "centimeters"]),
        new Unit("mm", Factor: 0.1, Aliases: ["millimetres", "millimeters"]),
        new Unit("inches", Factor: 2.54, Aliases: ["in", "inch"])
    );

    public static readonly UnitKey Biomass = new(
        new Unit("tonnes", Factor: 1, Aliases: ["t", "tonne", "mt", "metric tons", "metric ton"]),
        new Unit("1000 t", Factor: 1e3, Aliases: ["kt", "1000 tonnes", "thousand tonnes"]),
        new Unit("kg", Factor: 1e-3, Aliases: ["kilograms", "kilogram", "kilogrammes", "kgs"]),
        new Unit("lb", Factor: 0.45359237e-3, Aliases: ["lbs", "pounds"])
    );

    private readonly Unit[] units;

    private UnitKey(params Unit[] units)
    {
        this.units = units;
        string[] names = [.. units.Select(unit => unit.Name)];
        Key = new ChoiceKey("unit", names, "The unit of the numbers as written.")
        {
            Default = Keys.Key.Of(Standard),
            IsEssential = true,
            ChoiceLabels = [.. names.Select(name => (name, name))],
        };
    }

    /// <summary>The key under which a project names the unit.</summary>
    public ChoiceKey Key { get; }

    /// <summary>The name of the unit in which Forage works.</summary>
    public string Standard => units[0].Name;

    /// <summary>The factor that turns a unit into Forage's own; null for a name that is not known.</summary>
    public double? Factor(string unit) => Array.Find(units, known => known.IsCalled(unit))?.Factor;

    /// <summary>
    /// The factor of each unit of this kind that a title or a heading states. A weight where numbers of fish are wanted
    /// gives NaN, unless the text is shared with other quantities.
    /// </summary>
    public List<double> StatedIn(string text, bool isShared)
    {
        const double FishInThousand = 1e3;
        List<double> factors = [];
        foreach ((double multiple, string measure) in UnitPhrases.In(text))
        {
            bool isWeight = (Biomass.Factor(measure) ?? Weight.Factor(measure)) is not null;
            if (this == Numbers && measure.Length == 0)
            {
                factors.Add(multiple / FishInThousand);
            }
            else if (this == Numbers && isWeight && !isShared)
            {
                factors.Add(double.NaN);
            }
            else if (Factor(measure) is { } factor)
            {
                factors.Add(multiple * factor);
            }
        }

        return factors;
    }

    /// <summary>A unit, its size in Forage's own unit, and the other names by which it is known.</summary>
    private sealed record Unit(string Name, double Factor, string[] Aliases)
    {
        public bool IsCalled(string name) => Names.Match(Name, name) || Aliases.Any(alias => Names.Match(alias, name));
    }
}
