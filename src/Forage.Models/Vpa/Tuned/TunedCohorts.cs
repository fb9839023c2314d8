using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>
/// A table that follows from the survivors of some ages in the last year: what Laurec-Shepherd and ADAPT both tune.
/// </summary>
internal sealed class TunedCohorts
{
    /// <summary>The F per year from which a search starts: a moderate one, as of a typical fishery.</summary>
    private const double StartingF = 0.5;

    private readonly Stock stock;
    private readonly CohortTable table;
    private readonly BackCalculation method;
    private readonly DependentCohorts dependents;

    /// <summary>The cohort of each of the <see cref="Ages"/>.</summary>
    private readonly int[] cohorts;

    /// <param name="stock">The stock.</param>
    /// <param name="table">Its table.</param>
    /// <param name="ages">The ages in the last year whose survivors are tuned.</param>
    /// <param name="rule">How the other cohorts take their F.</param>
    /// <param name="method">How all cohorts are stepped back.</param>
    /// <param name="lastYearSelectivity">Relative F by age; if given, it replaces the rule in the last year.</param>
    public TunedCohorts(
        Stock stock,
        CohortTable table,
        int[] ages,
        TerminalFRule rule,
        BackCalculation method,
        LastYearPattern? lastYearSelectivity = null
    )
    {
        this.stock = stock;
        this.table = table;
        this.method = method;
        Ages = ages;
        cohorts = Array.ConvertAll(ages, age => table.CohortOf(table.Years.Last, age));
        dependents = new DependentCohorts(table, cohorts, rule, method, lastYearSelectivity);
    }

    /// <summary>The ages in the last year whose survivors are tuned. Log survivors are in this order.</summary>
    public int[] Ages { get; }

    /// <summary>Adds the errors and warnings about the cohorts that are not tuned.</summary>
    public void Check(List<Finding> findings) => dependents.Check(stock.Name, findings);

    /// <summary>The log survivors from which a search starts.</summary>
    public double[] StartingLogSurvivors() => Array.ConvertAll(cohorts, cohort => Math.Log(StartingSurvivors(cohort)));

    /// <summary>Fills N and F of the true catch ages.</summary>
    public void BackCalculate(ReadOnlySpan<double> logSurvivors)
    {
        for (int i = 0; i < Ages.Length; i++)
        {
            int lastCell = table.Cell(table.Years.Last, Ages[i]);
            table.BackCalculate(cohorts[i], lastCell, Math.Exp(logSurvivors[i]), method);
        }

        dependents.Complete();
    }

    /// <summary>
    /// The series that can be fitted, with a warning about the others. An observation is left out if the fish that it
    /// counts have N = 0 for want of any catch, and a series needs two of what is left.
    /// </summary>
    public IndexSeries[] Usable(IEnumerable<IndexSeries> candidates, List<Finding> findings)
    {
        // Which cells are empty does not depend on the survivors, so the starting values show it.
        BackCalculate(StartingLogSurvivors());
        StockEdges.Fill(stock, table);
        IndexSeries[] trimmed = [.. candidates.Select(series => series.WithoutEmptyYears())];

        IEnumerable<IndexSeries> tooShort = trimmed.Where(series => !series.HasEnoughObservations);
        WarnOfUnused(stock, tooShort, "it has fewer than two observations in the years of the catch", findings);
        return Array.FindAll(trimmed, series => series.HasEnoughObservations);
    }

    /// <summary>Adds one warning for each index among some series that are not used, naming its ages.</summary>
    public static void WarnOfUnused(Stock stock, IEnumerable<IndexSeries> unused, string reason, List<Finding> findings)
    {
        foreach (IGrouping<AbundanceIndex, IndexSeries> ofIndex in unused.GroupBy(series => series.Index))
        {
            IEnumerable<int> ages = ofIndex.Select(series => series.Age);
            findings.Add(ofIndex.Key.NotUsedAt(stock, ages, reason));
        }
    }

    /// <summary>
    /// The survivors that give a cohort's last catch the starting F. For one not yet caught, the mean catch serves.
    /// </summary>
    private double StartingSurvivors(int cohort)
    {
        int lastCaught = table.LastCaughtCell(cohort);
        if (lastCaught == CohortTable.NoCell)
        {
            return table.Catch.Average();
        }

        return table.SurvivorsAtF(lastCaught, StartingF, method);
    }
}
