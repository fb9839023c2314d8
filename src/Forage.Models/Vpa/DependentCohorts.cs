namespace Forage.Models.Vpa;

/// <summary>
/// The cohorts that a method does not estimate itself. Each takes its last F from cells that are known before it,
/// so one sweep completes the table.
/// </summary>
internal sealed class DependentCohorts
{
    private readonly CohortTable table;
    private readonly TerminalFRule rule;
    private readonly BackCalculation method;
    private readonly LastYearPattern? lastYearSelectivity;

    /// <summary>The youngest cohort that the method estimates; −1 if it estimates none.</summary>
    private readonly int youngestEstimated;

    /// <summary>The cells of the last year in which an estimated cohort was caught.</summary>
    private readonly int[] estimatedInLastYear;

    /// <summary>By cohort: whether it is estimated, or has been given its place in the sweep.</summary>
    private readonly bool[] isKnown;

    private readonly List<DependentCohort> sweep = [];

    /// <param name="table">The stock's table.</param>
    /// <param name="estimated">The cohorts that the method back-calculates before each sweep.</param>
    /// <param name="rule">How the others take their F.</param>
    /// <param name="method">How they are back-calculated.</param>
    /// <param name="lastYearSelectivity">
    /// F at each age relative to the others; if given, it replaces the rule in the last year.
    /// </param>
    public DependentCohorts(
        CohortTable table,
        IReadOnlyCollection<int> estimated,
        TerminalFRule rule,
        BackCalculation method,
        LastYearPattern? lastYearSelectivity = null
    )
    {
        this.table = table;
        this.rule = rule;
        this.method = method;
        this.lastYearSelectivity = lastYearSelectivity;
        youngestEstimated = estimated.DefaultIfEmpty(-1).Max();
        estimatedInLastYear = [.. estimated.Select(table.TerminalCell).Where(IsCaughtInLastYear)];
        isKnown = [.. table.Cohorts.Select(estimated.Contains)];

        foreach (int cohort in SweepOrder())
        {
            int lastCaught = table.LastCaughtCell(cohort);
            SourceOfF[] sources = SourcesOfF(cohort, lastCaught);
            sweep.Add(new DependentCohort(cohort, lastCaught, sources, TakesHeinckesRule(cohort, lastCaught)));
            isKnown[cohort] = true;
        }
    }

    /// <summary>Back-calculates them all, once the estimated cohorts are in the table.</summary>
    public void Complete()
    {
        foreach (DependentCohort dependent in sweep)
        {
            if (!dependent.WasCaught)
            {
                table.BackCalculate(dependent.Cohort, table.TerminalCell(dependent.Cohort), survivors: 0, method);
                continue;
            }

            double f = dependent.IsHeincke ? rule.Ratio * HeinckeF(dependent.Sources) : WeightedF(dependent.Sources);
            table.BackCalculateFromF(dependent.Cohort, dependent.LastCaughtCell, f, method);
        }
    }

    /// <summary>Adds an error for the cohorts that can borrow no F, and warnings for those that need care.</summary>
    /// <param name="stock">The stock's name.</param>
    /// <param name="findings">Takes the errors and warnings.</param>
    /// <param name="replacesYoungCohorts">
    /// Whether the method afterwards gives the young cohorts an F of its own.
    /// </param>
    public void Check(string stock, List<Finding> findings, bool replacesYoungCohorts = false)
    {
        findings.RefuseYearClasses(
            stock,
            YearClassesWhere(dependent => dependent.WasCaught && !dependent.CanBorrowF),
            "no neighbouring age or year has an F to lend, so their size cannot be found"
        );
        findings.WarnOfNeverCaught(
            stock,
            YearClassesWhere(dependent => !dependent.WasCaught && table.ReachesOldestAge(dependent.Cohort))
        );
        findings.WarnOfYearClasses(
            stock,
            YearClassesWhere(dependent => dependent.CanBorrowF && EndsEarly(dependent)),
            "no catch at the end, so F in the last year with a catch is taken from its neighbours"
        );
        if (lastYearSelectivity is null && !replacesYoungCohorts)
        {
            findings.WarnOfYearClasses(
                stock,
                YearClassesWhere(dependent => dependent.WasCaught && IsYoung(dependent.Cohort)),
                "too young for the method to estimate, so the last F is assumed equal to that of earlier years"
            );
        }
    }

    /// <summary>
    /// An old cohort borrows from younger ones, and a young cohort from older ones, so the sweep moves outwards from
    /// the youngest that is estimated. With a selectivity the last year needs no neighbours, and it can come first.
    /// </summary>
    private int[] SweepOrder()
    {
        int[] dependent = [.. table.Cohorts.Where(cohort => !isKnown[cohort])];
        if (lastYearSelectivity is not null)
        {
            return [.. dependent.OrderDescending()];
        }

        IEnumerable<int> old = dependent.Where(cohort => !IsYoung(cohort)).OrderDescending();
        IEnumerable<int> young = dependent.Where(IsYoung);
        return [.. old, .. young];
    }

    private double WeightedF(SourceOfF[] sources)
    {
        double f = 0;
        foreach (SourceOfF source in sources)
        {
            f += source.Weight * table.F[source.Cell];
        }

        return f;
    }

