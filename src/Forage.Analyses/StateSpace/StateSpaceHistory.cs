using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models.StateSpace;
using Forage.Models.Statistical;

namespace Forage.Analyses.StateSpace;

/// <summary>A finished fit of the state-space model.</summary>
internal sealed record StateSpaceHistory(StateSpaceResult Fit)
    : AssessmentResult(StocksOf(Fit), Fit.Convergence, Warnings: [])
{
    /// <summary>The model's name, which <c>stocks.csv</c> gives as the method of its stocks.</summary>
    public const string Method = "state-space";

    /// <summary>By stock; null if they were not worked out.</summary>
    public OneStepResidual[][]? OneStepResiduals { get; init; }

    /// <summary>The tables of further fits, such as those from jittered starts.</summary>
    public IReadOnlyList<ResultTable> RefitTables { get; init; } = [];

    /// <summary>The fit behind a result that is known to be of this model.</summary>
    public static StateSpaceResult FitOf(AssessmentResult result) => ((StateSpaceHistory)result).Fit;

    public override bool EstimatesYield => true;

    public override int LastCatchYear(int stock) => Fit.Input.Stocks[stock].LastCatchYear();

    public override bool IsEaten(int stock) => Fit.Input.IsEaten(stock);

    public override bool IsPredator(int stock) => Fit.Input.Predators.Any(predator => predator.Stock == stock);

    /// <summary>Who eats what in every year; nothing in a fit without predators.</summary>
    public IEnumerable<FittedMeal> Meals() =>
        Fit.Input.Predators.Length == 0 ? [] : Fit.Input.Years.SelectMany(Fit.Systems[0].Meals);

    /// <summary>The estimate of one of a stock's parameters; 0 for none, which as a logarithm stands for 1.</summary>
    public double EstimateOf(StateSpaceStock stock, string? parameter)
    {
        string name = $"{stock.Name}.{parameter}";
        return parameter is null ? 0 : Fit.Parameters.First(each => each.Parameter.Name == name).Estimate;
    }

    public override IReadOnlyList<ResidualSeries> Residuals() =>
        [.. Fit.Input.Stocks.Zip(OneStepResiduals ?? [], StateSpaceResiduals.Of).SelectMany(series => series)];

    protected override bool IsTuned(int stock) => new StateSpaceIndices(this, stock).TuneLastYear;

    protected override IEnumerable<FittedIndex> Indices(int stock, NextYear next) =>
        new StateSpaceIndices(this, stock).Fitted(next);

    /// <summary>The model's own catch is above 0 at every fished age, so the observations must tell.</summary>
    protected override int FirstEstimatedAge(int stock) => new StateSpaceIndices(this, stock).FirstObservedAge;

    protected override Dictionary<(string Prey, int Year), double> Eaten() =>
        Meals()
            .GroupBy(meal => (Fit.Input.Stocks[meal.Prey].Name, meal.Year))
            .ToDictionary(meals => meals.Key, meals => meals.Sum(meal => meal.Eaten));

    protected override IEnumerable<ResultTable> ModelTables() => [.. StateSpaceTables.All(this), .. RefitTables];

    private static StockResult[] StocksOf(StateSpaceResult fit) =>
        [
            .. fit.Input.Stocks.Select(
                (stock, position) => new StockResult(fit.Estimate(position), stock.Measures, Method)
            ),
        ];
}
