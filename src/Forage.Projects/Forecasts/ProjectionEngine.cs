using Forage.Models.Forecasting;
using Forage.Models.Forecasting.Daily;
using Forage.Models.Msvpa;
using Forage.Models.Numerics;
using Forage.Models.Stocks;
using Forage.Projects.Analyses;
using Forage.Projects.Results;

namespace Forage.Projects.Forecasts;

/// <summary>Makes the dynamics of each replicate.</summary>
/// <param name="ForReplicate">From the replicate's random numbers; null for the central run.</param>
/// <param name="IsRandom">Whether the dynamics draw any.</param>
/// <param name="Daily">The conditions of a daily forecast, if it is one.</param>
internal sealed record DynamicsSource(
    Func<RandomStream?, IDynamics> ForReplicate,
    bool IsRandom = false,
    DailyConditions? Daily = null
)
{
    /// <summary>Whether a stock's growth or mortality depends on what it eats.</summary>
    public Func<int, bool> RespondsToFood { get; init; } = _ => false;
}

/// <summary>
/// What differs between the projections of the assessment models. As it stands, it projects single species.
/// </summary>
internal class ProjectionEngine
{
    /// <summary>A stock's biology over the years of the projection.</summary>
    public virtual (Stock Stock, StockMeasures Measures) Future(AssessmentResult basis, int stock, Outlook outlook) =>
        (outlook.Stock(basis.Stocks[stock].Stock), outlook.Measures(basis.Stocks[stock].Measures));

    public virtual ProjectedStock Adjust(ProjectedStock start, StockResult past) => start;

    public virtual DynamicsSource Start(AssessmentResult basis, ProjectedStock[] stocks, Outlook biology) =>
        new(_ => new NoPredation());
}

/// <summary>Projects an MSVPA day by day, under future conditions.</summary>
internal sealed class DailyEngine(MsvpaInput future, bool plusGroupGrows) : ProjectionEngine
{
    public override (Stock Stock, StockMeasures Measures) Future(AssessmentResult basis, int stock, Outlook outlook)
    {
        (Stock given, StockMeasures measures) = base.Future(basis, stock, outlook);
        return (
            basis.Multispecies!.Feeding.Growth?.Curves[stock] is { } growth
                ? given with
                {
                    Weight = growth.Weight,
                    Length = growth.Length,
                }
                : given,
            measures
        );
    }

    public override DynamicsSource Start(AssessmentResult basis, ProjectedStock[] stocks, Outlook biology)
    {
        var daily = new DailyConditions(
            basis.Multispecies!,
            future with
            {
                Stocks = [.. stocks.Select(stock => stock.Future)],
            },
            biology,
            plusGroupGrows
        );
        return new(_ => new DailyDynamics(daily), Daily: daily)
        {
            RespondsToFood = stock => daily.Growth[stock] is not null,
        };
    }
}
