using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

/// <summary>A finished fit of the statistical model.</summary>
internal sealed record StatisticalHistory(StatisticalResult Fit)
    : AssessmentResult(StocksOf(Fit), Fit.Convergence, Fit.Warnings)
{
    /// <summary>What <c>stocks.csv</c> gives as the method of its stocks.</summary>
    public const string Method = "statistical";

    /// <summary>Where each start ended; null unless the starts were jittered.</summary>
    public ResultTable? Starts { get; init; }

    /// <summary>The fit behind a result that is known to be of this model.</summary>
    public static StatisticalResult FitOf(AssessmentResult result) => ((StatisticalHistory)result).Fit;

    public override bool IsEaten(int stock) => Fit.Input.IsEaten(stock);

    public override bool IsPredator(int stock) => Fit.Input.Predators.Any(predator => predator.Stock == stock);

    public override IReadOnlyList<ResidualSeries> Residuals() => StatisticalResiduals.Of(Fit);

    protected override Dictionary<(string Prey, int Year), double> Eaten() =>
        Fit.Meals()
            .GroupBy(meal => (Fit.Input.NameOf(meal.Prey), meal.Year))
            .ToDictionary(meals => meals.Key, meals => meals.Sum(meal => meal.Eaten));

    protected override bool IsTuned(int stock) => StatisticalIndices.TuneLastYear(Fit, stock);

    protected override IEnumerable<FittedIndex> Indices(int stock, NextYear next) =>
        StatisticalIndices.Fitted(Fit, stock, Stocks[stock].Estimate, next);

    /// <summary>The model's own catch is above 0 at every selected age, so the observations must tell.</summary>
    protected override int FirstEstimatedAge(int stock) => StatisticalIndices.FirstObservedAge(Fit, stock);

    protected override IEnumerable<ResultTable> ModelTables()
    {
        List<ResultTable> tables = [.. StatisticalTables.All(Fit)];
        if (Starts is not null)
        {
            tables.Add(Starts);
        }

        return tables;
    }

    private static StockResult[] StocksOf(StatisticalResult fit) =>
        [
            .. fit.Input.Stocks.Select(
                (stock, position) => new StockResult(fit.Estimate(position), stock.Measures, Method)
            ),
        ];
}
