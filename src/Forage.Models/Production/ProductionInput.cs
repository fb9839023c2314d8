namespace Forage.Models.Production;

internal enum ProductionCurve
{
    Schaefer,
    Gompertz,

    /// <summary>B + (r − Z)·B·(1 − B/K), in which a given Z holds both fishing and natural deaths.</summary>
    External,
}

/// <summary>What predators of abundance P eat of a biomass B.</summary>
internal enum FunctionalResponse
{
    /// <summary>Steele and Henderson's c·P·B²/(A² + B²).</summary>
    TypeIii,

    /// <summary>c·P, whatever the biomass.</summary>
    Linear,

    /// <summary>c·P·B.</summary>
    TypeI,
}

/// <summary>What an unreported loss is proportional to.</summary>
internal enum ExtraLoss
{
    None,
    Harvest,
    Time,
    TimeSquared,
    InverseBiomass,
}

/// <summary>A production model and its data. Every series runs over <see cref="Years"/>.</summary>
internal sealed record ProductionInput
{
    public required string Name { get; init; }

    public required InclusiveRange Years { get; init; }

    public required double[] Harvest { get; init; }

    public required ProductionCurve Curve { get; init; }

    /// <summary>What is fitted: indices, each with a catchability of its own, or the biomass itself.</summary>
    public required Series[] Observed { get; init; }

    public required bool ObservesBiomass { get; init; }

    /// <summary>
    /// For a fit one step ahead, the biomass from which each step starts; null for a fit by observation error.
    /// </summary>
    public double[]? StepsFrom { get; init; }

    public Series[] Predators { get; init; } = [];

    public FunctionalResponse Response { get; init; }

    public ExtraLoss Loss { get; init; }

    public int LossFrom { get; init; }

    /// <summary>Total mortality, for the external curve. A year's Z leads to that year's biomass.</summary>
    public double[] Z { get; init; } = [];

    /// <summary>Limits in place of those that the data suggest. Equal limits fix a parameter.</summary>
    public IReadOnlyDictionary<string, (double Lower, double Upper)> Bounds { get; init; } =
        new Dictionary<string, (double, double)>();

    public bool IsRobust { get; init; }

    /// <summary>The residual at which a robust weight reaches 0; null for 4.685 robust standard deviations.</summary>
    public double? RobustThreshold { get; init; }

    public int Searches { get; init; } = 1;

    public int Seed { get; init; }
}
