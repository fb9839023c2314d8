using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>
/// Laurec-Shepherd tuning (Pope and Shepherd 1985): at each age, the last year's F is that at which the fleets' last
/// catchabilities equal their means, the fleets being weighted by the inverse variance of their log catchability.
/// </summary>
public sealed record LaurecShepherd : VpaMethod
{
    /// <summary>The F of the oldest true age, and of ages that no fleet observes in the last year.</summary>
    public TerminalFRule Rule { get; init; } = new();

    /// <summary>How cohorts are stepped back.</summary>
    public BackCalculation BackCalculation { get; init; }

    /// <summary>The most passes to make.</summary>
    public int MaxIterations { get; init; } = 5000;

    internal override bool HasValidSettings(InclusiveRange trueAges) => Rule.IsValid && MaxIterations >= 1;

    internal override IVpaSolver? Prepare(Stock stock, CohortTable table, List<Finding> findings)
    {
        IndexSeries[] candidates = TuningSeries(stock, table, findings);
        int[] ages = [.. candidates.Select(series => series.Age).Distinct().Order()];
        if (ages.Length == 0)
        {
            string message =
                $"Laurec-Shepherd needs an index of numbers at age that reaches {table.Years.Last}, or such a fleet; "
                + "XSA and ADAPT can use one that ends earlier";
            findings.Add(Finding.Error(stock.Name, "vpa.method", message));
            return null;
        }

        var cohorts = new TunedCohorts(stock, table, ages, Rule, BackCalculation);
        cohorts.Check(findings);
        if (findings.Exists(finding => finding.IsError))
        {
            return null;
        }

        IndexSeries[] fleets = cohorts.Usable(candidates, findings);
        return new LaurecShepherdSolver(table, cohorts, fleets, MaxIterations);
    }

    /// <summary>The series that can tune the last year, with warnings about the others.</summary>
    private static IndexSeries[] TuningSeries(Stock stock, CohortTable table, List<Finding> findings)
    {
        var allSeries = new List<IndexSeries>();
        foreach (AbundanceIndex index in stock.Indices)
        {
            index.WarnOfOtherColumns(stock, "Laurec-Shepherd", findings);
            foreach (int age in index.SingleAges(table.TrueAges))
            {
                allSeries.Add(new IndexSeries(stock, index, age, table));
            }
        }

        int oldestAge = table.TrueAges.Last;
        int lastYear = table.Years.Last;
        bool Tunes(IndexSeries series) =>
            series.Age < oldestAge && series.HasEnoughObservations && series.Years[^1] == lastYear;

        // A fleet's catch at the oldest age serves its partial F, so nothing is lost there.
        bool IsLost(IndexSeries series) => !Tunes(series) && (series.Index.Fleet is null || series.Age < oldestAge);

        string reason = $"Laurec-Shepherd tunes ages below {oldestAge} that are observed in {lastYear} and before";
        TunedCohorts.WarnOfUnused(stock, allSeries.Where(IsLost), reason, findings);
        return [.. allSeries.Where(Tunes)];
    }
}
