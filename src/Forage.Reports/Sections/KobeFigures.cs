using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Analyses.Production;
using Forage.Analyses.ReferencePoints;
using Forage.Analyses.Statistical;
using Forage.Analyses.Uncertainty;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>The Kobe plots of assessments, forecasts and sums per recruit. Each is none without its levels.</summary>
internal static class KobeFigures
{
    private const string Reading = "Left of 1 the stock is below its level, and above 1 it is fished harder.";
    private const string OfForecast = " The dashed path is the forecast's median.";
    private const string OfReplicates = " The cross holds 90% of the replicates of its last year, in each direction.";

    private static readonly IntervalSource[] IntervalSources =
    [
        new(BootstrapTable.Schema, Sample.P05, Sample.P95, "90% bootstrap"),
        new(EstimatesTable.Schema, EstimatesTable.Lower, EstimatesTable.Upper, "95%"),
    ];

    /// <summary>A stock with ages against the benchmarks that the project gives, with any intervals.</summary>
    public static IEnumerable<Chart> OfAssessment(ResultView view, string species)
    {
        if (view.Of(BenchmarksTable.Schema, species) is not [ResultRow given])
        {
            return [];
        }

        var levels = new Levels(given[BenchmarksTable.Ssb], given[BenchmarksTable.MeanF]);

        // In the results of a forecast, the summary is that of the projected years.
        TableSchema totals = view.HasRows(HistoricalTables.Summary) ? HistoricalTables.Summary : SummaryTable.Schema;
        KobeYear[] past = History(view.Of(totals, species), levels);
        if (past.Length == 0)
        {
            return [];
        }

        (KobeYear last, string cross) = WithIntervals(view, species, past[^1], levels);
        return AgainstBenchmarks(species, new KobePath("", [.. past[..^1], last]), levels, cross);
    }

    /// <summary>The history and the forecast of a stock with ages whose benchmarks of SSB and F are given.</summary>
    public static IEnumerable<Chart> OfForecastWithAges(ResultView view, string species)
    {
        ResultRow[] given = view.Of(RiskTable.Schema, species).WithText(RiskTable.Basis, Benchmark.Given);
        double Level(Indicator quantity) =>
            given.WithText(RiskTable.Quantity, quantity.Name).Numbers(RiskTable.Benchmark).FirstOrDefault(double.NaN);

        var levels = new Levels(Level(Indicator.Ssb), Level(Indicator.MeanF));
        KobeYear[] future = [.. Projected(view, species, Indicator.Ssb, Indicator.MeanF).Select(levels.Divide)];
        KobePath path = Joined(History(view.Of(HistoricalTables.Summary, species), levels), future);
        return AgainstBenchmarks(species, path, levels, ForecastCaption(future));
    }

    /// <summary>The history and the forecast of a production model, against its own Bmsy and Fmsy.</summary>
    public static IEnumerable<Chart> OfProductionForecast(ResultView view, string species)
    {
        ResultRow[] status = view.Of(StockStatusTable.Schema, StockStatusTable.Basis, EquilibriumPoint.NoPredation);
        KobeYear[] future = Projected(view, species, StockStatus.BOverBmsy, StockStatus.FOverFmsy);
        if (!future.Any(year => year.IsKnown))
        {
            return [];
        }

        string caption = $"Bmsy and Fmsy are those without predation. {Reading}{ForecastCaption(future)}";
        KobePath path = Joined(StatusCharts.Years(status), future);
        return [new Chart($"{species}: Kobe plot of the forecast.", caption, StatusCharts.KobeOfMsy([path]))];
    }

    /// <summary>
    /// A panel for each percentage of unfished SSB. The level of F is that year's F at the percentage, and the level of
    /// SSB is the SSB per recruit there (kg) times the mean recruits (thousands), which gives tonnes.
    /// </summary>
    public static IEnumerable<Chart> OfPerRecruit(ResultView view, string species)
    {
        ResultRow[] totals = view.Of(SummaryTable.Schema, species);
        double meanRecruits = totals.Numbers(SummaryTable.Recruits).DefaultIfEmpty(double.NaN).Average();
        Dictionary<double, ResultRow> totalsByYear = totals.ToDictionary(row => row[Column.Year]);

        KobeYear Year(ResultRow point)
        {
            var levels = new Levels(point[PerRecruitPointsTable.Ssb] * meanRecruits, point[PerRecruitPointsTable.F]);
            return levels.Divide(Totals(totalsByYear[point[Column.Year]]));
        }

        KobePath[] paths = view.Of(PerRecruitPointsTable.Schema, species)
            .Where(point => totalsByYear.ContainsKey(point[Column.Year]))
            .ByText(PerRecruitPointsTable.Point)
            .Where(point => point.Key.EndsWith('%'))
            .Select(point => new KobePath($"Against {point.Key}", [.. point.Select(Year)]))
            .Where(path => path.IsKnown)
            .ToArray();
        if (paths.Length == 0)
        {
            return [];
        }

        DisplayUnit unit = DisplayUnit.OfThousands([meanRecruits]);
        string recruits = $"{Figures.Amount(meanRecruits / unit.Divisor)} {unit.Name.TrimEnd('s')}";
        string caption =
            "Each year is set against its own reference points, with that year's predation held fixed. The level of "
            + $"SSB is the SSB per recruit at that F times the mean recruits ({recruits}). "
            + "It takes recruitment not to depend on SSB, so it is a proxy, and no estimate of Bmsy.";
        JsonObject spec = KobeChart.Draw(paths, "SSB ÷ SSB at the reference F", "Mean F ÷ the reference F");
        return [new Chart($"{species}: Kobe plot against the points per recruit.", caption, spec)];
    }

