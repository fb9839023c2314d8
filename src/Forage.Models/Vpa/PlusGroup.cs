using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>The plus group, which is filled in after the true ages and feeds back into none of them.</summary>
internal static class PlusGroup
{
    /// <summary>Adds the errors and warnings about a stock's plus group, if it has one.</summary>
    public static void Check(Stock stock, CohortTable table, List<Finding> findings)
    {
        if (!stock.HasPlusGroup)
        {
            return;
        }

        bool Caught(int year, int age) => table.Catch[table.Cell(year, age)] > 0;
        bool PlusGroupCaught(int year) => Caught(year, table.Ages.Last);
        bool TrueAgeCaught(int year) => table.TrueAges.Any(age => Caught(year, age));

        bool isLegacy = stock.Vpa.PlusGroup == PlusGroupRule.Legacy;
        int[] emptyYears = [.. table.Years.Where(year => !PlusGroupCaught(year))];
        if (emptyYears.Length > 0 && !isLegacy)
        {
            string message =
                $"the plus group takes its numbers from its catch, so it is empty in {Prose.Runs("year", emptyYears)}";
            findings.Add(Finding.Warning(stock.Name, "catch", message));
        }

        int[] yearsWithoutF = [.. table.Years.Where(year => PlusGroupCaught(year) && !TrueAgeCaught(year))];
        if (yearsWithoutF.Length > 0)
        {
            string message =
                $"only the plus group was caught in {Prose.Runs("year", yearsWithoutF)}, "
                + "so no true age can lend it an F; start the plus group at an older age";
            findings.Add(Finding.Error(stock.Name, "catch", message));
        }

        if (isLegacy)
        {
            string message =
                "the legacy plus group repeats an error of MSVPA-X; use it only to bridge from old results";
            findings.Add(Finding.Warning(stock.Name, "vpa.plus_group", message));
        }
    }

    /// <summary>Fills F and N of the plus group in every year. Its numbers are not carried from year to year.</summary>
    public static void Fill(CohortTable table, PlusGroupRule rule)
    {
        for (int year = table.Years.First; year <= table.Years.Last; year++)
        {
            int plusCell = table.Cell(year, table.Ages.Last);
            double f = BorrowedF(table, year);
            table.F[plusCell] = f;
            table.Steps?.DivideF(plusCell, f);
            table.N[plusCell] = Numbers(table, rule, plusCell, f);
        }
    }

    /// <summary>The F of the oldest true age, or of the nearest younger age if that F is 0.</summary>
    private static double BorrowedF(CohortTable table, int year)
    {
        int age = table.TrueAges.Last;
        while (age > table.TrueAges.First && table.F[table.Cell(year, age)] == 0)
        {
            age--;
        }

        return table.F[table.Cell(year, age)];
    }

    /// <summary>
    /// N = C·Z ÷ (F·(1 − e^(−Z))) in thousands, by the catch equation. The rule says whose C and M go into it, and the
    /// legacy rule has MSVPA-X's N = C·(Z/F)·e^Z instead.
    /// </summary>
    private static double Numbers(CohortTable table, PlusGroupRule rule, int plusCell, double f)
    {
        int oldestTrueCell = plusCell - 1;
        double caught = table.Catch[rule == PlusGroupRule.Legacy ? oldestTrueCell : plusCell];
        if (caught == 0)
        {
            return 0;
        }

        if (table.Steps is not null && f > 0)
        {
            double survivors = table.Steps.SurvivorsAtF(plusCell, f, BackCalculation.Exact);
            return table.Steps.StepBack(plusCell, survivors, BackCalculation.Exact).N;
        }

        double m = table.M[rule == PlusGroupRule.Own ? plusCell : oldestTrueCell];
        if (rule == PlusGroupRule.Legacy)
        {
            double z = f + m;
            return caught * z / f * Math.Exp(z);
        }

        return caught / CatchEquation.Exploitation(f, m);
    }
}
