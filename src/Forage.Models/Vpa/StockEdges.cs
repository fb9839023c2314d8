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

        List<int> unseen = RepeatUnseenCohorts(table);
        BackFill(table);
        return unseen;
    }

    /// <summary>A year class that has not yet been caught or observed is treated as the back-filled ages are.</summary>
    private static List<int> RepeatUnseenCohorts(CohortTable table)
    {
        List<int> ages = [];
        int lastYear = table.Years.Last;
        for (int age = table.TrueAges.Last - 1; age >= table.TrueAges.First; age--)
        {
            int cell = table.Cell(lastYear, age);
            if (table.N[cell] == 0)
            {
                double survivors = table.N[table.Cell(lastYear - 1, age)] * Math.Exp(-table.M[cell]);
                table.BackCalculate(table.CohortOf(lastYear, age), cell, survivors, BackCalculation.Exact);
                ages.Add(age);
            }
        }

        return ages;
    }

    /// <summary>
    /// Below the first catch age N(y, a) = N(y+1, a+1)·e^M, and the last year repeats the one before.
    /// </summary>
    private static void BackFill(CohortTable table)
    {
        for (int age = table.TrueAges.First - 1; age >= table.Ages.First; age--)
        {
            for (int year = table.Years.First; year < table.Years.Last; year++)
            {
                int cell = table.Cell(year, age);
                table.N[cell] = table.N[cell + table.Diagonal] * Math.Exp(table.M[cell]);
            }

            table.N[table.Cell(table.Years.Last, age)] = table.N[table.Cell(table.Years.Last - 1, age)];
        }
    }
}
