using Forage.Models.Stocks;

namespace Forage.Models.Statistical;

/// <summary>A stock of the statistical model.</summary>
/// <param name="Stock">Its biology. The catch in it gives only the years and ages.</param>
/// <param name="Measures">How its yield, SSB and mean F are reckoned.</param>
/// <param name="Catch">What its fishery caught.</param>
/// <param name="Fishery">The selectivity of its fishery.</param>
internal sealed record StatisticalStock(Stock Stock, StockMeasures Measures, Observations Catch, Selectivity Fishery)
{
    public Survey[] Surveys { get; init; } = [];

    /// <summary>Whether its surveys are merged into one before the fit.</summary>
    public bool CombinesSurveys { get; init; }

    /// <summary>
    /// Whether its parameters are held at their start values, and its catch and surveys left out of the fit.
    /// </summary>
    public bool IsKnown { get; init; }

    public Penalties Penalties { get; init; } = new();

    /// <summary>All of M in a single-species assessment.</summary>
    public YearAgeTable? BenchmarkM { get; init; }

    /// <summary>The weight of a fish in the catch, in kg.</summary>
    public double WeightInCatch(int year, int age) => Measures.WeightInCatch(Stock, year, age);

    public bool IsPlusGroup(int age) => Stock.HasPlusGroup && age == Stock.Ages.Last;

    /// <summary>The stock with its benchmark M, if it has one, in place of M1.</summary>
    public StatisticalStock WithBenchmarkM()
    {
        Stock alone = Stock with { M1 = BenchmarkM ?? Stock.M1 };
        return this with { Stock = alone };
    }

    public StatisticalStock Until(int year) => this with { Stock = Stock.Until(year) };
}
