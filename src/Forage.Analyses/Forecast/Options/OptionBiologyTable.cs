using Forage.Data.Results;

namespace Forage.Analyses.Forecast;

/// <summary><c>option_biology.csv</c>: the biology that named scenarios set in place of the baseline's.</summary>
internal static class OptionBiologyTable
{
    /// <summary>The quantity of a stock that an option puts back to the status quo.</summary>
    public const string NoChange = "none";

    public static readonly TableSchema Schema = new(
        "option_biology",
        "As biology_changes, for each stock to which a named scenario gives another biology than the baseline does. "
            + $"The quantity is {NoChange} if that biology is the status quo's.",
        [OptionsTable.Option, .. BiologyTables.Changes.Columns]
    );

    /// <summary>One table if any option has a biology other than the baseline's, else none.</summary>
    /// <param name="options">The options, of which the baseline is the first.</param>
    /// <param name="forecasters">The projection of each.</param>
    public static ResultTable[] IfAny(Option[] options, Forecaster[] forecasters)
    {
        List<Cell[]> rows = [];
        foreach ((Option option, Forecaster forecaster) in options.Zip(forecasters))
        {
            foreach (
                (AssumedBiology stock, AssumedBiology ofBaseline) in forecaster.Biology.Zip(forecasters[0].Biology)
            )
            {
                Cell[][] changes = [.. BiologyTables.ChangeRows(stock)];
                if (
                    changes
                        .SelectMany(row => row)
                        .SequenceEqual(BiologyTables.ChangeRows(ofBaseline).SelectMany(row => row))
                )
                {
                    continue;
                }

                Cell[] unchanged = [stock.Future.Stock.Name, NoChange, double.NaN, double.NaN, double.NaN, double.NaN];
                rows.AddRange(changes.DefaultIfEmpty(unchanged).Select(Cell[] (row) => [option.Name, .. row]));
            }
        }

        return rows.Count == 0 ? [] : [Schema.WithRows(rows)];
    }
}
