using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models;

namespace Forage.Analyses.Vpa;

/// <summary>The finished VPAs of some stocks.</summary>
internal record VpaHistory(StockResult[] Stocks, Convergence Convergence, IEnumerable<Finding> Warnings)
    : AssessmentResult(Stocks, Convergence, Warnings)
{
    protected override IEnumerable<ResultTable> ModelTables() =>
        VpaTables.All([.. Stocks.Select(stock => stock.Estimate)]);
}
