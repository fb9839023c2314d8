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
        List<IndexSeries> candidates = IndexColumns.Of(stock, table, findings);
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
