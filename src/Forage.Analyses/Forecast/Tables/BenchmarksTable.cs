using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Results;
using Forage.Data.Toml;

namespace Forage.Analyses.Forecast;

/// <summary><c>benchmarks.csv</c>: the levels against which a Kobe plot draws a stock with ages.</summary>
internal static class BenchmarksTable
{
    public static readonly Column Ssb = new(Indicator.Ssb.Name, "t", "The benchmark of SSB.");
    public static readonly Column MeanF = new(Indicator.MeanF.Name, "per year", "The benchmark of mean F.");

    public static readonly TableSchema Schema = new(
        "benchmarks",
        "The benchmarks of each stock for which the project gives one of SSB and one of mean F.",
        [Column.Species, Ssb, MeanF]
    );

    /// <summary>The table of an analysis, or none if no stock of it has both benchmarks.</summary>
    public static ResultTable[] Read(AnalysisContext context)
    {
        if (context.HistoricalModel is not AgeStructuredModel)
        {
            return [];
        }

        List<Cell[]> rows = [];
        foreach (StockBinder stock in context.Community.Stocks.Where(stock => HasBoth(stock.Section)))
        {
            Section levels = stock.Section.ChildOrEmpty(BenchmarkKeys.Benchmarks);
            rows.Add([stock.Name, Level(levels, Ssb), Level(levels, MeanF)]);
        }

        return rows.Count == 0 ? [] : [Schema.WithRows(rows)];
    }

    /// <summary>This reads no key, so a benchmark that stands alone is still named as unused.</summary>
    private static bool HasBoth(Section stock) =>
        stock[BenchmarkKeys.Benchmarks] is TableNode levels
        && levels[Ssb.Name] is NumberNode { Value: > 0 }
        && levels[MeanF.Name] is NumberNode { Value: > 0 };

    private static double Level(Section levels, Column quantity) =>
        levels.Number(BenchmarkKeys.Levels.First(key => key.Name == quantity.Name)) ?? double.NaN;
}
