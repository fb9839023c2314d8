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

        // A forward plus group takes its numbers from its catch in the first year alone.
        bool isForward = stock.Vpa.PlusGroup == PlusGroupRule.Forward;
        if (isForward)
        {
            ForwardPlusGroup.Check(stock, table, findings);
        }

        bool Caught(int year, int age) => table.Catch[table.Cell(year, age)] > 0;
        bool PlusGroupCaught(int year) => Caught(year, table.Ages.Last);
        bool TrueAgeCaught(int year) => table.TrueAges.Any(age => Caught(year, age));

        bool isLegacy = stock.Vpa.PlusGroup == PlusGroupRule.Legacy;
        int[] emptyYears = [.. table.Years.Where(year => !PlusGroupCaught(year) && TrueAgeCaught(year))];
        if (emptyYears.Length > 0 && !isLegacy && !isForward)
        {
            string message =
                $"the plus group takes its numbers from its catch, so it is empty in {Prose.Runs("year", emptyYears)}";
            findings.Add(Finding.Warning(stock.Name, "catch", message));
        }

        int[] closedYears = [.. table.Years.Where(year => IsClosed(table, year))];
        if (closedYears.Length > 0 && !isLegacy && !isForward)
        {
            int[] unknownYears = stock.Vpa is Ica ica ? new SeparableCatches(ica, table).UnknownYears : [];
            WarnOfCarriedYears(stock, "nothing was caught", [.. closedYears.Except(unknownYears)], findings);
            WarnOfCarriedYears(stock, "the catch is not known", [.. closedYears.Intersect(unknownYears)], findings);
        }

        IEnumerable<int> borrowingYears = isForward ? table.Years.Take(1) : table.Years;
        int[] yearsWithoutF = [.. borrowingYears.Where(year => PlusGroupCaught(year) && !TrueAgeCaught(year))];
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

    /// <summary>
    /// Fills F and N of the plus group in every year. Its numbers come from the year's own catch, and are carried from
    /// another year only where nothing at all was caught. The legacy rule never carries them, as MSVPA-X did not,
    /// and the forward rule always does.
    /// </summary>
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

        if (rule == PlusGroupRule.Forward)
        {
            ForwardPlusGroup.FillLaterYears(table);
        }
        else if (rule != PlusGroupRule.Legacy)
        {
            FillClosedYears(table);
        }
    }

    /// <summary>Whether the catch is 0 at every age in a year.</summary>
    public static bool IsClosed(CohortTable table, int year)
    {
        ReadOnlySpan<double> catches = table.Catch.AsSpan(table.Cell(year, table.Ages.First), table.Ages.Count);
        return !catches.ContainsAnyExcept(0.0);
    }

    private static void WarnOfCarriedYears(Stock stock, string cause, int[] years, List<Finding> findings)
    {
        if (years.Length > 0)
        {
            string message =
                $"{cause} in {Prose.Runs("year", years)}, "
                + "so the plus group there is carried over from the years that have a catch";
            findings.Add(Finding.Warning(stock.Name, "catch", message));
        }
    }

    /// <summary>A year without catch follows from the one before it, or at the start from the one after it.</summary>
    private static void FillClosedYears(CohortTable table)
    {
        int firstFishedYear = table.Years.First;
        while (firstFishedYear < table.Years.Last && IsClosed(table, firstFishedYear))
        {
            firstFishedYear++;
        }

        for (int year = firstFishedYear - 1; year >= table.Years.First; year--)
        {
            CarryBack(table, year);
        }

        for (int year = firstFishedYear + 1; year <= table.Years.Last; year++)
        {
            if (IsClosed(table, year))
            {
                table.N[table.Cell(year, table.Ages.Last)] = table.NumbersAfter(year - 1, table.Ages.Last);
            }
        }
    }

    /// <summary>The plus group A from the year after it: N(y, A) = (N(y + 1, A) − those that join)·e^Z.</summary>
    private static void CarryBack(CohortTable table, int year)
    {
        int plusAge = table.Ages.Last;
        int plusCell = table.Cell(year, plusAge);
        double joining = table.Survivors(plusCell - 1);
        double staying = Math.Max(0, table.N[table.Cell(year + 1, plusAge)] - joining);
        table.N[plusCell] = staying * Math.Exp(table.F[plusCell] + table.M[plusCell]);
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

        double m = table.M[rule is PlusGroupRule.Own or PlusGroupRule.Forward ? plusCell : oldestTrueCell];
        if (rule == PlusGroupRule.Legacy)
        {
            double z = f + m;
            return caught * z / f * Math.Exp(z);
        }

        return caught / CatchEquation.Exploitation(f, m);
    }
}
