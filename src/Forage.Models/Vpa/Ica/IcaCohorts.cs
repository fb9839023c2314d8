using Forage.Models.Numerics;

namespace Forage.Models.Vpa;

/// <summary>N and F of the true catch ages from ICA's parameters, and their slopes in those parameters.</summary>
internal sealed class IcaCohorts
{
    private const BackCalculation Exact = BackCalculation.Exact;

    private readonly Ica settings;
    private readonly CohortTable table;
    private readonly IcaParameters parameters;

    /// <summary>The cohorts whose survivors are parameters.</summary>
    private readonly int[] estimated;

    /// <summary>The others, from the youngest to the oldest, since each borrows its last F from younger ones.</summary>
    private readonly BorrowingCohort[] borrowing;

    public IcaCohorts(Ica settings, CohortTable table, IcaParameters parameters)
    {
        this.settings = settings;
        this.table = table;
        this.parameters = parameters;
        estimated = [.. table.Cohorts.Where(cohort => parameters.PlaceOfSurvivors(cohort) != IcaParameters.Fixed)];
        borrowing = [.. table.Cohorts.Except(estimated).OrderDescending().Select(PlanBorrowing)];
    }

    /// <summary>Adds an error for the cohorts that can borrow no F, and warnings for those that need care.</summary>
    public void Check(string stock, List<Finding> findings)
    {
        int[] YearClasses(Func<BorrowingCohort, bool> condition) =>
            [.. borrowing.Where(condition).Select(cohort => table.YearClass(cohort.Cohort))];

        findings.RefuseYearClasses(
            stock,
            YearClasses(cohort => cohort.WasCaught && cohort.Lenders.Length == 0),
            "ICA fits no catch or index of them, and no younger age has an F to lend, so their size cannot be found"
        );
        findings.WarnOfNeverCaught(
            stock,
            YearClasses(cohort => !cohort.WasCaught && table.ReachesOldestAge(cohort.Cohort))
        );
        findings.WarnOfYearClasses(
            stock,
            YearClasses(cohort => cohort.Lenders.Length > 0 && cohort.LastCaught != table.TerminalCell(cohort.Cohort)),
            "no catch at the end, so F in the last year with a catch is taken from its neighbours"
        );
    }

    /// <summary>Fills the table. A cohort that was neither caught nor observed is left with N = 0.</summary>
    public void Fill(ReadOnlySpan<double> values)
    {
        foreach (int cohort in estimated)
        {
            FillSeparable(values, cohort);
        }

        FillBorrowing(values);
    }

    /// <summary>Fills the table by a conventional VPA in all years, from the same survivors.</summary>
    public void FillFromCatches(ReadOnlySpan<double> values)
    {
        foreach (int cohort in estimated)
        {
            double survivors = Math.Exp(values[parameters.PlaceOfSurvivors(cohort)]);
            table.BackCalculate(cohort, table.TerminalCell(cohort), survivors, Exact);
        }

        FillBorrowing(values);
    }

    /// <summary>Sets the slopes of the true catch ages, once <see cref="Fill"/> has had the same values.</summary>
    public void Differentiate(ReadOnlySpan<double> values, CellSlopes slopes)
    {
        slopes.Clear();
        foreach (int cohort in estimated)
        {
            DifferentiateSeparable(cohort, slopes);
        }

        foreach (BorrowingCohort cohort in borrowing)
        {
            if (cohort.WasCaught)
            {
                DifferentiateBorrowing(values, cohort, slopes);
            }
        }
    }

    /// <summary>
    /// In the separable years F(y, a) = f(y)·s(a) and N(y, a) = N(y + 1, a + 1)·e^(F + M). Before them the catch
    /// equation steps the cohort back.
    /// </summary>
    private void FillSeparable(ReadOnlySpan<double> values, int cohort)
    {
        int firstSeparable = FirstSeparableCell(cohort);
        double survivors = Math.Exp(values[parameters.PlaceOfSurvivors(cohort)]);
        for (int cell = table.TerminalCell(cohort); cell >= firstSeparable; cell -= table.Diagonal)
        {
            double level = parameters.Level(values, table.YearOf(cell));
            table.F[cell] = level * parameters.Selectivity(values, table.AgeOf(cell));
            table.N[cell] = survivors * Math.Exp(table.F[cell] + table.M[cell]);
            survivors = table.N[cell];
        }

        table.StepBack(cohort, firstSeparable - table.Diagonal, survivors, Exact);
    }

    /// <summary>The last F of such a cohort is s(a)·ΣF ÷ Σs, with both sums over the ages that lend it.</summary>
    private void FillBorrowing(ReadOnlySpan<double> values)
    {
        foreach (BorrowingCohort cohort in borrowing)
        {
            if (!cohort.WasCaught)
            {
                table.BackCalculate(cohort.Cohort, table.TerminalCell(cohort.Cohort), survivors: 0, Exact);
                continue;
            }

            (double sumOfF, double sumOfSelectivity) = SumsOverLenders(values, cohort);
            double f = parameters.Selectivity(values, table.AgeOf(cohort.LastCaught)) * sumOfF / sumOfSelectivity;
            table.BackCalculateFromF(cohort.Cohort, cohort.LastCaught, f, Exact);
        }
    }

