namespace Forage.Models.Statistical;

/// <summary>The weight λ of a penalty that acts only beyond a threshold. A weight of 0 switches it off.</summary>
internal readonly record struct ThresholdPenalty(double Lambda, double Threshold);

/// <summary>The penalties on one stock.</summary>
internal sealed record Penalties
{
    /// <summary>The weight of the penalty on the first year's numbers, by age from the first; null for none.</summary>
    public double[]? FirstYearLambda { get; init; }

    /// <summary>
    /// The millions that the first year's numbers are pulled towards; null for its recruits, thinned at each age's
    /// mean Z.
    /// </summary>
    public double[]? FirstYearNumbers { get; init; }

    /// <summary>On a CV of the log recruits above the threshold.</summary>
    public ThresholdPenalty RecruitCv { get; init; }

    /// <summary>On a biomass at age below the threshold, which is in thousand tonnes.</summary>
    public ThresholdPenalty LowBiomass { get; init; }
}
