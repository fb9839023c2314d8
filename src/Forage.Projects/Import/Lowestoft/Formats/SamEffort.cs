using Forage.Data;
using Forage.Data.Problems;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>
/// SAM divides each row of a survey by its first value, whatever that is, and only then looks for missing values. So
/// a row of -1 with an effort of -1 is an index of 1, and a year in place of the effort divides its row.
/// </summary>
internal static class SamEffort
{
    /// <summary>The fleet, with SAM's values if those are wanted and differ. Any difference gives a warning.</summary>
    /// <param name="fleet">The fleet as it is meant.</param>
    /// <param name="rows">Its rows as they are written.</param>
    /// <param name="followsSam">Whether the state-space model is to have SAM's values.</param>
    /// <param name="problems">Takes the warning.</param>
    public static TuningFleet Compare(TuningFleet fleet, List<ValueRow> rows, bool followsSam, ProblemList problems)
    {
        YearAgeTable meant = fleet.Values;
        ValueRow RowOf(int year) => rows[year - meant.Years.First];

        double AsSamReads(int year, int age)
        {
            double[] row = RowOf(year).Values;
            double index = row[1 + age - meant.Ages.First] / row[0];
            if (index > 0 && double.IsFinite(index))
            {
                return index;
            }

            return meant[year, age];
        }

        var read = new YearAgeTable(meant.Years, meant.Ages, AsSamReads);
        int[] years = [.. meant.Years.Where(year => meant.Ages.Any(age => !read[year, age].Equals(meant[year, age])))];
        if (years.Length == 0)
        {
            return fleet;
        }

        ValueRow first = RowOf(years[0]);
        bool isNegative = first.Values[0] < 0;
        if (!followsSam && !isNegative)
        {
            return fleet;
        }

        string consequence = isNegative ? ", which turns negative marks of missing values into observations" : "";
        string outcome = followsSam
            ? "the state-space model has SAM's values, to give SAM's answer; correct the file if they are not meant"
            : "here they stay missing";
        problems.Warning(
            ProblemCode.Implausible,
            first.Place,
            $"SAM divides {Prose.Runs("year", years)} of {Names.Quote(fleet.Name)} by the first value of the row, "
                + $"such as {Prose.Number(first.Values[0])}{consequence}; {outcome}"
        );
        return followsSam ? fleet with { SamValues = read } : fleet;
    }
}
