using Forage.Analyses.Core;
using Forage.Data.Results;

namespace Forage.Analyses.Forecast;

/// <summary>
/// <c>option_projection.csv</c>: all that a forecast's projection and risk would hold, for each option.
/// </summary>
internal static class OptionProjectionTable
{
    public static readonly Column Probability = new(
        "probability",
        "",
        "The share of the replicates above the quantity's benchmark; empty if it has none."
    );

    public static readonly TableSchema Schema = new(
        "option_projection",
        "The spread of each option over its replicates, in every year.",
        [
            OptionsTable.Option,
            Column.Species,
            Column.Year,
            ProjectionTable.Quantity,
            .. Sample.PercentileColumns,
            ProjectionTable.Mean,
            ProjectionTable.Central,
            Probability,
        ]
    );

    public static ResultTable Of(OptionSpread[] options) =>
        Schema.WithRows(
            from option in options
            let projection = option.Central.Forecaster.Projection
            from stock in Enumerable.Range(0, projection.Names.Length)
            from quantity in ProjectedQuantity.Of(projection, stock)
            from year in option.Years
            select Row(option, stock, quantity, year)
        );

    private static Cell[] Row(OptionSpread option, int stock, ProjectedQuantity quantity, int year)
    {
        FigureSpread figure = option.Of(stock, quantity, year);
        return
        [
            option.Name,
            option.Central.Forecaster.Projection.Names[stock],
            year,
            quantity.Name,
            .. figure.Percentiles.Cells,
            figure.Mean,
            figure.Central,
            figure.ShareAbove,
        ];
    }
}
