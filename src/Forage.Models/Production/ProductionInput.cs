using System.Diagnostics.CodeAnalysis;

namespace Forage.Models.Production;

/// <summary>How the yearly growth of a biomass B depends on it, given a growth rate r and a capacity K.</summary>
internal enum ProductionCurve
{
    /// <summary>The logistic curve, r·B·(1 − B/K).</summary>
    Schaefer,

    /// <summary>r·B·ln(K/B).</summary>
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

    /// <summary>The year's harvest.</summary>
    Harvest,

    /// <summary>The years since the loss began, which is 1 in its first year.</summary>
    Time,

    /// <summary>The square of those years.</summary>
    TimeSquared,

    /// <summary>1/B.</summary>
    InverseBiomass,
}

/// <summary>A production model and its data. Every series runs over <see cref="Years"/>.</summary>
internal sealed record ProductionInput
{
    /// <summary>The name of the stock.</summary>
    public required string Name { get; init; }

    public required InclusiveRange Years { get; init; }

    /// <summary>Tonnes in each year.</summary>
    public required double[] Harvest { get; init; }

    public required ProductionCurve Curve { get; init; }

    /// <summary>What is fitted: indices, each with a catchability of its own, or the biomass itself.</summary>
    public required Series[] Observed { get; init; }

    /// <summary>Whether <see cref="Observed"/> is biomass in tonnes, which needs no catchability.</summary>
    public required bool ObservesBiomass { get; init; }

    /// <summary>
    /// For a fit one step ahead, the biomass from which each step starts; null for a fit by observation error.
    /// </summary>
    public double[]? StepsFrom { get; init; }

    /// <summary>Whether each year is predicted from the given biomass of the year before, by process error.</summary>
    [MemberNotNullWhen(true, nameof(StepsFrom))]
    public bool IsOneStepAhead => StepsFrom is not null;

    /// <summary>The biomass of all years with its origin, if the model is given one.</summary>
    public GivenBiomass? Given { get; init; }

    /// <summary>The indices behind <see cref="Observed"/>, if that is their combination.</summary>
    public IndexCombination? CombinedFrom { get; init; }

    /// <summary>The abundance P of each predator, in any unit.</summary>
    public Series[] Predators { get; init; } = [];

    /// <summary>The predators that were added up, if <see cref="Predators"/> is their sum; otherwise none.</summary>
    public Series[] PooledPredators { get; init; } = [];

    /// <summary>Each predator by itself, whether or not they are added up.</summary>
    public Series[] SeparatePredators => PooledPredators.Length > 0 ? PooledPredators : Predators;

    /// <summary>Tonnes that the predators of an MSVPA eat in each year, taken as known; null for none.</summary>
    public double[]? KnownLoss { get; init; }

    public FunctionalResponse Response { get; init; }

    public ExtraLoss Loss { get; init; }

    /// <summary>The first calendar year of the extra loss.</summary>
    public int LossFrom { get; init; }

    /// <summary>Total mortality, for the external curve. A year's Z leads to that year's biomass.</summary>
    public double[] Z { get; init; } = [];

    /// <summary>Limits in place of those that the data suggest. Equal limits fix a parameter.</summary>
    public IReadOnlyDictionary<string, (double Lower, double Upper)> Bounds { get; init; } =
        new Dictionary<string, (double, double)>();

    /// <summary>Whether outliers are weighted down by Tukey's biweight.</summary>
    public bool IsRobust { get; init; }

    /// <summary>The residual at which a robust weight reaches 0; null for 4.685 robust standard deviations.</summary>
    public double? RobustThreshold { get; init; }

    /// <summary>How many descents are made from random starts.</summary>
    public int Searches { get; init; } = 1;

    /// <summary>The seed of those starts.</summary>
    public int Seed { get; init; }

    /// <summary>A value on the scale of the residuals: as it is one step ahead, and otherwise its logarithm.</summary>
    public double OnFittedScale(double value) => IsOneStepAhead ? value : Math.Log(value);
}
