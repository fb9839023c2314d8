using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Results;
using Forage.Models;
using Forage.Models.Forecasting;
using Forage.Models.Numerics;

namespace Forage.Analyses.Forecast;

/// <summary>
/// <c>model = "forecast"</c>: a scenario projected once with median recruitment, and in replicates with random
/// recruitment.
/// </summary>
internal sealed record ForecastRun(Scenario Scenario, int Replicates, int Seed, bool IsDeterministic, bool WithUnfished)
{
    public static ModelRun? Bind(AnalysisContext context)
    {
        Section own = context.Analysis;
        (int replicates, int seed) = (own.Integer(AnalysisKeys.Replicates) ?? 1, own.Integer(AnalysisKeys.Seed) ?? 1);
        (bool deterministic, bool unfished) = (
            own.Flag(ForecastKeys.Deterministic) == true,
            own.Flag(ForecastKeys.Unfished) == true
        );
        return context.BindAssessment() is { } assessment && Scenario.Bind(context, assessment) is { } scenario
            ? control =>
                assessment.Extend(control, basis =>
                    new ForecastRun(scenario, replicates, seed, deterministic, unfished).Run(basis, control)
                )
            : null;
    }

    private Outcome Run(AssessmentResult basis, RunControl control)
    {
        Forecaster forecast = Scenario.Build(basis);
        (Trajectory central, Outcome outcome) = forecast.Central(control.Cancellation);
        Projection[] projections = WithUnfished
            ? [forecast.Projection, forecast.Projection.Unfished()]
            : [forecast.Projection];
        (int Stock, int Quantity, int Year)[] cells =
        [
            .. from stock in Enumerable.Range(0, basis.Stocks.Length)
            from quantity in Enumerable.Range(0, Forecaster.Quantities.Length)
            from year in Enumerable.Range(0, Scenario.Years.Count)
            select (stock, quantity, year),
        ];
        double[] Values(Trajectory run) =>
            Array.ConvertAll(cells, cell => Forecaster.Quantities[cell.Quantity].Of(run.Years[cell.Year][cell.Stock]));
        double[] centre =
        [
            .. Values(central),
            .. projections.Skip(1).SelectMany(one => Values(forecast.Run(one, null, control.Cancellation))),
        ];

        bool random = forecast.IsRandom && !IsDeterministic;
        using VariantResults results = VariantPlan
            .Replicates(random ? Replicates : 1, centre.Length + (2 * basis.Stocks.Length), k =>
            {
                Trajectory[] runs = random
                    ? Array.ConvertAll(projections, one =>
                        forecast.Run(one, new RandomStream(Seed, k), control.Cancellation)
                    )
                    : [central];
                return new(
                    [.. random ? runs.SelectMany(Values) : centre, .. Forecaster.Shortfalls(runs[0])],
                    (Array.Find(runs, run => !run.Convergence.Converged) ?? runs[0]).Convergence
                );
            })
            .Run(control);

        List<Cell[]> spread = [],
            risk = [];
        List<double> shortfalls = [];
        int solved = results.Solved.Length;
        foreach ((int column, Sample sample) in results.Samples().Index())
        {
            if (column >= centre.Length)
            {
                shortfalls.Add(solved == 0 ? 0 : sample.Mean * solved);
                continue;
            }

            (int stock, int quantity, int year) = cells[column % cells.Length];
            Cell[] labels =
            [
                basis.Stocks[stock].Stock.Name,
                Scenario.Years.First + year,
                Forecaster.Quantities[quantity].Name,
            ];
            spread.Add([.. labels, .. sample.Percentiles, sample.Mean, centre[column]]);
            if (
                column < cells.Length
                && Scenario.Benchmark(stock, Forecaster.Quantities[quantity].Name, basis)
                    is (double level and >= 0, string source)
            )
            {
                risk.Add([.. labels, level, source, sample.ShareAbove(level)]);
            }
        }

        outcome = outcome with
        {
            Tables = [.. Tables(spread, cells.Length, risk), .. outcome.Tables],
            Warnings =
            [
                .. outcome.Warnings,
                .. forecast.ShortfallWarnings(shortfalls, count =>
                    random ? $"in {count} of {Prose.Count(solved, "replicate")}" : "in some years"
                ),
            ],
        };
        return random ? outcome.With(results, "are left out of the percentiles and probabilities") : outcome;
    }

    private IEnumerable<ResultTable> Tables(List<Cell[]> spread, int rowsEach, List<Cell[]> risk)
    {
        Column quantity = new(
            "quantity",
            "",
            "recruits or catch (thousands); biomass, ssb, yield or eaten (t); mean_f, or recruit_m2 or recruit_m at the first age (per year)."
        );
        var projection = new ResultTable(
            "projection",
            "The spread of a forecast over its replicates.",
            [
                Column.Species,
                Column.Year,
                quantity,
                .. Sample.PercentileColumns,
                new("mean", "as the quantity", "Their mean."),
                new("central", "as the quantity", "The run with median recruitment."),
            ],
            spread.Take(rowsEach)
        );
        yield return projection;
        if (WithUnfished)
        {
            yield return projection with
            {
                Schema = projection.Schema.Renamed(
                    "unfished_projection",
                    "As projection, with the same random numbers and no fishing on any stock."
                ),
                Rows = spread.Skip(rowsEach),
            };
        }

        yield return new(
            "risk",
            "The probability of being above each benchmark.",
            [
                Column.Species,
                Column.Year,
                quantity,
                new("benchmark", "as the quantity", "The level."),
                new("basis", "", "given, or the historical year that it is taken from."),
                new("probability", "", "The share of the replicates above it."),
            ],
            risk
        );
    }
}
