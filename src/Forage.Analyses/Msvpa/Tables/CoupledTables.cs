using Forage.Data.Results;
using Forage.Models.Forecasting;
using Forage.Models.Msvpa;

namespace Forage.Analyses.Msvpa;

/// <summary>The years of one coupled stock, in a history or a forecast.</summary>
internal sealed record CoupledSeries(string Name, CoupledYear[] Years)
{
    /// <summary>Those of each coupled stock of a historical run.</summary>
    public static CoupledSeries[] Of(MsvpaResult history) =>
        [
            .. history.Feeding.Input.CoupledStocks.Zip(history.CoupledFits, (stock, fit) =>
                new CoupledSeries(stock.Name, [.. fit.Years.Select(year => CoupledYear.Of(fit, year))])
            ),
        ];
}

/// <summary>The budgets of the coupled stocks, who eats them, and the rounds in which they were found.</summary>
internal static class CoupledTables
{
    public static readonly Column Biomass = new("biomass", "t", "On 1 January.");
    public static readonly Column Growth = new("growth", "t", "The production function at that biomass.");
    public static readonly Column Harvest = new("harvest", "t", "Landings and dead discards.");
    public static readonly Column Eaten = new("eaten", "t", "What the predators of the MSVPA eat.");
    public static readonly Column OtherLosses = new(
        "other_losses",
        "t",
        "What the production model's own predators and extra loss take."
    );
    public static readonly Column F = new("f", "per year", "Harvest ÷ the mean of this and next year's biomass.");
    public static readonly Column M2 = new("m2", "per year", "Eaten ÷ the mean of this and next year's biomass.");
    public static readonly Column EatenByPredator = Eaten with { Description = "What the predator eats." };
    public static readonly Column Round = new("round", "", "One solution of the MSVPA, and the refits after it.");
    public static readonly Column Change = new(
        "change",
        "",
        "The largest gap between the tonnes eaten and those fitted, as a share of that year's biomass."
    );

    public static readonly TableSchema Budget = new(
        "coupled_stocks",
        "The yearly budget of each coupled stock. In a forecast it is that of the central run.",
        [Column.Species, Column.Year, Biomass, Growth, Harvest, Eaten, OtherLosses, F, M2]
    );

    public static readonly TableSchema HistoricalBudget = Budget.Renamed(
        "historical_coupled_stocks",
        "As coupled_stocks, for the historical run behind a forecast."
    );

    public static readonly TableSchema Predation = new(
        "coupled_predation",
        "What each predator eats of each coupled stock, and its part of M2.",
        [Column.Predator, Column.Prey, Column.Year, EatenByPredator, M2]
    );

    public static readonly TableSchema Rounds = new(
        "coupled_rounds",
        "The progress of the rounds that join the coupled stocks to the MSVPA.",
        [Round, Change]
    );

    /// <summary>The budgets and the predation; no table if there is no stock.</summary>
    public static ResultTable[] IfAny(CoupledSeries[] stocks, ISeasonalRecord record) =>
        stocks.Length == 0 ? [] : [Of(Budget, stocks), Predation.WithRows(PredationRows(stocks, record))];

    /// <summary>The same for the central run of a forecast, with the budgets of the history behind it.</summary>
    public static ResultTable[] OfForecast(MsvpaResult history, Trajectory central, ISeasonalRecord record)
    {
        CoupledSeries[] past = CoupledSeries.Of(history);
        CoupledSeries Projected(CoupledSeries stock, int position) =>
            stock with
            {
                Years = Array.ConvertAll(central.CoupledYears, year => year[position]),
            };

        return past.Length == 0 ? [] : [.. IfAny([.. past.Select(Projected)], record), Of(HistoricalBudget, past)];
    }

    public static ResultTable Of(TableSchema budget, CoupledSeries[] stocks) =>
        budget.WithRows(stocks.SelectMany(stock => stock.Years, BudgetRow));

    public static ResultTable OfRounds(IEnumerable<double> changes) => Rounds.WithRows(changes.Select(RoundRow));

    private static Cell[] RoundRow(double change, int earlierRounds) => [earlierRounds + 1, change];

    private static Cell[] BudgetRow(CoupledSeries stock, CoupledYear year) =>
        [stock.Name, year.Year, year.Biomass, year.Growth, year.Harvest, year.Eaten, year.OtherLosses, year.F, year.M2];

    private static IEnumerable<Cell[]> PredationRows(CoupledSeries[] stocks, ISeasonalRecord record)
    {
        foreach (CoupledSeries stock in stocks)
        {
            foreach (string predator in record.Web.PredatorsOf(stock.Name))
            {
                var diet = new PredatorDiet(record, predator);
                foreach (CoupledYear year in stock.Years.Where(year => record.Years.Contains(year.Year)))
                {
                    double eaten = diet.Eaten(stock.Name, year.Year);
                    yield return [predator, stock.Name, year.Year, eaten, year.Rate(eaten)];
                }
            }
        }
    }
}
