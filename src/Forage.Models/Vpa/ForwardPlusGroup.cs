using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>
/// A plus group that is carried forward from its first year, and not found anew from each year's catch.
/// </summary>
internal static class ForwardPlusGroup
{
    /// <summary>Where the catch exceeds the fish that were carried forward, F is held at this.</summary>
    private const double HighestF = 10;

    public static void Check(Stock stock, CohortTable table, List<Finding> findings)
    {
        if (stock.Seasonal is not null)
        {
            const string Message = "a forward plus group needs a VPA by year, and this stock has a catch by season";
            findings.Add(Finding.Error(stock.Name, "vpa.plus_group", Message));
        }

        if (table.Catch[PlusCell(table, table.Years.First)] == 0)
        {
            string message = $"the plus group has no catch in {table.Years.First}, so it starts empty";
            findings.Add(Finding.Warning(stock.Name, "catch", message));
        }
    }

    /// <summary>
    /// From the second year on, N(y, A) = N(y − 1, A − 1)·e^(−Z) + N(y − 1, A)·e^(−Z) in thousands, and F solves the
    /// catch equation for that N. A year without any catch keeps the F of the oldest true age, which is 0 unless ICA
    /// takes that catch as unknown.
    /// </summary>
    public static void FillLaterYears(CohortTable table)
    {
        for (int year = table.Years.First + 1; year <= table.Years.Last; year++)
        {
            int cell = PlusCell(table, year);
            table.N[cell] = table.NumbersAfter(year - 1, table.Ages.Last);
            if (!PlusGroup.IsClosed(table, year))
            {
                table.F[cell] = FOfCatch(table, cell);
            }
        }
    }

    /// <summary>Adds a warning of the years in which the plus group is too small to give its catch.</summary>
    public static void WarnOfShortfalls(Stock stock, CohortTable table, List<Finding> warnings)
    {
        int[] years = [.. table.Years.Skip(1).Where(year => table.F[PlusCell(table, year)] == HighestF)];
        if (years.Length > 0)
        {
            string message =
                $"the forward plus group has fewer fish than were caught from it in {Prose.Runs("year", years)}, "
                + $"so its F is held at {HighestF}; the F of the oldest true age is too high, "
                + "or use plus_group = \"own\"";
            warnings.Add(Finding.Warning(stock.Name, "vpa.plus_group", message));
        }
    }

    private static int PlusCell(CohortTable table, int year) => table.Cell(year, table.Ages.Last);

    private static double FOfCatch(CohortTable table, int cell)
    {
        if (table.Catch[cell] == 0)
        {
            return 0;
        }

        double shareCaught = table.Catch[cell] / table.N[cell];
        bool isPossible = shareCaught < CatchEquation.Exploitation(HighestF, table.M[cell]);
        return isPossible ? CatchEquation.FAtExploitation(shareCaught, table.M[cell]) : HighestF;
    }
}
