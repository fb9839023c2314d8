using Forage.Data.Keys;
using Forage.Models;
using Forage.Models.Feeding;
using Forage.Models.Forecasting;
using Forage.Models.Numerics;

namespace Forage.Analyses.Core;

/// <summary>
/// What differs between the projections of the assessment models. As it stands, it projects each stock alone. A model
/// overrides it, and is then handed only the results of its own runs.
/// </summary>
internal class ProjectionRules
{
    /// <summary>Whether lengths matter for more than the weights that may follow from them.</summary>
    public virtual bool UsesLengths => false;

    /// <summary>The keys of the model's projection that act on plus groups alone.</summary>
    public virtual IEnumerable<Key> KeysOfPlusGroups => [];

    /// <summary>Whether the model itself moves the M1 of the stock at a position, so that a scenario cannot.</summary>
    public virtual bool SetsM1(int stock) => false;

    /// <summary>What is amiss with letting the growth of the stock at a position follow its food.</summary>
    public virtual IEnumerable<Finding> CheckGrowth(int stock, GrowthSettings growth) =>
        [Finding.Error("", "growth", "growth can follow food only in the forecast of an MSVPA")];

    /// <summary>
    /// The rules for one replicate of a bootstrap, whose future must have the same errors in its inputs as its past.
    /// </summary>
    /// <param name="replicate">What this model's <see cref="IResampler"/> drew.</param>
    public virtual ProjectionRules OfReplicate(IAssessment replicate) => this;

    /// <summary>The biology of the stock at a position, over the years of the projection.</summary>
    public virtual BoundStock Future(AssessmentResult basis, int stock, Outlook outlook)
    {
        StockResult history = basis.Stocks[stock];
        return new BoundStock(outlook.Stock(history.Stock), outlook.Measures(history.Measures));
    }

    /// <summary>A stock that is set up for its first year, with whatever the model adds.</summary>
    public virtual ProjectedStock Adjust(ProjectedStock start, StockResult history) => start;

    /// <summary>How the stocks then live through each year.</summary>
    public virtual ProjectionDynamics Start(AssessmentResult basis, ProjectedStock[] stocks, Outlook biology) =>
        new IndependentStocks();

    private sealed class IndependentStocks : ProjectionDynamics
    {
        public override IDynamics ForReplicate(RandomStream? random) => new NoPredation();
    }
}
