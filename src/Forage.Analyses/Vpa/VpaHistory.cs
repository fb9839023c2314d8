using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models;
using Forage.Models.Vpa;

namespace Forage.Analyses.Vpa;

/// <summary>The finished VPAs of some stocks.</summary>
internal record VpaHistory(StockResult[] Stocks, Convergence Convergence, IEnumerable<Finding> Warnings)
    : AssessmentResult(Stocks, Convergence, Warnings)
{
    public override IReadOnlyList<ResidualSeries> Residuals() =>
        [.. Stocks.SelectMany(stock => VpaIndices.Residuals(stock.Estimate))];

    protected override IEnumerable<ResultTable> ModelTables() => VpaTables.All(Stocks);

    protected override bool IsTuned(int stock) =>
        FirstTunedAge(stock) is not null && StaleIndicesCheck.SeeLastYear(Stocks[stock].Estimate);

    protected override IEnumerable<FittedIndex> Indices(int stock, NextYear next) =>
        VpaIndices.Fitted(Stocks[stock].Estimate, next);

    /// <summary>An age is tuned if an index has a share in its survivors.</summary>
    protected override int? FirstTunedAge(int stock)
    {
        VpaDiagnostics diagnostics = Stocks[stock].Estimate.Diagnostics;
        HashSet<string> indices = [.. diagnostics.IndexFits.Select(fit => fit.Index)];
        return diagnostics
            .Survivors.Where(survivors => survivors.Share > 0 && indices.Contains(survivors.Source))
            .Min(survivors => (int?)survivors.Age);
    }

    /// <summary>A year class that has not been caught is estimated all the same if an index tunes it.</summary>
    protected override int FirstEstimatedAge(int stock) =>
        Math.Min(base.FirstEstimatedAge(stock), FirstTunedAge(stock) ?? int.MaxValue);
}
