using Forage.Models.Numerics;

namespace Forage.Models.Feeding;

/// <summary>A predator whose biomass is given rather than estimated. It is never prey.</summary>
public sealed record BiomassPredator
{
    /// <summary>The name shown in results.</summary>
    public required string Name { get; init; }

    /// <summary>Tonnes on 1 January of a calendar year.</summary>
    public required Func<int, double> Biomass { get; init; }

    /// <summary>Its size classes; one, with a share of 1, for a predator without size structure.</summary>
    public required IReadOnlyList<SizeClass> Classes { get; init; }

    /// <summary>The share of a class (from 1) in a year, where a scenario changes it.</summary>
    internal Func<int, int, double>? SharesByYear { get; init; }

    /// <summary>Mean tonnes by year, season (from 0) and class, in place of the biomass and the shares.</summary>
    internal Func<int, int, int, double>? SeasonalBiomass { get; init; }

    /// <summary>The kg of one fish, by the same.</summary>
    internal Func<int, int, int, double>? Weight { get; init; }

    internal double Share(int year, int sizeClass) =>
        SharesByYear?.Invoke(year, sizeClass) ?? Classes[sizeClass - 1].Share;

    /// <summary>
    /// The mean biomass over part of a year, changing exponentially from one 1 January to the next; the last year
    /// changes at the rate of the year before. A change to or from zero is linear, and is not carried into the last
    /// year.
    /// </summary>
    internal double MeanBiomass(InclusiveRange years, int year, double start, double end)
    {
        int from = Math.Min(year, years.Last - 1);
        double before = Biomass(from),
            after = Biomass(from + 1);
        return before > 0 && after > 0 ? Biomass(year) * Exponential.MeanSurvival(Math.Log(before / after), start, end)
            : year == years.Last ? after
            : before + ((after - before) * (start + end) / 2);
    }
}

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
