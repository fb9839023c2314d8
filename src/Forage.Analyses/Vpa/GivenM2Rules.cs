using Forage.Analyses.Core;
using Forage.Models.Forecasting;
using Forage.Models.Numerics;
using Forage.Models.Stocks;

namespace Forage.Analyses.Vpa;

/// <summary>
/// Projects stocks alone whose history had a given M2. It goes on as M1 does: at its mean over the status quo, or at
/// its own value in a year that follows the history.
/// </summary>
internal sealed class GivenM2Rules : ProjectionRules
{
    public override ProjectionDynamics Start(AssessmentResult basis, ProjectedStock[] stocks, Outlook biology) =>
        new GivenM2(Array.ConvertAll(basis.Stocks, stock => biology.Table(stock.Estimate.M2)!));

    /// <summary>The Baranov equations with M = M1 + M2, where each stock's M2 is known for every year.</summary>
    private sealed class GivenM2(YearAgeTable[] m2OfStock) : ProjectionDynamics, IDynamics
    {
        public override IDynamics ForReplicate(RandomStream? random) => this;

        public void Begin(int year, StockYear[] stocks)
        {
            foreach ((StockYear stock, YearAgeTable m2) in stocks.Zip(m2OfStock))
            {
                m2.Values.Slice(m2.Cell(year, m2.Ages.First), m2.Ages.Count).CopyTo(stock.M2);
            }
        }

        public void Run(int year, StockYear[] stocks)
        {
            foreach (StockYear stock in stocks)
            {
                stock.ApplyBaranov();

                // As in the history, no modelled predator eats these fish.
                stock.Eaten = 0;
            }
        }
    }
}
