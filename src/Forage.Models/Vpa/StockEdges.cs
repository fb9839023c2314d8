using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>
/// The cells that no method estimates: the plus group, year classes not yet seen, and ages below the catch.
/// </summary>
internal static class StockEdges
{
    /// <summary>
    /// Fills them from the true catch ages, and returns the ages in the last year whose year class was not seen.
    /// </summary>
    public static IReadOnlyList<int> Fill(Stock stock, CohortTable table)
    {
        if (stock.HasPlusGroup)
        {
            PlusGroup.Fill(table, stock.Vpa.PlusGroup);
        }

        List<int> unseenAges = RepeatUnseenCohorts(table);
        BackFill(table);
        return unseenAges;
    }

    /// <summary>
    /// A year class of the last year that has not yet been caught or observed takes the N that its age had in the year
    /// before, as the back-filled ages do. Returns the ages of those year classes.
    /// </summary>
    private static List<int> RepeatUnseenCohorts(CohortTable table)
    {
        List<int> unseenAges = [];
        int lastYear = table.Years.Last;
        for (int age = table.TrueAges.Last - 1; age >= table.TrueAges.First; age--)
        {
            int cell = table.Cell(lastYear, age);
            if (table.N[cell] == 0)
            {
                double nOfYearBefore = table.N[table.Cell(lastYear - 1, age)];
                double survivors = nOfYearBefore * Math.Exp(-table.M[cell]);
                table.BackCalculate(table.CohortOf(lastYear, age), cell, survivors, BackCalculation.Exact);
                unseenAges.Add(age);
            }
        }

        return unseenAges;
    }

    /// <summary>
    /// Below the first catch age N(y, a) = N(y+1, a+1)·e^M, and the last year repeats the one before.
    /// </summary>
    private static void BackFill(CohortTable table)
    {
        int lastYear = table.Years.Last;
        for (int age = table.TrueAges.First - 1; age >= table.Ages.First; age--)
        {
            for (int year = table.Years.First; year < lastYear; year++)
            {
                int cell = table.Cell(year, age);
                double survivors = table.N[table.Cell(year + 1, age + 1)];
                table.N[cell] = survivors * Math.Exp(table.M[cell]);
            }

            table.N[table.Cell(lastYear, age)] = table.N[table.Cell(lastYear - 1, age)];
        }
    }
}
