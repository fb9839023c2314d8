using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>
/// The series of a least-squares method, which can fit indices by age, summed over ages or in biomass.
/// </summary>
internal static class IndexColumns
{
    /// <summary>One series for each usable column of each of a stock's indices.</summary>
    public static List<IndexSeries> Of(Stock stock, CohortTable table, List<Finding> findings) =>
        [.. stock.Indices.SelectMany(index => SeriesOf(stock, index, table, findings))];

    /// <summary>One series for each column of an index that can be used, with findings about the others.</summary>
    private static IndexSeries[] SeriesOf(Stock stock, AbundanceIndex index, CohortTable table, List<Finding> findings)
    {
        if (!IsFullySpecified(stock, index, table))
        {
            string message =
                "needs a weight above 0, a selectivity for all its ages or none, "
                + "and the stock's weight at age if it measures biomass";
            findings.Add(index.Error(stock, message));
            return [];
        }

        // A single age in the plus group would be compared with all the ages in it.
        bool IsUsable(int column)
        {
            bool sumsAges = index.AgesOf(column).Count > 1;
            return sumsAges ? table.Ages.Contains(column) : table.TrueAges.Contains(column);
        }

        int[] usableColumns = [.. index.Values.Ages.Where(IsUsable)];
        if (usableColumns.Length < index.Values.Ages.Count)
        {
            string reason = $"single ages must be among the true catch ages {table.TrueAges}";
            int plusAge = table.Ages.Last;
            if (stock.HasPlusGroup && index.Values.Ages.Last >= plusAge && !IsUsable(index.Values.Ages.Last))
            {
                reason += $"; to fit the plus group, sum the ages from {plusAge} on in one column headed {plusAge}+";
            }

            findings.Add(index.NotUsedAt(stock, index.Values.Ages.Except(usableColumns), reason));
        }

        // A column whose weights are all 0 was left out on purpose, and needs no warning.
        usableColumns = Array.FindAll(usableColumns, column =>
            !index.Values.Years.All(year => index.IsLeftOut(year, column))
        );

        // The recruits of the year after the last catch are no survivors, so nothing can be compared with them.
        InclusiveRange withNextYear = table.Years with { Last = table.Years.Last + 1 };
        bool HasSurvivors(int column) => index.YearAfterCatch is not null && column > table.TrueAges.First;
        bool IsLost(int column) => !HasSurvivors(column) && index.Values[index.YearAfterCatch!.Value, column] > 0;
        int[] lostColumns = index.YearAfterCatch is null ? [] : Array.FindAll(usableColumns, IsLost);
        if (lostColumns.Length > 0)
        {
            string reason =
                $"in {index.YearAfterCatch}, the year after the last catch, "
                + "it counts fish that the catch has not reached";
            findings.Add(index.Warning(stock, $"leaves out one value at {Prose.Runs("age", lostColumns)}: {reason}"));
        }

        IndexSeries SeriesAt(int column)
        {
            IEnumerable<int> years = index.ObservedYears(column, HasSurvivors(column) ? withNextYear : table.Years);
            return new IndexSeries(
                stock,
                index,
                column,
                table,
                [.. years.Where(year => !index.IsLeftOut(year, column))]
            );
        }

        return Array.ConvertAll(usableColumns, SeriesAt);
    }

    /// <summary>Whether all is given that is needed to predict an index and to weight its residuals.</summary>
    private static bool IsFullySpecified(Stock stock, AbundanceIndex index, CohortTable table)
    {
        bool stockHasWeights = stock.Weight is not null && stock.Weight.Covers(table.Years, table.Ages);
        InclusiveRange summedAges = index.AgesOf(index.Values.Ages.Last).Overlap(table.Ages);
        bool selectivityIsComplete = index.Selectivity is null || index.Selectivity.Covers(table.Years, summedAges);
        return index.Weight > 0 && selectivityIsComplete && (stockHasWeights || !index.IsBiomass);
    }
}
