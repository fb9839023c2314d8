using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Results;
using Forage.Models;
using Forage.Models.Feeding;
using Forage.Models.Forecasting;
using Forage.Models.Forecasting.Daily;
using Forage.Models.Msvpa;
using Forage.Models.Numerics;
using Forage.Models.Stocks;

namespace Forage.Analyses.Msvpa;

/// <summary>Projects an MSVPA day by day.</summary>
/// <param name="future">The system under the conditions of the scenario.</param>
/// <param name="plusGroupGrows">Whether the sizes of plus groups rise through the year.</param>
internal sealed class DailyProjectionRules(MsvpaInput future, bool plusGroupGrows) : ProjectionRules
{
    public override bool UsesLengths => true;

    public override IEnumerable<Key> KeysOfPlusGroups => [DailyScenarioKeys.PlusGroupGrows];

    public override IEnumerable<Finding> CheckGrowth(int stock, GrowthSettings growth)
    {
        Stock GrowingAlone(Stock candidate, int position) =>
            candidate with
            {
                Growth = position == stock ? growth : null,
            };

        return new FeedingChecks(future with { Stocks = [.. future.Stocks.Select(GrowingAlone)] }).OfGrowth();
    }

    public override ProjectionRules OfReplicate(IAssessment replicate) =>
        new DailyProjectionRules(((MsvpaAssessment)replicate).WithFeedingErrors(future), plusGroupGrows);

    /// <summary>
    /// A predator whose growth follows its food carries on from the sizes that it reached in the history.
    /// </summary>
    public override BoundStock Future(AssessmentResult basis, int stock, Outlook outlook)
    {
        BoundStock given = base.Future(basis, stock, outlook);
        PredatorGrowth? growth = ResultOf(basis).Feeding.Growth?.Curves[stock];
        if (growth is null)
        {
            return given;
        }

        Stock grown = given.Stock with { Weight = growth.Weight, Length = growth.Length };
        return given with { Stock = grown };
    }

    public override ProjectionDynamics Start(AssessmentResult basis, ProjectedStock[] stocks, Outlook biology)
    {
        MsvpaInput system = future with { Stocks = [.. stocks.Select(stock => stock.Future)] };
        return new DayByDay(new DailyConditions(ResultOf(basis), system, biology, plusGroupGrows), ResultOf(basis));
    }

    private static MsvpaResult ResultOf(AssessmentResult basis) => ((MsvpaHistory)basis).Result;

    private sealed class DayByDay(DailyConditions conditions, MsvpaResult history) : ProjectionDynamics
    {
        public override IDynamics ForReplicate(RandomStream? random) => new DailyDynamics(conditions);

        public override bool RespondsToFood(int stock) => conditions.Growth[stock] is not null;

        public override CentralRun RunCentral(Projection projection, CancellationToken cancellation)
        {
            var record = new DailyRecord(conditions);
            Trajectory trajectory = projection.Run(new DailyDynamics(conditions, record), null, cancellation);
            Stock[] biology =
            [
                .. projection.Stocks.Select((stock, position) => record.Grown(position) ?? stock.Future),
            ];
            return new CentralRun(trajectory, biology, stocks =>
                [.. Tables(stocks, record), .. CoupledTables.OfForecast(history, trajectory, record)]
            );
        }

        private ResultTable[] Tables(StockResult[] stocks, DailyRecord record) =>
            [
                SeasonalPopulationTable.Of(stocks, record),
                SeasonalSummaryTable.Of(stocks, record),
                .. new FeedingTables(record).All(),
                .. GrowthTable.IfAny(stocks, conditions.Growth),
            ];
    }
}
