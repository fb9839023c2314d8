using Forage.Models.Forecasting;

namespace Forage.Analyses.Forecast;

/// <summary>One row of an options table.</summary>
/// <param name="Name">Its name in the tables.</param>
/// <param name="Scenario">Its future. The options of a list share the baseline's.</param>
/// <param name="VariedStocks">The positions of the stocks whose fishing it sets.</param>
internal sealed record Option(string Name, Scenario Scenario, int[] VariedStocks)
{
    /// <summary>The name of the first option, which is the analysis's own scenario.</summary>
    public const string Baseline = "baseline";

    /// <summary>What an option of a list sets, in the unit that the project gives; empty for any other.</summary>
    public string Label { get; init; } = "";

    /// <summary>What an option of a list changes in the scenario; null for any other.</summary>
    public ListedRemoval? Listed { get; init; }

    /// <summary>The option's projection, given that of its scenario.</summary>
    public Forecaster From(Forecaster ofScenario) =>
        Listed is null ? ofScenario : ofScenario with { Projection = Listed.ApplyTo(ofScenario.Projection) };
}

/// <summary>One stock's removals from the advice year on. Earlier years keep those of the scenario.</summary>
/// <param name="Stock">The position of the stock.</param>
/// <param name="FirstYear">The advice year.</param>
/// <param name="RemovalOf">The removal, given the stock as it is set up for the projection.</param>
internal sealed record ListedRemoval(int Stock, int FirstYear, Func<ProjectedStock, Removal> RemovalOf)
{
    public Projection ApplyTo(Projection projection)
    {
        ProjectedStock stock = projection.Stocks[Stock];
        Removal removal = RemovalOf(stock);
        ProjectedStock[] stocks = [.. projection.Stocks];
        stocks[Stock] = stock with { Removals = year => year < FirstYear ? stock.Removals(year) : removal };
        return projection with { Stocks = stocks };
    }
}