    private static IEnumerable<Chart> AgainstBenchmarks(string species, KobePath path, Levels levels, string more)
    {
        if (!path.IsKnown)
        {
            return [];
        }

        string caption =
            $"The project's benchmarks are an SSB of {Figures.Amount(levels.Ssb)} t and a mean F of "
            + $"{Figures.Rate(levels.MeanF)} per year. {Reading}{more}";
        JsonObject spec = KobeChart.Draw([path], "SSB ÷ its benchmark", "Mean F ÷ its benchmark");
        return [new Chart($"{species}: Kobe plot.", caption, spec)];
    }

    private static string ForecastCaption(KobeYear[] future) =>
        future.Any(year => year.Size.HasInterval) ? OfForecast + OfReplicates : " The dashed path is the forecast.";

    /// <summary>A forecast may start within the history, which then gives way to it.</summary>
    private static KobePath Joined(KobeYear[] history, KobeYear[] future)
    {
        double firstProjected = future.Length > 0 ? future[0].Year : double.PositiveInfinity;
        return new KobePath("", Array.FindAll(history, year => year.Year < firstProjected)) { Future = future };
    }

    private static KobeYear Totals(ResultRow year) =>
        new(year[Column.Year], new Ratio(year[SummaryTable.Ssb]), new Ratio(year[SummaryTable.MeanF]));

    private static KobeYear[] History(ResultRow[] summary, Levels levels) =>
        [.. summary.Select(Totals).Select(levels.Divide).Where(year => year.IsKnown)];

    private static KobeYear[] Projected(ResultView view, string species, Indicator size, Indicator fishing)
    {
        static Ratio Spread(ResultRow row) => new(row[Sample.P50], row[Sample.P05], row[Sample.P95]);
        static KobeYear Year(ResultRow size, ResultRow f) => new(size[Column.Year], Spread(size), Spread(f));

        ResultRow[] projection = view.Of(ProjectionTable.Schema, species);
        ResultRow[] sizes = projection.WithText(ProjectionTable.Quantity, size.Name);
        return [.. sizes.Zip(projection.WithText(ProjectionTable.Quantity, fishing.Name), Year)];
    }

    /// <summary>The last year with the intervals of a bootstrap or else of a fit, and a sentence on them.</summary>
    private static (KobeYear Year, string Caption) WithIntervals(
        ResultView view,
        string species,
        KobeYear last,
        Levels levels
    )
    {
        IntervalSource? source = Array.Find(IntervalSources, source => view.Of(source.Table, species).Length > 0);
        if (source is null)
        {
            return (last, "");
        }

        ResultRow[] rows = view.Of(source.Table, species).WithNumber(Column.Year, last.Year);
        Ratio Around(Ratio ratio, Indicator quantity, double level)
        {
            ResultRow? row = rows.WithText(BootstrapTable.Quantity, quantity.Name).FirstOrDefault();
            return row is null ? ratio : new Ratio(ratio.Value, row[source.Lower] / level, row[source.Upper] / level);
        }

        Ratio size = Around(last.Size, Indicator.Ssb, levels.Ssb);
        Ratio fishing = Around(last.Fishing, Indicator.MeanF, levels.MeanF);
        return (new KobeYear(last.Year, size, fishing), $" The cross gives the last year's {source.Name} intervals.");
    }

    /// <summary>A table of intervals by quantity and year, with the columns of their ends.</summary>
    private sealed record IntervalSource(TableSchema Table, Column Lower, Column Upper, string Name);

    /// <summary>The reference points of SSB (t) and of mean F (per year).</summary>
    private sealed record Levels(double Ssb, double MeanF)
    {
        public KobeYear Divide(KobeYear year) => new(year.Year, year.Size.Over(Ssb), year.Fishing.Over(MeanF));
    }
}
