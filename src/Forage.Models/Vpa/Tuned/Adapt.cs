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

    internal override bool HasValidSettings(InclusiveRange trueAges) =>
        Rule.IsValid
        && MaxIterations >= 1
        && trueAges.All(age => StockChecks.IsAmount(LastYearSelectivity?.Invoke(age) ?? 0));

    internal override IVpaSolver? Prepare(Stock stock, CohortTable table, List<Finding> findings)
    {
        IndexSeries[] candidates = [.. stock.Indices.SelectMany(index => Columns(stock, index, table, findings))];
        int[] ages = [.. (EstimatedAges ?? DefaultAges(table, candidates)).Distinct().Order()];
        if (ages.Length == 0 || !Array.TrueForAll(ages, table.TrueAges.Contains))
        {
            findings.Add(
                Finding.Error(
                    stock.Name,
                    "vpa.estimated_ages",
                    $"estimated_ages must be among the true catch ages {table.TrueAges}"
                )
            );
            return null;
        }

        var rest = new DependentCohorts(
            stock.Name,
            table,
            [.. ages.Select(age => table.CohortOf(table.Years.Last, age))],
            Rule,
            BackCalculation,
            findings,
            LastYearSelectivity
        );
        if (findings.Exists(finding => finding.IsError))
        {
            return null;
        }

        var cohorts = new TunedCohorts(stock, table, ages, rest, BackCalculation);
        IndexSeries[] series = cohorts.Usable(candidates, findings);
        int observations = series.Sum(one => one.Years.Length);
        if (observations <= ages.Length + series.Length)
        {
            findings.Add(
                Finding.Error(
                    stock.Name,
                    "vpa.method",
                    $"ADAPT has {Prose.Count(observations, "index observation")} for {Prose.Count(ages.Length + series.Length, "parameter")}; it needs more indices"
                )
            );
            return null;
        }

        return new AdaptSolver(stock, table, cohorts, series, MaxIterations);
    }

    private static IEnumerable<IndexSeries> Columns(
        Stock stock,
        AbundanceIndex index,
        CohortTable table,
        List<Finding> findings
    )
    {
        if (
            (index.IsBiomass && stock.Weight?.Covers(table.Years, table.Ages) != true)
            || !(index.Weight > 0)
            || index.Selectivity?.Covers(table.Years, index.AgesOf(index.Values.Ages.Last).Overlap(table.Ages)) == false
        )
        {
            findings.Add(
                index.Warning(
                    stock,
                    "needs a weight above 0, a selectivity for all its ages or none, and the stock's weight at age if it measures biomass"
                ) with
                {
                    IsError = true,
                }
            );
            return [];
        }

        // A single age in the plus group would be compared with all the ages in it.
        int[] usable =
        [
            .. index.Values.Ages.Where(age =>
                index.AgesOf(age).Count > 1 ? table.Ages.Contains(age) : table.TrueAges.Contains(age)
            ),
        ];
        if (usable.Length < index.Values.Ages.Count)
        {
            findings.Add(
                index.Warning(
                    stock,
                    $"is not used at {Prose.Runs("age", index.Values.Ages.Except(usable))}: single ages must be among the true catch ages {table.TrueAges}"
                )
            );
        }

        return usable.Select(age => new IndexSeries(stock, index, age, table));
    }

    private static IEnumerable<int> DefaultAges(CohortTable table, IndexSeries[] candidates)
    {
        IndexSeries[] byAge = Array.FindAll(candidates, one => one.Ages.Count == 1 && one.Years.Length >= 2);
        HashSet<int> observed =
        [
            .. byAge.SelectMany(one => one.Years.Select(year => table.Years.Last - year + one.Age)),
        ];
        int oldestIndexed = byAge.Select(one => one.Age).DefaultIfEmpty(-1).Max();
        IEnumerable<int> below = table.TrueAges.SkipLast(1);
        return below
            .Where(age => age <= oldestIndexed && observed.Contains(age))
            .DefaultIfEmpty(below.MaxBy(age => table.Catch[table.Cell(table.Years.Last, age)]));
    }
}
