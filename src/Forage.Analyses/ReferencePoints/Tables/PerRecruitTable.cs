using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models.ReferencePoints;

namespace Forage.Analyses.ReferencePoints;

/// <summary><c>per_recruit.csv</c>: points along each year's curves of yield and SSB per recruit.</summary>
internal static class PerRecruitTable
{
    private const int PointsOnACurve = 101;

    public static readonly Column F = new("f", "per year", "F on the scale of mean_f.");
    public static readonly Column Yield = new("yield", "kg per recruit", "The catch over a recruit's life.");
    public static readonly Column Ssb = new(
        "ssb",
        "kg per recruit",
        "Its SSB over its life, by female_fraction and spawning_time."
    );
    public static readonly Column PercentSsb = new("percent_ssb", "%", "That SSB against the one without fishing.");

    public static readonly TableSchema Schema = new(
        "per_recruit",
        "Yield and SSB per recruit against F, with each year's M1 and M2 held fixed.",
        [Column.Species, Column.Year, F, Yield, Ssb, PercentSsb]
    );

    public static ResultTable Of(IReadOnlyList<PerRecruitYear> years, double highestF)
    {
        double[] levels = EvenSpacing.Between(0, highestF, PointsOnACurve);
        return Schema.WithRows(from year in years from f in levels select Row(year, f));
    }

    /// <summary>The cells of <see cref="F"/> and of the three columns after it.</summary>
    public static Cell[] CellsAt(PerRecruit sums, double f)
    {
        double ssb = sums.Ssb(f);
        double percentOfUnfished = 100 * ssb / sums.Ssb(0);
        return [f, sums.Yield(f), ssb, percentOfUnfished];
    }

    private static Cell[] Row(PerRecruitYear year, double f) => [year.Species, year.Year, .. CellsAt(year.Sums, f)];
}
