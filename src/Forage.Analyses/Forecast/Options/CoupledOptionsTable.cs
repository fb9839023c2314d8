using Forage.Analyses.Core;
using Forage.Data.Results;

namespace Forage.Analyses.Forecast;

/// <summary><c>coupled_options.csv</c>: the table of catch options for the stocks that have no SSB.</summary>
internal static class CoupledOptionsTable
{
    public static readonly Column F = new("f", "per year", "F in the advice year.");
    public static readonly Column Biomass = new("biomass", "t", "On 1 January of the advice year.");
    public static readonly Column NextBiomass = new("next_biomass", "t", "On 1 January of the year after.");
    public static readonly Column NextBiomassP05 = new("next_biomass_p05", "t", "Its 5th percentile.");
    public static readonly Column NextBiomassP95 = new("next_biomass_p95", "t", "Its 95th percentile.");
    public static readonly Column BiomassChange = new("biomass_change", "%", "100·(next_biomass ÷ biomass − 1).");
    public static readonly Column LastBiomass = new("last_biomass", "t", "On 1 January of that year.");
    public static readonly Column BiomassEffect = OptionsTable.BiomassEffect with
    {
        Description = "Its difference from the baseline's, taken within each replicate.",
    };
    public static readonly Column Lost = new(
        "lost",
        "",
        "The share of the replicates in which the stock ever falls below 1% of its highest fitted biomass."
    );

    public static readonly TableSchema Schema = new(
        "coupled_options",
        "Every coupled stock under every option. The figures are medians of the replicates.",
        [
            OptionsTable.Option,
            Column.Species,
            OptionsTable.Year,
            OptionsTable.Yield,
            F,
            OptionsTable.Eaten,
            Biomass,
            NextBiomass,
            NextBiomassP05,
            NextBiomassP95,
            BiomassChange,
            OptionsTable.LastYear,
            LastBiomass,
            BiomassEffect,
            Lost,
        ]
    );

    /// <summary>No table if there is no coupled stock.</summary>
    public static ResultTable[] IfAny(OptionSpread[] options, int adviceYear)
    {
        Cell[][] rows =
        [
            .. options.SelectMany(option =>
                option
                    .Collapses()
                    .Select((fate, coupled) => Row(option, option.Basis.Stocks.Length + coupled, fate, adviceYear))
            ),
        ];
        return rows.Length == 0 ? [] : [Schema.WithRows(rows)];
    }

    private static Cell[] Row(OptionSpread option, int stock, CoupledCollapse fate, int year)
    {
        double Median(ProjectedQuantity quantity) => option.Of(stock, quantity, year).Median;

        int lastYear = option.Years.Last;
        FigureSpread next = option.Of(stock, ProjectedQuantity.Biomass, year + 1);
        return
        [
            option.Name,
            fate.Species,
            year,
            Median(ProjectedQuantity.Yield),
            Median(ProjectedQuantity.MeanF),
            Median(ProjectedQuantity.Eaten),
            Median(ProjectedQuantity.Biomass),
            next.Median,
            next.Percentiles[Sample.P05],
            next.Percentiles[Sample.P95],
            OptionsTable.PercentChange(from: Median(ProjectedQuantity.Biomass), to: next.Median),
            lastYear,
            option.Of(stock, ProjectedQuantity.Biomass, lastYear).Median,
            option.EffectOn(stock, ProjectedQuantity.Biomass, lastYear).Median,
            option.HasFigures ? fate.Share : double.NaN,
        ];
    }
}