    /// <summary>dF = F·(d ln f + d ln s), and d ln N = d ln N′ + dF, where N′ are the cell's survivors.</summary>
    private void DifferentiateSeparable(int cohort, CellSlopes slopes)
    {
        int firstSeparable = FirstSeparableCell(cohort);
        int terminalCell = table.TerminalCell(cohort);
        slopes.LogN(terminalCell)[parameters.PlaceOfSurvivors(cohort)] = 1;
        for (int cell = terminalCell; cell >= firstSeparable; cell -= table.Diagonal)
        {
            AddSlope(slopes.F(cell), parameters.PlaceOfLevel(table.YearOf(cell)), table.F[cell]);
            AddSlope(slopes.F(cell), parameters.PlaceOfSelectivity(table.AgeOf(cell)), table.F[cell]);
            Vectors.AddScaled(slopes.LogN(cell), 1, slopes.F(cell));
            if (cell < terminalCell)
            {
                Vectors.AddScaled(slopes.LogN(cell), 1, slopes.LogN(cell + table.Diagonal));
            }
        }

        DifferentiateBefore(cohort, firstSeparable, slopes);
    }

    /// <summary>
    /// d ln F = d ln s(a) + ΣdF ÷ ΣF − Σds ÷ Σs in the last cell with a catch. That catch is given, so
    /// d ln N = −e·dF, where e is the slope of ln(C/N) in F. The later cells hold its survivors, unfished.
    /// </summary>
    private void DifferentiateBorrowing(ReadOnlySpan<double> values, BorrowingCohort cohort, CellSlopes slopes)
    {
        int cell = cohort.LastCaught;
        double f = table.F[cell];
        (double sumOfF, double sumOfSelectivity) = SumsOverLenders(values, cohort);
        AddSlope(slopes.F(cell), parameters.PlaceOfSelectivity(table.AgeOf(cell)), f);
        foreach (int lender in cohort.Lenders)
        {
            int age = table.AgeOf(lender);
            double shareOfSelectivity = parameters.Selectivity(values, age) / sumOfSelectivity;
            Vectors.AddScaled(slopes.F(cell), f / sumOfF, slopes.F(lender));
            AddSlope(slopes.F(cell), parameters.PlaceOfSelectivity(age), -f * shareOfSelectivity);
        }

        double e = CatchEquation.LogExploitationSlope(f, table.M[cell]);
        Vectors.AddScaled(slopes.LogN(cell), -e, slopes.F(cell));
        for (int later = cell + table.Diagonal; later <= table.TerminalCell(cohort.Cohort); later += table.Diagonal)
        {
            slopes.AddLogSurvivors(slopes.LogN(later), 1, cell);
        }

        DifferentiateBefore(cohort.Cohort, cell, slopes);
    }

    /// <summary>
    /// The cells before a known one, whose catches are given: dF = −d ln N′ ÷ (1 + e), and d ln N = d ln N′ + dF.
    /// </summary>
    private void DifferentiateBefore(int cohort, int knownCell, CellSlopes slopes)
    {
        int firstCell = table.FirstCell(cohort);
        for (int cell = knownCell - table.Diagonal; cell >= firstCell; cell -= table.Diagonal)
        {
            Span<double> ofSurvivors = slopes.LogN(cell + table.Diagonal);
            if (table.F[cell] > 0)
            {
                double e = CatchEquation.LogExploitationSlope(table.F[cell], table.M[cell]);
                Vectors.AddScaled(slopes.F(cell), -1 / (1 + e), ofSurvivors);
            }

            ofSurvivors.CopyTo(slopes.LogN(cell));
            Vectors.AddScaled(slopes.LogN(cell), 1, slopes.F(cell));
        }
    }

    private static void AddSlope(Span<double> slopes, int place, double slope)
    {
        if (place != IcaParameters.Fixed)
        {
            slopes[place] += slope;
        }
    }

    private (double F, double Selectivity) SumsOverLenders(ReadOnlySpan<double> values, BorrowingCohort cohort)
    {
        double sumOfF = 0;
        double sumOfSelectivity = 0;
        foreach (int lender in cohort.Lenders)
        {
            sumOfF += table.F[lender];
            sumOfSelectivity += parameters.Selectivity(values, table.AgeOf(lender));
        }

        return (sumOfF, sumOfSelectivity);
    }

    private int FirstSeparableCell(int cohort)
    {
        int ageInFirstYear = parameters.Years.First - table.YearClass(cohort);
        return table.CellAtAge(cohort, Math.Max(table.TrueAges.First, ageInFirstYear));
    }

    /// <summary>
    /// The lenders are the younger ages that were caught in the year of the cohort's last catch: those from the
    /// reference age on, or all if there are none of those.
    /// </summary>
    private BorrowingCohort PlanBorrowing(int cohort)
    {
        int lastCaught = table.LastCaughtCell(cohort);
        if (lastCaught == CohortTable.NoCell || !parameters.IsSelected(table.AgeOf(lastCaught)))
        {
            return new BorrowingCohort(cohort, lastCaught, Lenders: []);
        }

        bool CanLend(int cell) => table.Catch[cell] > 0 && parameters.IsSelected(table.AgeOf(cell));
        int[] younger = [.. table.YoungerAges(lastCaught, table.TrueAges.Count).Where(CanLend)];
        int[] recruited = Array.FindAll(younger, cell => table.AgeOf(cell) >= settings.ReferenceAge);
        return new BorrowingCohort(cohort, lastCaught, recruited.Length > 0 ? recruited : younger);
    }

    /// <summary>
    /// A cohort that is not estimated, its last cell with a catch, and the cells that give its F there.
    /// </summary>
    private sealed record BorrowingCohort(int Cohort, int LastCaught, int[] Lenders)
    {
        public bool WasCaught => LastCaught != CohortTable.NoCell;
    }
}
