namespace Forage.Models.Feeding;

/// <summary>Food whose biomass is given and never depleted.</summary>
public sealed record OtherPrey
{
    /// <summary>The name by which predators and results refer to it.</summary>
    public required string Name { get; init; }

    /// <summary>Tonnes, by calendar year and season (from 0).</summary>
    public required Func<int, int, double> Biomass { get; init; }

    /// <summary>How its biomass is spread over lengths; needed if a predator with a size preference eats it.</summary>
    public PreySizes? Sizes { get; init; }

    /// <summary>
    /// The mean and standard deviation of its body weight in kg; null if every predator finds it of the best weight.
    /// </summary>
    internal (double Mean, double Sd)? Weight { get; init; }

    /// <summary>Whether it is the same stock as the biomass predator of its name.</summary>
    internal bool IsAlsoPredator { get; init; }

    /// <summary>Its energy density by season (from 0).</summary>
    internal Func<int, double>? Energy { get; init; }
}
