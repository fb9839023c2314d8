namespace Forage.Models.Feeding;

/// <summary>A size class of a biomass predator.</summary>
public sealed record SizeClass
{
    /// <summary>Its share of the predator's biomass.</summary>
    public required double Share { get; init; }

    /// <summary>Its least and greatest length in cm; needed only with a size preference.</summary>
    public (double Min, double Max)? Lengths { get; init; }

    /// <summary>How it feeds.</summary>
    public required FeedingHabits Feeding { get; init; }
}
