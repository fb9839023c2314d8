using Forage.Analyses.Core;
using Forage.Analyses.Production;
using Forage.Data.Results;

namespace Forage.Reports.Views;

/// <summary>Says what the dashboard's bands are, which runs have none, and how to get some.</summary>
internal static class IntervalNotes
{
    /// <summary>Whole sentences about some figures of these runs.</summary>
    /// <param name="runs">The run that is open, and those laid over it.</param>
    /// <param name="figures">The figures.</param>
    /// <param name="advisesFirst">Whether intervals of the stocks would bear on the open run's question.</param>
    public static string[] Of(
        IReadOnlyList<NamedRun> runs,
        IReadOnlyList<StockFigure> figures,
        bool advisesFirst = true
    )
    {
        Drawn[] drawn =
        [
            .. runs.Select(run => new Drawn(run, [.. figures.SelectMany(figure => figure.ValuesOf(run))]))
                .Where(run => run.Values.Length > 0),
        ];
        Drawn[] advised = Array.FindAll(drawn, run => advisesFirst || run.Run != runs[0]);
        return [.. Bands(drawn), .. Forecasts(drawn), .. WithoutIntervals(advised, figures)];
    }

    private static string Names(IEnumerable<Drawn> runs) => string.Join(", ", runs.Select(run => run.Run.Name));

    private static IEnumerable<string> Bands(Drawn[] drawn)
    {
        foreach (IGrouping<string, Drawn> alike in drawn.GroupBy(run => run.Intervals))
        {
            if (alike.Key.Length > 0)
            {
                yield return drawn.Length > 1 ? $"Bands of {Names(alike)}: {alike.Key}." : $"Bands: {alike.Key}.";
            }
        }
    }

    private static IEnumerable<string> Forecasts(Drawn[] drawn)
    {
        Drawn[] forecasts = Array.FindAll(drawn, run => run.HasForecast);
        if (forecasts.Length > 0)
        {
            yield return "Right of the grey line is the forecast, as the median of any replicates.";
        }

        foreach (Drawn forecast in forecasts)
        {
            if (StockSeries.BaselineOption(forecast.Run.Tables) is { } option)
            {
                yield return $"That of {forecast.Run.Name} is the option “{option}”.";
            }
        }
    }

    private static IEnumerable<string> WithoutIntervals(Drawn[] drawn, IReadOnlyList<StockFigure> figures)
    {
        IEnumerable<Drawn> exact = drawn.Where(run => !figures.Any(figure => figure.HasIntervalsOfHistory(run.Run)));
        foreach (IGrouping<string, Drawn> alike in exact.GroupBy(RemedyFor))
        {
            string lacking = alike.First().HasForecast ? $"the history of {Names(alike)}" : Names(alike);
            bool hasSome = alike.SelectMany(run => run.Values).Any(value => value.HasInterval && !value.IsForecast);
            string intervals = hasSome ? "other intervals" : "intervals";
            yield return $"There are no {intervals} for {lacking}: {alike.Key}.";
        }
    }

    private static string RemedyFor(Drawn run)
    {
        ResultView tables = run.Run.Tables;
        if (run.HasForecast)
        {
            return "a forecast that extends a bootstrap has them";
        }

        TableSchema[] ofFittedModels = [StocksTable.Schema, ProductionTable.Schema, ExternalProductionTable.Schema];
        return ofFittedModels.Any(tables.HasRows)
            ? "a bootstrap analysis that extends the assessment gives them"
            : "the bootstrap of a production model gives them";
    }

    /// <summary>A run, and all its values that are drawn.</summary>
    private sealed record Drawn(NamedRun Run, YearValue[] Values)
    {
        public bool HasForecast => Values.Any(value => value.IsForecast);

        public string Intervals =>
            string.Join(", and ", Values.Where(value => value.HasInterval).Select(value => value.Interval).Distinct());
    }
}
