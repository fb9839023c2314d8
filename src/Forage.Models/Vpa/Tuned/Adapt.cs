using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>
/// ADAPT (Gavaris 1988): the survivors of the last year minimise the squared log residuals of all indices, whether by
/// age, summed over ages or in biomass.
/// </summary>
public sealed record Adapt : VpaMethod
{
    /// <summary>
    /// The ages in the last year whose survivors are estimated. Null for the ages below the oldest true age that an
    /// index by age covers and has observed; without such an index, the one most caught.
    /// </summary>
    public IReadOnlyList<int>? EstimatedAges { get; init; }

    /// <summary>
    /// Relative F by age in the last year, which ties the other ages to the estimated ones; null to follow
    /// <see cref="Rule"/>.
    /// </summary>
    public Func<int, double>? LastYearSelectivity { get; init; }

    /// <summary>The F of the cohorts that are not estimated.</summary>
    public TerminalFRule Rule { get; init; } = new();

    /// <summary>How cohorts are stepped back.</summary>
    public BackCalculation BackCalculation { get; init; }

    /// <summary>The most steps to take.</summary>
    public int MaxIterations { get; init; } = 5000;

    /// <summary>
    /// The estimated ages of the last year to which <see cref="LastYearSelectivity"/> ties the others; null for all.
    /// </summary>
    internal InclusiveRange? FullFAges { get; init; }

    /// <summary>Whether ln q is the weighted mean that least squares gives, and not the plain one.</summary>
    internal bool WeightsCatchability { get; init; } = true;

    /// <summary>Whether each catchability takes a degree of freedom from the standard errors.</summary>
    internal bool CountsCatchabilities { get; init; } = true;

    internal override bool HasValidSettings(InclusiveRange trueAges)
    {
        if (!Rule.IsValid || MaxIterations < 1)
        {
            return false;
        }

        return LastYearSelectivity is null || trueAges.Select(LastYearSelectivity).All(StockChecks.IsAmount);
    }

    internal override IVpaSolver? Prepare(Stock stock, CohortTable table, List<Finding> findings)
    {
        var candidates = new List<IndexSeries>();
        foreach (AbundanceIndex index in stock.Indices)
        {
            candidates.AddRange(SeriesOf(stock, index, table, findings));
        }

        IReadOnlyList<int> chosenAges = EstimatedAges ?? DefaultAges(table, candidates);
        int[] ages = [.. chosenAges.Distinct().Order()];
        if (ages.Length == 0 || !Array.TrueForAll(ages, table.TrueAges.Contains))
        {
            string message = $"estimated_ages must be among the true catch ages {table.TrueAges}";
            findings.Add(Finding.Error(stock.Name, "vpa.estimated_ages", message));
            return null;
        }

        if (FullFAges is { } fullAges && !fullAges.All(ages.Contains))
        {
            string message = $"full_f_ages must be among the estimated {Prose.Runs("age", ages)}";
            findings.Add(Finding.Error(stock.Name, "vpa.full_f_ages", message));
            return null;
        }

        LastYearPattern? pattern = LastYearSelectivity is null ? null : new(LastYearSelectivity, FullFAges);
        var cohorts = new TunedCohorts(stock, table, ages, Rule, BackCalculation, pattern);
        cohorts.Check(findings);
        if (findings.Exists(finding => finding.IsError))
        {
            return null;
        }

        // The parameters are the survivors of each estimated age and the catchability of each series.
        IndexSeries[] usable = cohorts.Usable(candidates, findings);
        int observations = usable.Sum(series => series.Years.Length);
        int parameters = ages.Length + usable.Length;
        if (observations <= parameters)
        {
            findings.Add(TooFewObservations(stock, observations, parameters));
            return null;
        }

        return new AdaptSolver(stock, table, cohorts, usable, MaxIterations);
    }

    /// <summary>One series for each column of an index that ADAPT can use, with findings about the others.</summary>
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
            findings.Add(index.NotUsedAt(stock, index.Values.Ages.Except(usableColumns), reason));
        }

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
            return new IndexSeries(stock, index, column, table, [.. years]);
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

    /// <summary>
    /// The ages in the last year, below the oldest true age, that an index by age covers and whose cohort it has
    /// observed. Without any, the one most caught.
    /// </summary>
    private static int[] DefaultAges(CohortTable table, List<IndexSeries> candidates)
    {
        int lastYear = table.Years.Last;
        int oldestIndexedAge = -1;
        var observedCohorts = new HashSet<int>();
        foreach (IndexSeries series in candidates)
        {
            if (series.Ages.Count == 1 && series.HasEnoughObservations)
            {
                oldestIndexedAge = Math.Max(oldestIndexedAge, series.Age);
                observedCohorts.UnionWith(series.Years.Select(year => table.CohortOf(year, series.Age)));
            }
        }

        bool IsInformed(int age) => age <= oldestIndexedAge && observedCohorts.Contains(table.CohortOf(lastYear, age));

        InclusiveRange belowOldest = table.TrueAges with { Last = table.TrueAges.Last - 1 };
        int[] informedAges = [.. belowOldest.Where(IsInformed)];
        if (informedAges.Length > 0)
        {
            return informedAges;
        }

        int mostCaught = belowOldest.MaxBy(age => table.Catch[table.Cell(lastYear, age)]);
        return [mostCaught];
    }

    private static Finding TooFewObservations(Stock stock, int observations, int parameters)
    {
        string message =
            $"ADAPT has {Prose.Count(observations, "index observation")} for {Prose.Count(parameters, "parameter")}; "
            + "it needs more indices";
        return Finding.Error(stock.Name, "vpa.method", message);
    }
}
