using Forage.Data.Results;
using Forage.Models.Stocks;

namespace Forage.Analyses.Forecast;

/// <summary>The biology that a projection assumed, and the parts of it that its scenario set.</summary>
internal static class BiologyTables
{
    public static readonly Column FollowsFood = new(
        FutureBiologyKeys.FollowsFood.Name,
        "",
        "1 if its growth follows its food, so that these sizes are those of a fish with average food; else 0."
    );

    public static readonly Column Quantity = new(
        "quantity",
        "",
        "A column of the table biology, or plus_group_survives. That and follows_food have no year or age."
    );

    public static readonly Column Value = new("value", Column.UnitOfQuantity, "Its value in the scenario.");

    public static readonly Column StatusQuo = new(
        "status_quo",
        Column.UnitOfQuantity,
        "The value that it would have had without the key biology."
    );

    public static readonly TableSchema Assumed = new(
        "biology",
        "The sizes, maturity and M1 that each projected year was given. "
            + "population has the weights and M1 that it reached, where those follow food.",
        [
            Column.Species,
            Column.Year,
            Column.Age,
            .. BiologyQuantity.All.Select(quantity => quantity.Column),
            FollowsFood,
        ]
    );

    public static readonly TableSchema Changes = new(
        "biology_changes",
        "What the key biology set, beside what it replaced.",
        [Column.Species, Quantity, Column.Year, Column.Age, Value, StatusQuo]
    );

    /// <summary>The biology, and the changes to it if there are any.</summary>
    public static IEnumerable<ResultTable> Of(AssumedBiology[] stocks)
    {
        yield return Assumed.WithRows(stocks.SelectMany(AssumedRows));

        Cell[][] changes = [.. stocks.SelectMany(ChangeRows)];
        if (changes.Length > 0)
        {
            yield return Changes.WithRows(changes);
        }
    }

    private static IEnumerable<Cell[]> AssumedRows(AssumedBiology biology)
    {
        Stock stock = biology.Future.Stock;
        foreach (int year in stock.Years)
        {
            foreach (int age in stock.Ages)
            {
                Cell ValueOf(BiologyQuantity quantity) => quantity.ValueOf(biology.Future, year, age);

                Cell followsFood = Cell.Flag(stock.Growth is not null);
                yield return [stock.Name, year, age, .. BiologyQuantity.All.Select(ValueOf), followsFood];
            }
        }
    }

    /// <summary>One stock's rows of <see cref="Changes"/>.</summary>
    public static IEnumerable<Cell[]> ChangeRows(AssumedBiology biology)
    {
        Stock stock = biology.Future.Stock;
        foreach (BiologyQuantity quantity in BiologyQuantity.All)
        {
            IEnumerable<int> ages = quantity == BiologyQuantity.CatchWeight ? stock.Catch.Ages : stock.Ages;
            foreach (int year in biology.YearsGiven(quantity))
            {
                foreach (int age in ages)
                {
                    double value = quantity.ValueOf(biology.Future, year, age);
                    double statusQuo = quantity.ValueOf(biology.Usual, year, age);
                    yield return [stock.Name, quantity.Column.Name, year, age, value, statusQuo];
                }
            }
        }

        Cell[] Switch(string name, bool isOn) =>
            [stock.Name, name, double.NaN, double.NaN, Cell.Flag(isOn), Cell.Flag(!isOn)];

        bool followsFood = stock.Growth is not null;
        bool followedFood = biology.Usual.Stock.Growth is not null;
        if (followsFood != followedFood)
        {
            yield return Switch(FollowsFood.Name, followsFood);
        }

        if (biology.Given.DropsPlusGroup)
        {
            yield return Switch(FutureBiologyKeys.PlusGroupSurvives.Name, isOn: false);
        }
    }
}
