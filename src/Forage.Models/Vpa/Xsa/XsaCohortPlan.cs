namespace Forage.Models.Vpa;

/// <summary>Settles, before XSA iterates, where each cohort's survivors are counted and what estimates them.</summary>
internal sealed class XsaCohortPlan
{
    private readonly Xsa settings;
    private readonly CohortTable table;

    // The year classes that the user must hear of.
    private readonly List<int> neverCaught = [];
    private readonly List<int> endedEarly = [];
    private readonly List<int> withoutInformation = [];

    /// <summary>The cells that have a catch and yet F = 0, because their cohort is given no survivors.</summary>
    private readonly HashSet<int> caughtWithoutF = [];

    public XsaCohortPlan(Xsa settings, CohortTable table, XsaSeries[] allSeries)
    {
        this.settings = settings;
        this.table = table;

        HashSet<int> observed = [.. allSeries.Where(series => series.IsUsed).SelectMany(series => series.Cohorts)];

        // The variance about the mean population needs taper weights that add up to more than 1.
        bool hasMeanPopulation = settings.PopulationShrinkage && settings.Tapers(table.Years).Sum() > 1;
        Cohorts = new XsaCohort[table.CohortCount];
        foreach (int cohort in table.Cohorts)
        {
            int terminalCell = table.TerminalCell(cohort);
            bool isObserved = observed.Contains(cohort);
            bool isShrunk = hasMeanPopulation && table.AgeOf(terminalCell) <= settings.PowerModelLastAge;
            int lastCell = isObserved || isShrunk ? terminalCell : LastCellForFShrinkage(cohort);
            Cohorts[cohort] = new XsaCohort(lastCell, ShrinkageCells: [], isObserved, isShrunk);
        }

        // Only now is it known which cells have an F to shrink to.
        foreach (int cohort in table.Cohorts)
        {
            AddFShrinkage(cohort);
        }
    }

    public XsaCohort[] Cohorts { get; }

    /// <summary>Adds an error for the cohorts that nothing estimates, and warnings for those that need care.</summary>
    public void Check(string stock, List<Finding> findings)
    {
        string remedy = settings.FShrinkage
            ? "raise f_shrinkage_years and f_shrinkage_ages"
            : "turn f_shrinkage on (a large f_shrinkage_se keeps it weak)";
        findings.RefuseYearClasses(
            stock,
            withoutInformation,
            "no index observation inside the taper and no mean F to shrink to, so XSA cannot estimate the survivors; "
                + $"{remedy}, or add an index"
        );
        findings.WarnOfNeverCaught(stock, neverCaught);
        findings.WarnOfYearClasses(
            stock,
            endedEarly,
            "no catch at the end and no index, so F in the last year with a catch is set by shrinkage"
        );
        findings.WarnOfYearClasses(
            stock,
            [.. caughtWithoutF.Select(cell => table.YearClass(table.CohortOfCell(cell)))],
            "no catch at the oldest true age and no index. As in Lowestoft's cohort analysis there are then no "
                + "survivors, and F is shown as 0 in the last year with a catch; "
                + "back_calculation = \"exact\" avoids this"
        );
    }

    /// <summary>
    /// Where to count the survivors of a cohort that only F shrinkage can estimate. A mean F gives survivors only with
    /// a catch, so a cohort whose last catches are zero ends at its last catch.
    /// </summary>
    private int LastCellForFShrinkage(int cohort)
    {
        int terminalCell = table.TerminalCell(cohort);
        int lastCaught = table.LastCaughtCell(cohort);
        if (lastCaught == terminalCell)
        {
            return terminalCell;
        }

        if (lastCaught == CohortTable.NoCell)
        {
            if (table.ReachesOldestAge(cohort))
            {
                neverCaught.Add(table.YearClass(cohort));
            }

            return terminalCell;
        }

        // Lowestoft's cohort analysis leaves such a cohort without survivors, and FLXSA's results depend on that.
        if (table.ReachesOldestAge(cohort) && settings.BackCalculation == BackCalculation.Pope)
        {
            caughtWithoutF.Add(lastCaught);
            return terminalCell;
        }

        endedEarly.Add(table.YearClass(cohort));
        return lastCaught;
    }

    private void AddFShrinkage(int cohort)
    {
        int lastCell = Cohorts[cohort].LastCell;
        if (table.Catch[lastCell] == 0)
        {
            return;
        }

        Cohorts[cohort] = Cohorts[cohort] with { ShrinkageCells = ShrinkageCells(cohort, lastCell) };
        if (!Cohorts[cohort].IsEstimated)
        {
            withoutInformation.Add(table.YearClass(cohort));
        }
    }

    /// <summary>
    /// The younger ages of the same year for a cohort that reaches the oldest true age, and otherwise the earlier years
    /// of the same age. A cohort whose catch ends early falls back on the other of the two.
    /// </summary>
    private int[] ShrinkageCells(int cohort, int lastCell)
    {
        bool endsInLastYear = table.YearOf(lastCell) == table.Years.Last;
        if (!settings.FShrinkage || (endsInLastYear && settings.FShrinkageYears == 0))
        {
            return [];
        }

        int[] youngerAges = [.. table.YoungerAges(lastCell, settings.FShrinkageAges).Where(HasF)];
        int[] earlierYears = [.. table.EarlierYears(lastCell, settings.FShrinkageYears).Where(HasF)];
        bool reachesOldestAge = table.ReachesOldestAge(cohort);
        int[] usual = reachesOldestAge ? youngerAges : earlierYears;
        int[] fallback = reachesOldestAge ? earlierYears : youngerAges;

        bool endsEarly = lastCell != table.TerminalCell(cohort);
        return usual.Length == 0 && endsEarly ? fallback : usual;
    }

    private bool HasF(int cell) => table.Catch[cell] > 0 && !caughtWithoutF.Contains(cell);
}
