using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Data.Toml;
using Forage.Models;

namespace Forage.Analyses.Binding;

/// <summary>The shares of a biomass predator's size classes, as a table by year and class.</summary>
/// <param name="Written">The shares as they are given.</param>
/// <param name="Classes">The size classes, from 1.</param>
internal sealed record YearlyShares(Quantity Written, InclusiveRange Classes)
{
    private const int ClassAxis = 1;

    /// <summary>Whether a predator's shares are more than a plain list, which holds for all years.</summary>
    public static bool AreGivenBy(Section predator) => predator[SystemKeys.ClassShares] is TableNode or TextNode;

    /// <summary>Reads the table without checking it. Null if nothing can be made of it.</summary>
    public static YearlyShares? Read(Section predator, QuantityReader reader)
    {
        Quantity? written = reader.Read(predator, SystemKeys.ClassShares);
        if (written is null)
        {
            return null;
        }

        return new YearlyShares(written, new InclusiveRange(1, SizeClassLimits.CountAlong(written, ClassAxis)));
    }

    /// <summary>A class's share in a year, rescaled so that the year's shares add up to exactly 1.</summary>
    public double Share(int year, int sizeClass) => Written[year, sizeClass] / Total(year);

    /// <summary>Reports an error unless the shares of every year add up to 1, but for rounding.</summary>
    public bool AddUpToOne(Section owner, InclusiveRange years)
    {
        int[] faultyYears = YearsThatMissOne(years, SizeClassLimits.RoundingOfShares);
        if (faultyYears.Length > 0)
        {
            string message = $"must add up to 1, but do not in {Prose.Runs("year", faultyYears)}";
            owner.Error(ProblemCode.InvalidValue, SystemKeys.ClassShares, message);
        }

        return faultyYears.Length == 0;
    }

    /// <summary>Whether the table serves for the years of a historical run. If not, there are errors.</summary>
    public bool Check(Section predator, InclusiveRange? years)
    {
        if (Written.Covering(years, Classes) is null || !AddUpToOne(predator, years!.Value))
        {
            return false;
        }

        int[] roundedYears = YearsThatMissOne(years.Value, SizeClassLimits.NegligibleGap);
        if (roundedYears.Length > 0)
        {
            string message = $"do not quite add up to 1 in {Prose.Runs("year", roundedYears)}, and are rescaled";
            predator.Warning(ProblemCode.Assumed, SystemKeys.ClassShares, message);
        }

        return true;
    }

    private double Total(int year) => Classes.Sum(sizeClass => Written[year, sizeClass]);

    private int[] YearsThatMissOne(InclusiveRange years, double margin) =>
        [.. years.Where(year => Math.Abs(Total(year) - 1) > margin)];
}
