using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Data.Results;

namespace Forage.Reports.Sections;

/// <summary>A year's SSB and mean F over the benchmarks that the project gives, for a summary.</summary>
internal static class BenchmarkStatus
{
    /// <summary>None if no stock has benchmarks.</summary>
    public static string[] Headings(ResultView view) =>
        view.HasRows(BenchmarksTable.Schema) ? ["SSB ÷ benchmark", "F ÷ benchmark"] : [];

    /// <summary>The cells under <see cref="Headings"/>, from a row of a stock's totals.</summary>
    public static string[] Cells(ResultView view, ResultRow totals)
    {
        if (!view.HasRows(BenchmarksTable.Schema))
        {
            return [];
        }

        Status status = StatusOf(view, totals);
        return [Figures.Amount(status.Ssb), Figures.Amount(status.MeanF)];
    }

    /// <summary>A sentence that starts with a space; empty if no stock has benchmarks.</summary>
    public static string Sentence(ResultView view, ResultRow[] lastYears)
    {
        Status[] stocks = [.. lastYears.Select(totals => StatusOf(view, totals)).Where(status => status.IsKnown)];
        if (stocks.Length == 0)
        {
            return "";
        }

        if (stocks.Length > Answer.MostStocksNamed)
        {
            int small = stocks.Count(stock => stock.Ssb < 1);
            int fishedHard = stocks.Count(stock => stock.MeanF > 1);
            return $" Of the {stocks.Length} stocks with benchmarks, SSB was below its benchmark in {small}, and "
                + $"mean F was above its benchmark in {fishedHard}.";
        }

        static string Sentence(Status stock) =>
            $" The SSB of {stock.Species} was {Figures.Amount(stock.Ssb)} times its benchmark, and its mean F "
            + $"{Figures.Amount(stock.MeanF)} times.";

        return string.Concat(stocks.Select(Sentence));
    }

    private static Status StatusOf(ResultView view, ResultRow totals)
    {
        string species = totals.Text(Column.Species);
        if (view.Of(BenchmarksTable.Schema, species) is not [ResultRow levels])
        {
            return new Status(species, Ssb: double.NaN, MeanF: double.NaN);
        }

        double ssb = totals[SummaryTable.Ssb] / levels[BenchmarksTable.Ssb];
        double meanF = totals[SummaryTable.MeanF] / levels[BenchmarksTable.MeanF];
        return new Status(species, ssb, meanF);
    }

    private sealed record Status(string Species, double Ssb, double MeanF)
    {
        public bool IsKnown => double.IsFinite(Ssb) && double.IsFinite(MeanF);
    }
}
