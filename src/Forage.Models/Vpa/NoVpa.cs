using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>
/// Says that a stock is not reconstructed by a VPA. A stock that another model assesses, such as the statistical one,
/// has this as its <see cref="Stock.Vpa"/>.
/// </summary>
internal sealed record NoVpa : VpaMethod
{
    /// <summary>It has no settings.</summary>
    internal override bool HasValidSettings(InclusiveRange trueAges) => true;

    internal override IVpaSolver? Prepare(Stock stock, CohortTable table, List<Finding> findings)
    {
        findings.Add(Finding.Error(stock.Name, "vpa", "it is not reconstructed by a VPA"));
        return null;
    }
}
