using Forage.Analyses.Core;
using Forage.Models.Stocks;

namespace Forage.Analyses.Vpa;

/// <summary>The checks and remedies of the single-species methods.</summary>
internal class VpaReview : ModelReview
{
    /// <summary>Only ADAPT and ICA use more than numbers at single ages.</summary>
    public override IEnumerable<AbundanceIndex> IndicesInUse(IAssessment assessment, int stock)
    {
        Stock tuned = assessment.Stocks[stock].Stock;
        return tuned.Indices.Where(index =>
            tuned.Vpa.FitsIndicesByLeastSquares || index.SingleAges(tuned.TrueAges).Count > 0
        );
    }

    public override IEnumerable<Check> CheckResult(AssessmentResult result) =>
        result.Stocks.SelectMany(stock => ChecksOf(stock).OfType<Check>());

    public override IEnumerable<Remedy> Remedies(AnalysisContext context, FailedRun run)
    {
        IReadOnlyList<VpaStock> stocks = ((VpaAssessment)run.Assessment).VpaStocks;
        return stocks
            .Where(stock => run.Stocks.Contains(stock.Stock.Name))
            .SelectMany(stock => new VpaRemedies(stock, context.Project.Table).All());
    }

    /// <summary>Each is null where it does not apply to the stock's method.</summary>
    private static Check?[] ChecksOf(StockResult stock) =>
        [
            ShrinkageAgesCheck.Of(stock),
            ShrinkageWeightCheck.Of(stock),
            ShortCatchCurveCheck.Of(stock),
            WeakEstimatesCheck.Of(stock),
            StaleIndicesCheck.Of(stock),
            FittedCatchCheck.Of(stock),
            ReferenceAgeCheck.Of(stock),
            IndexPowerCheck.Of(stock),
        ];
}
