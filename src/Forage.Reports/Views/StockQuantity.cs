using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Analyses.Msvpa;
using Forage.Analyses.Production;
using Forage.Data.Results;

namespace Forage.Reports.Views;

/// <summary>A yearly figure of one stock, which has a panel on the dashboard.</summary>
/// <param name="Name">What the tables of forecasts and intervals call it.</param>
/// <param name="Title">What readers call it, with any ages that it is of.</param>
internal sealed record StockQuantity(string Name, string Title)
{
    /// <summary>The age of an M2; NaN for any other quantity.</summary>
    public double Age { get; init; } = double.NaN;

    /// <summary>The predation that the reference points of a ratio allow for; empty for any other quantity.</summary>
    public string Basis { get; init; } = "";

    public bool IsRatio => Basis.Length > 0;

    /// <summary>Its unit in the result tables.</summary>
    public string Unit => Words.Unit(Name);

    /// <summary>Those that a run may have for a stock, the most wanted first.</summary>
    /// <param name="run">The run whose ages and reference points are meant.</param>
    /// <param name="stock">The stock.</param>
    /// <param name="all">All the runs that are drawn, any of which may have predators.</param>
    public static StockQuantity[] Of(ResultView run, string stock, IEnumerable<ResultView> all) =>
        run.Of(StocksTable.Schema, stock).Length > 0 ? WithAges(run, stock, all) : WithoutAges(run, stock);

    private static StockQuantity Plain(string name) => new(name, Words.Quantity(name));

    private static StockQuantity[] WithAges(ResultView run, string stock, IEnumerable<ResultView> all)
    {
        ResultRow ages = run.Stock(stock);
        string firstFished = Figures.Whole(ages[StocksTable.MeanFFirstAge]);
        string lastFished = run.AgeLabel(stock, ages[StocksTable.MeanFLastAge]);
        List<StockQuantity> quantities =
        [
            Plain(Indicator.Ssb.Name),
            new StockQuantity(Indicator.MeanF.Name, $"Mean F, ages {firstFished}–{lastFished}"),
            new StockQuantity(Indicator.Recruits.Name, $"Recruits, age {Figures.Whole(ages[StocksTable.FirstAge])}"),
        ];

        double[] eatenAges = [.. all.SelectMany(tables => EatenAges(tables, stock))];
        if (eatenAges.Length > 0)
        {
            double youngest = eatenAges.Min();
            string title = $"M2, age {run.AgeLabel(stock, youngest)}";
            quantities.Add(new StockQuantity(PopulationTable.M2.Name, title) { Age = youngest });
        }

        return [.. quantities, Plain(Indicator.Biomass.Name)];
    }

    private static IEnumerable<double> EatenAges(ResultView run, string stock) =>
        run.Of(PopulationTable.Schema, stock)
            .Concat(run.Of(HistoricalTables.Population, stock))
            .Where(row => row[PopulationTable.M2] > 0)
            .Numbers(Column.Age);

    /// <summary>A coupled stock is judged beside its predators, unless they leave it no reference points.</summary>
    private static StockQuantity[] WithoutAges(ResultView run, string stock)
    {
        bool isBesidePredators = run.Of(CoupledStatusTable.Schema, stock)
            .WithText(StockStatusTable.Basis, EquilibriumPoint.WithLastPredators)
            .Any(row => double.IsFinite(row[StockStatusTable.Estimate]));
        string basis = isBesidePredators ? EquilibriumPoint.WithLastPredators : EquilibriumPoint.NoPredation;
        bool isEaten = run.HasRows(CoupledStatusTable.Schema) || run.HasRows(ProductionPredationTable.Schema);

        StockQuantity Ratio(Indicator ratio) =>
            new(ratio.Name, Words.Quantity(ratio.Name) + (isEaten ? $" {basis}" : "")) { Basis = basis };

        return
        [
            Plain(Indicator.Biomass.Name),
            new StockQuantity(Indicator.MeanF.Name, "F"),
            .. StockStatus.Ratios.Select(Ratio),
            Plain(CoupledTables.M2.Name),
            Plain(ProjectedQuantity.Yield.Name),
        ];
    }
}
