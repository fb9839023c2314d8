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

    /// <summary>The share of the biomass by year and size class (from 1), where it is given by year.</summary>
    internal Func<int, int, double>? SharesByYear { get; init; }

    /// <summary>Whether a forecast has given it other size classes or habits than those of its history.</summary>
    internal bool HasNewClasses { get; init; }

    /// <summary>
    /// Mean tonnes by year, season (from 0) and size class (from 1), in place of the biomass and the shares.
    /// </summary>
    internal Func<int, int, int, double>? SeasonalBiomass { get; init; }

    /// <summary>The weight of one fish in kg, by year, season (from 0) and size class (from 1).</summary>
    internal Func<int, int, int, double>? Weight { get; init; }

    /// <summary>The share of the biomass that a size class (from 1) holds in a year.</summary>
    internal double Share(int year, int sizeClass) =>
        SharesByYear?.Invoke(year, sizeClass) ?? Classes[sizeClass - 1].Share;

    /// <summary>
    /// The mean of B(t) = B(y)·e^(−Z·t) over part of a year, in tonnes, where Z = ln(B(y) ÷ B(y + 1)). The last year
    /// changes at the rate of the year before. A change to or from zero is linear, and is not carried into the last
    /// year.
    /// </summary>
    /// <param name="years">The years whose biomass on 1 January is known.</param>
    /// <param name="year">The calendar year y.</param>
    /// <param name="start">The start of the period, as a fraction of the year.</param>
    /// <param name="end">Its end.</param>
    internal double MeanBiomass(InclusiveRange years, int year, double start, double end)
    {
        int yearOfChange = Math.Min(year, years.Last - 1);
        double before = Biomass(yearOfChange);
        double after = Biomass(yearOfChange + 1);
        if (before > 0 && after > 0)
        {
            double z = Math.Log(before / after);
            return Biomass(year) * Exponential.MeanSurvival(z, start, end);
        }

        if (year == years.Last)
        {
            return after;
        }

        return before + ((after - before) * (start + end) / 2);
    }
}
