using Forage.Analyses.Core;
using Forage.Data.Results;

namespace Forage.Analyses.Forecast;

/// <summary><c>options.csv</c>: the table of catch options. See docs/options.md.</summary>
internal static class OptionsTable
{
    public static readonly Column Option = new("option", "", "The option's name. The first is the baseline.");
    public static readonly Column IsVaried = new("is_varied", "", "1 if the option sets this stock's fishing, else 0.");
    public static readonly Column Year = new("year", "", "The advice year.");
    public static readonly Column Yield = new("yield", "t", "The catch in the advice year.");
    public static readonly Column YieldChange = new(
        "yield_change",
        "%",
        "Its change from the catch of the year before."
    );
    public static readonly Column MeanF = new("mean_f", "per year", "Mean F in the advice year.");
    public static readonly Column RecruitM2 = new("recruit_m2", "per year", "M2 at the first age in that year.");
    public static readonly Column Eaten = new("eaten", "t", "What the modelled predators eat of it in that year.");
    public static readonly Column Ssb = new("ssb", "t", "SSB in the advice year.");
    public static readonly Column NextSsb = new("next_ssb", "t", "SSB in the year after.");
    public static readonly Column NextSsbP05 = new("next_ssb_p05", "t", "Its 5th percentile.");
    public static readonly Column NextSsbP95 = new("next_ssb_p95", "t", "Its 95th percentile.");
    public static readonly Column SsbChange = new("ssb_change", "%", "100·(next_ssb ÷ ssb − 1).");
    public static readonly Column Benchmark = new("benchmark", "t", "The stock's benchmark for SSB.");
    public static readonly Column Basis = RiskTable.Basis;
    public static readonly Column Risk = new(
        "risk",
        "",
        "The share of the replicates whose SSB in the year after is not above the benchmark."
    );
    public static readonly Column LastYear = new("last_year", "", "The last projected year.");
    public static readonly Column LastSsb = new("last_ssb", "t", "SSB in that year.");
    public static readonly Column LastRisk = new("last_risk", "", "The risk in that year.");
    public static readonly Column SsbEffect = new(
        "ssb_effect",
        "%",
        "The difference of SSB from the baseline's in that year, taken within each replicate."
    );
    public static readonly Column BiomassEffect = new("biomass_effect", "%", "The same for biomass.");

    public static readonly Column Capped = new(
        "capped",
        "",
        "The share of the replicates in which the stock's removals needed more than max_f in some year."
    );
    public static readonly Column Label = new(
        "label",
        "",
        "What an option of a list sets, with a quota in the unit that was given. Empty for any other option."
    );

    public static readonly TableSchema Schema = new(
        "options",
        "Every stock under every option. The figures are medians of the replicates.",
        [
            Option,
            Column.Species,
            IsVaried,
            Year,
            Yield,
            YieldChange,
            MeanF,
            RecruitM2,
            Eaten,
            Ssb,
            NextSsb,
            NextSsbP05,
            NextSsbP95,
            SsbChange,
            Benchmark,
            Basis,
            Risk,
            LastYear,
            LastSsb,
            LastRisk,
            SsbEffect,
            BiomassEffect,
            Capped,
            Label,
        ]
    );

    public static ResultTable Of(OptionSpread[] options, int adviceYear) =>
        Schema.WithRows(
            from option in options
            from stock in Enumerable.Range(0, option.Basis.Stocks.Length)
            select Row(option, stock, adviceYear)
        );

    private static Cell[] Row(OptionSpread option, int stock, int year)
    {
        double Median(ProjectedQuantity quantity) => option.Of(stock, quantity, year).Median;

        int lastYear = option.Years.Last;
        FigureSpread nextSsb = option.Of(stock, ProjectedQuantity.Ssb, year + 1);
        FigureSpread lastSsb = option.Of(stock, ProjectedQuantity.Ssb, lastYear);
        Benchmark? benchmark = option.BenchmarkOf(stock, ProjectedQuantity.Ssb);
        return
        [
            option.Name,
            option.Basis.Stocks[stock].Stock.Name,
            Cell.Flag(option.Central.Option.VariedStocks.Contains(stock)),
            year,
            Median(ProjectedQuantity.Yield),
            PercentChange(from: YieldIn(year - 1, option, stock), to: Median(ProjectedQuantity.Yield)),
            Median(ProjectedQuantity.MeanF),
            Median(ProjectedQuantity.RecruitM2),
            Median(ProjectedQuantity.Eaten),
            Median(ProjectedQuantity.Ssb),
            nextSsb.Median,
            nextSsb.Percentiles[Sample.P05],
            nextSsb.Percentiles[Sample.P95],
            PercentChange(from: Median(ProjectedQuantity.Ssb), to: nextSsb.Median),
            benchmark?.Level ?? double.NaN,
            benchmark?.Basis ?? "",
            1 - nextSsb.ShareAbove,
            lastYear,
            lastSsb.Median,
            1 - lastSsb.ShareAbove,
            option.EffectOn(stock, ProjectedQuantity.Ssb, lastYear).Median,
            option.EffectOn(stock, ProjectedQuantity.Biomass, lastYear).Median,
            option.HasFigures
                ? (double)Shortfalls.RunsCapped(option.ShortfallCounts, stock) / option.Solved
                : double.NaN,
            option.Central.Option.Label,
        ];
    }

    public static double PercentChange(double from, double to) => from > 0 ? 100 * ((to / from) - 1) : double.NaN;

    /// <summary>The tonnes caught in a projected or a historical year; NaN in any other.</summary>
    private static double YieldIn(int year, OptionSpread option, int stock)
    {
        if (option.Years.Contains(year))
        {
            return option.Of(stock, ProjectedQuantity.Yield, year).Median;
        }

        StockResult history = option.Basis.Stocks[stock];
        return history.Stock.Years.Contains(year) ? history.Yield(year) : double.NaN;
    }
}
