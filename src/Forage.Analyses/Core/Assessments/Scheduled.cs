using Forage.Data.Tables;
using Forage.Models;

namespace Forage.Analyses.Core;

/// <summary>A quantity of a scenario, and the years in which it applies.</summary>
/// <param name="Years">The years in which it applies.</param>
/// <param name="Values">Its numbers, by year and at most one other dimension.</param>
/// <param name="YearAxis">The position of the year among those dimensions.</param>
internal sealed record Scheduled(InclusiveRange Years, Quantity Values, int YearAxis)
{
    /// <summary>
    /// Null in a year in which it does not apply. <paramref name="other"/> labels the dimension besides the year.
    /// </summary>
    public double? In(int year, int other = 0)
    {
        if (!Years.Contains(year))
        {
            return null;
        }

        return YearAxis == 0 ? Values[year, other] : Values[other, year];
    }
}
