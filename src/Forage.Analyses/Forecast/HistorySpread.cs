using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models.Forecasting;

namespace Forage.Analyses.Forecast;

/// <summary>
/// What a forecast keeps of each replicate's own history, and what it makes of them all. As a variant's values these
/// follow those of the <see cref="ReplicateLayout"/>: the indicators of the centred history, each stock's size before
/// centring, and flags for the projected figures that lie above the replicate's own historical benchmark.
/// </summary>
internal sealed class HistorySpread
{
    private static readonly Indicator Yield = new(
        new Column(ProjectedQuantity.Yield.Name, "t", "The weight of the fitted catch."),
        (stock, year) => stock.Yield(year)
    );

    private readonly Scenario scenario;
    private readonly AssessmentResult basis;
    private readonly int firstPosition;
    private readonly PastFigure[] indicators;
    private readonly PastFigure[] sizes;
    private readonly ProjectedFigure[] benchmarked;

    public HistorySpread(Scenario scenario, AssessmentResult basis, int firstPosition)
    {
        this.scenario = scenario;
        this.basis = basis;
        this.firstPosition = firstPosition;
        IEnumerable<int> stocks = Enumerable.Range(0, basis.Stocks.Length);
        Indicator[] kept = basis.EstimatesYield ? [.. Indicator.All, Yield] : Indicator.All;
        indicators = [.. stocks.SelectMany(stock => kept.SelectMany(indicator => EachYear(stock, indicator)))];
        sizes = [.. stocks.SelectMany(stock => EachYear(stock, MedianShift.MeasureOf(basis.Stocks[stock])))];
        benchmarked = [.. stocks.SelectMany(FiguresWithHistoricalBenchmark)];
    }

    public int Width => indicators.Length + sizes.Length + benchmarked.Length;

    /// <summary>The values of one replicate, whose history was drawn.</summary>
    public IEnumerable<double> ValuesOf(ReplicateHistory history, Trajectory run)
    {
        IEnumerable<double> centred = indicators.Select(figure => figure.ValueIn(history.Result));
        IEnumerable<double> uncentred = sizes.Select(figure => figure.ValueIn(history.Drawn!.Result));
        IEnumerable<double> flags = benchmarked.Select(figure => IsAbove(figure, history.Result, run) ? 1.0 : 0);
        return centred.Concat(uncentred).Concat(flags);
    }

    public ResultTable Intervals(VariantResults replicates)
    {
        List<Cell[]> rows = [];
        IEnumerable<Sample> samples = replicates.Samples(firstPosition, indicators.Length);
        foreach ((PastFigure figure, Sample sample) in indicators.Zip(samples))
        {
            rows.Add(HistoricalIntervalsTable.Row(basis.Stocks[figure.Stock], figure.Year, figure.Indicator, sample));
        }

        return HistoricalIntervalsTable.Schema.WithRows(rows);
    }

    /// <summary>For each stock, how far its histories had to be moved to centre them.</summary>
    public List<Check> Checks(VariantResults replicates, HistoryKind kind)
    {
        IEnumerable<Sample> samples = replicates.Samples(firstPosition + indicators.Length, sizes.Length);
        var shifts = new List<MedianShift?>[basis.Stocks.Length];
        foreach ((PastFigure figure, Sample sample) in sizes.Zip(samples))
        {
            shifts[figure.Stock] ??= [];
            shifts[figure.Stock].Add(MedianShift.Of(figure.Indicator.Name, figure.Year, figure.ValueIn(basis), sample));
        }

        List<Check> checks = [];
        foreach ((int stock, StockResult result) in basis.Stocks.Index())
        {
            checks.AddRange(
                kind == HistoryKind.Covariance
                    ? MedianShift.CheckCovariance(result.Stock.Name, shifts[stock])
                    : MedianShift.CheckBootstrap(result.Stock.Name, shifts[stock])
            );
        }

        return checks;
    }

    /// <summary>The share of the replicates in which each figure lies above that replicate's own benchmark.</summary>
    public Dictionary<ProjectedFigure, double> PairedProbabilities(VariantResults replicates)
    {
        int firstFlag = firstPosition + indicators.Length + sizes.Length;
        IEnumerable<double> shares = replicates
            .Samples(firstFlag, benchmarked.Length)
            .Select(flags => flags.ShareAbove(0));
        return benchmarked.Zip(shares).ToDictionary();
    }

    private IEnumerable<PastFigure> EachYear(int stock, Indicator indicator) =>
        basis.Stocks[stock].Stock.Years.Select(year => new PastFigure(stock, indicator, year));

    private IEnumerable<ProjectedFigure> FiguresWithHistoricalBenchmark(int stock) =>
        from quantity in ProjectedQuantity.All
        where scenario.BenchmarkOf(stock, quantity, basis) is { Basis: not Benchmark.Given }
        from step in Enumerable.Range(0, scenario.Years.Count)
        select new ProjectedFigure(stock, quantity, step);

    private bool IsAbove(ProjectedFigure figure, AssessmentResult history, Trajectory run)
    {
        double value = figure.Quantity.ValueIn(run.Years[figure.Step][figure.Stock]);
        Benchmark benchmark = scenario.BenchmarkOf(figure.Stock, figure.Quantity, history)!;
        return Sample.IsAbove(value, benchmark.Level);
    }

    /// <summary>One indicator of the stock at a position, in a historical year.</summary>
    private sealed record PastFigure(int Stock, Indicator Indicator, int Year)
    {
        public double ValueIn(AssessmentResult history) => Indicator.InYear(history.Stocks[Stock], Year);
    }
}