    /// <summary>
    /// Heincke's F of some ages taken together: ln(Σ N·e^(−M) ÷ Σ N′), where N′ are their survivors. With one M for all
    /// of them that is ln(Σ N ÷ Σ N′) − M.
    /// </summary>
    private double HeinckeF(SourceOfF[] sources)
    {
        double unfishedSurvivors = 0;
        double survivors = 0;
        foreach (SourceOfF source in sources)
        {
            unfishedSurvivors += table.N[source.Cell] * Math.Exp(-table.M[source.Cell]);
            survivors += table.Survivors(source.Cell);
        }

        return Math.Log(unfishedSurvivors / survivors);
    }

    /// <summary>It serves the oldest true age, wherever that takes its F from the younger ages of its year.</summary>
    private bool TakesHeinckesRule(int cohort, int lastCaught)
    {
        if (!rule.IsHeincke || lastCaught == CohortTable.NoCell || table.AgeOf(lastCaught) != table.TrueAges.Last)
        {
            return false;
        }

        bool followsSelectivity = lastYearSelectivity is not null && table.YearOf(lastCaught) == table.Years.Last;
        return !followsSelectivity && !IsYoung(cohort) && table.YoungerAges(lastCaught, rule.Ages).Any(CanLendF);
    }

    private SourceOfF[] SourcesOfF(int cohort, int lastCaught)
    {
        if (lastCaught == CohortTable.NoCell)
        {
            return [];
        }

        if (lastYearSelectivity is not null && table.YearOf(lastCaught) == table.Years.Last)
        {
            return BySelectivity(table.AgeOf(lastCaught), lastYearSelectivity);
        }

        return ByRule(lastCaught, IsYoung(cohort));
    }

    /// <summary>F(a) = s(a)·ΣF ÷ Σs, with both sums over the estimated ages that set the level.</summary>
    private SourceOfF[] BySelectivity(int age, LastYearPattern pattern)
    {
        int[] lenders = Array.FindAll(estimatedInLastYear, cell =>
            pattern.FullFAges?.Contains(table.AgeOf(cell)) != false
        );
        double totalSelectivity = lenders.Sum(cell => pattern.Selectivity(table.AgeOf(cell)));
        double weight = pattern.Selectivity(age) / totalSelectivity;
        return Array.ConvertAll(lenders, cell => new SourceOfF(cell, weight));
    }

    /// <summary>
    /// A young cohort takes the mean F of its age in earlier years. An old one takes the mean F of the younger ages in
    /// the same year, times the rule's ratio at the oldest true age.
    /// </summary>
    private SourceOfF[] ByRule(int cell, bool isYoung)
    {
        IEnumerable<int> neighbours = isYoung
            ? table.EarlierYears(cell, rule.Years)
            : table.YoungerAges(cell, rule.Ages);
        int[] lenders = [.. neighbours.Where(CanLendF)];
        if (lenders.Length == 0)
        {
            return MeanOf(NearestLenders(cell), factor: 1);
        }

        bool takesRatio = !isYoung && table.AgeOf(cell) == table.TrueAges.Last;
        return MeanOf(lenders, takesRatio ? rule.Ratio : 1);
    }

    /// <summary>
    /// Where none of the rule's cells was fished: the nearest years at that age, or failing those the nearest age in
    /// that year.
    /// </summary>
    private int[] NearestLenders(int cell)
    {
        int year = table.YearOf(cell);
        int age = table.AgeOf(cell);

        IEnumerable<int> nearestYears = table.Years.OrderBy(otherYear => Math.Abs(otherYear - year));
        IEnumerable<int> sameAge = nearestYears.Select(otherYear => table.Cell(otherYear, age));
        int[] lenders = [.. sameAge.Where(CanLendF).Take(rule.Years)];
        if (lenders.Length > 0)
        {
            return lenders;
        }

        IEnumerable<int> nearestAges = table.TrueAges.OrderBy(otherAge => Math.Abs(otherAge - age));
        IEnumerable<int> sameYear = nearestAges.Select(otherAge => table.Cell(year, otherAge));
        return [.. sameYear.Where(CanLendF).Take(1)];
    }

    private static SourceOfF[] MeanOf(int[] cells, double factor) =>
        Array.ConvertAll(cells, cell => new SourceOfF(cell, Weight: factor / cells.Length));

    private bool CanLendF(int cell) => table.Catch[cell] > 0 && isKnown[table.CohortOfCell(cell)];

    private bool IsCaughtInLastYear(int cell) => table.YearOf(cell) == table.Years.Last && table.Catch[cell] > 0;

    private bool IsYoung(int cohort) => cohort > youngestEstimated;

    private bool EndsEarly(DependentCohort dependent) =>
        dependent.LastCaughtCell != table.TerminalCell(dependent.Cohort);

    private int[] YearClassesWhere(Func<DependentCohort, bool> condition) =>
        [.. sweep.Where(condition).Select(dependent => table.YearClass(dependent.Cohort))];

    /// <summary>One term of a borrowed F: the weight times the F of the cell.</summary>
    private readonly record struct SourceOfF(int Cell, double Weight);

    /// <summary>A cohort, the last cell in which it was caught, and the cells that give its F there.</summary>
    private sealed record DependentCohort(int Cohort, int LastCaughtCell, SourceOfF[] Sources, bool IsHeincke)
    {
        public bool WasCaught => LastCaughtCell != CohortTable.NoCell;

        public bool CanBorrowF
        {
            get
            {
                double totalWeight = Sources.Sum(source => source.Weight);
                return totalWeight > 0 && double.IsFinite(totalWeight);
            }
        }
    }
}
