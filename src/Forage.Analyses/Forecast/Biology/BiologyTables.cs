using Forage.Data.Results;
using Forage.Models.Stocks;

namespace Forage.Analyses.Forecast;

/// <summary>The biology that a projection assumed, and the parts of it that its scenario set.</summary>
internal static class BiologyTables
{
    /// <summary>The quantity of a stock that an option puts back to the status quo.</summary>
    public const string NoChange = "none";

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

    public static readonly TableSchema OptionChanges = new(
        "option_biology",
        "The same for each stock to which a named scenario gives another biology than the baseline does. "
            + $"The quantity is {NoChange} if that biology is the status quo's.",
        [OptionsTable.Option, .. Changes.Columns]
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

    /// <summary>One table if any option has a biology other than the baseline's, else none.</summary>
    /// <param name="options">The options, of which the baseline is the first.</param>
    /// <param name="forecasters">The projection of each.</param>
    public static ResultTable[] OfOptions(Option[] options, Forecaster[] forecasters)
    {
        List<Cell[]> rows = [];
        foreach ((Option option, Forecaster forecaster) in options.Zip(forecasters))
        {
            foreach (
                (AssumedBiology stock, AssumedBiology ofBaseline) in forecaster.Biology.Zip(forecasters[0].Biology)
            )
            {
                Cell[][] changes = [.. ChangeRows(stock)];
                if (changes.SelectMany(row => row).SequenceEqual(ChangeRows(ofBaseline).SelectMany(row => row)))
                {
                    continue;
                }

                Cell[] unchanged = [stock.Future.Stock.Name, NoChange, double.NaN, double.NaN, double.NaN, double.NaN];
                rows.AddRange(changes.DefaultIfEmpty(unchanged).Select(Cell[] (row) => [option.Name, .. row]));
            }
        }

        return rows.Count == 0 ? [] : [OptionChanges.WithRows(rows)];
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

    private static IEnumerable<Cell[]> ChangeRows(AssumedBiology biology)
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
