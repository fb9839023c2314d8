using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models;

namespace Forage.Analyses.Forecast;

/// <summary>One quantity of a stock's biology that a forecast assumes.</summary>
/// <param name="Column">Its column, which has the name of its key.</param>
/// <param name="ValueOf">Its value by year and age; NaN if the stock has none.</param>
/// <param name="IsGiven">Whether a scenario sets it in a year, given the stock as that scenario leaves it.</param>
internal sealed record BiologyQuantity(
    Column Column,
    Func<BoundStock, int, int, double> ValueOf,
    Func<FutureBiology, BoundStock, int, bool> IsGiven
)
{
    public static readonly BiologyQuantity Length = new(
        new Column(FutureBiologyKeys.Length.Name, "cm", "Length on 1 January."),
        (bound, year, age) => bound.Stock.Length?.At(year, age, time: 0) ?? double.NaN,
        (_, future, year) => future.Stock.Length?.IsReplacedIn(year) == true
    );

    public static readonly BiologyQuantity Weight = new(
        new Column(FutureBiologyKeys.Weight.Name, "kg", "Weight of one fish on 1 January."),
        (bound, year, age) => bound.Stock.Weight?.At(year, age, time: 0) ?? double.NaN,
        (_, future, year) => future.Stock.Weight?.IsReplacedIn(year) == true
    );

    public static readonly BiologyQuantity CatchWeight = new(
        new Column(FutureBiologyKeys.CatchWeight.Name, "kg", "Weight of one fish in the catch."),
        (bound, year, age) =>
            bound.Stock.Catch.Ages.Contains(age) ? bound.Measures.WeightInCatch(bound.Stock, year, age) : double.NaN,
        (given, _, year) => Covers(given.CatchWeight?.Years, year)
    );

    public static readonly BiologyQuantity SpawningWeight = new(
        new Column(FutureBiologyKeys.SpawningWeight.Name, "kg", "Weight of one fish that spawns."),
        (bound, year, age) => bound.Measures.WeightOfSpawner(bound.Stock, year, age),
        (given, _, year) => Covers(given.SpawningWeight?.Years, year)
    );

    public static readonly BiologyQuantity Maturity = new(
        new Column(FutureBiologyKeys.Maturity.Name, "", "The proportion mature."),
        (bound, year, age) => bound.Measures.Maturity?[year, age] ?? double.NaN,
        (given, _, year) => Covers(given.Maturity?.Years, year)
    );

    public static readonly BiologyQuantity M1 = new(
        PopulationTable.M1,
        (bound, year, age) => bound.Stock.M1[year, age],
        (given, _, year) => Covers(given.M1?.Years, year)
    );

    public static readonly BiologyQuantity[] Sizes = [Length, Weight, CatchWeight, SpawningWeight];

    public static readonly BiologyQuantity[] All = [.. Sizes, Maturity, M1];

    private static bool Covers(InclusiveRange? years, int year) => years?.Contains(year) == true;
}

/// <summary>One stock's biology over the years of a projection.</summary>
/// <param name="Given">What the scenario says of it.</param>
/// <param name="Usual">The stock as it would be without that.</param>
/// <param name="Future">The stock as it is projected.</param>
internal sealed record AssumedBiology(FutureBiology Given, BoundStock Usual, BoundStock Future)
{
    public int[] YearsGiven(BiologyQuantity quantity) =>
        [.. Future.Stock.Years.Where(year => quantity.IsGiven(Given, Future, year))];
}
