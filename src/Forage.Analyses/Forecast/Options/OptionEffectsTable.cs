using Forage.Analyses.Core;
using Forage.Data.Results;

namespace Forage.Analyses.Forecast;

/// <summary><c>option_effects.csv</c>: what each option does to every stock, apart from chance.</summary>
internal static class OptionEffectsTable
{
    public static readonly Column Quantity = new("quantity", "", "biomass or ssb.");

    public static readonly TableSchema Schema = new(
        "option_effects",
        "The difference of each option from the baseline, in percent. It is taken within each replicate.",
        [
            OptionsTable.Option,
            Column.Species,
            Column.Year,
            Quantity,
            .. Sample.PercentileColumns.Select(percentile => percentile with { Unit = "%" }),
        ]
    );

    private static readonly ProjectedQuantity[] Compared = [ProjectedQuantity.Biomass, ProjectedQuantity.Ssb];

    public static ResultTable Of(OptionSpread[] options) =>
        Schema.WithRows(
            from option in options.Skip(1)
            from stock in Enumerable.Range(0, option.Basis.Stocks.Length)
            from quantity in Compared
            from year in option.Years
            select Row(option, stock, quantity, year)
        );

    private static Cell[] Row(OptionSpread option, int stock, ProjectedQuantity quantity, int year) =>
        [
            option.Name,
            option.Basis.Stocks[stock].Stock.Name,
            year,
            quantity.Name,
            .. option.EffectOn(stock, quantity, year).Cells,
        ];
}
