using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>
/// Separable VPA (Pope and Shepherd 1982): F is a level for each year times a selectivity for each age.
/// </summary>
public sealed record SeparableVpa : VpaMethod
{
    /// <summary>The age whose selectivity is 1.</summary>
    public required int ReferenceAge { get; init; }

    /// <summary>F at that age in the last year, which the catches cannot tell.</summary>
    public required double LastYearF { get; init; }

    /// <summary>The selectivity of the oldest true age, which they cannot tell either.</summary>
    public double OldestAgeSelectivity { get; init; } = 1;

    /// <summary>
    /// False gives the separable F and N, which only approximate the catches. True back-calculates each cohort from its
    /// separable survivors, which reproduces them.
    /// </summary>
    public bool ReproduceCatch { get; init; }

    internal override bool HasValidSettings(InclusiveRange trueAges) => LastYearF > 0 && OldestAgeSelectivity > 0;

    internal override IVpaSolver? Prepare(Stock stock, CohortTable table, List<Finding> findings)
    {
        bool WasNeverCaught(int cohort) => table.LastCaughtCell(cohort) == CohortTable.NoCell;

        IEnumerable<int> completeCohorts = table.Cohorts.Where(table.ReachesOldestAge);
        IEnumerable<int> neverCaught = completeCohorts.Where(WasNeverCaught);
        findings.WarnOfNeverCaught(stock.Name, [.. neverCaught.Select(table.YearClass)]);

        SeparableFit? fit = SeparableFit.Create(stock.Name, table, table.Years, ReferenceAge, findings, Held);
        return fit is null ? null : new SeparableSolver(this, table, fit);
    }
}
