using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models.Numerics;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>The variants of a production fit: its bootstrap, its jackknife and its candidate predators.</summary>
internal static class ProductionRefits
{
    /// <summary>A refit searches the valley of the estimate, and the whole space this many times.</summary>
    private const int SearchesOfARefit = 3;

    private static readonly Column Quantity =
            new("quantity", "", "A parameter, a reference point, or with a year biomass, mean_f or m2."),
        Estimate = new("estimate", "as the quantity", "The value from the data as they are.");

    public static Outcome Bootstrap(ProductionFit fit, int replicates, Outcome outcome, RunControl control)
    {
        (string Name, double Year, Func<ProductionFit, double> Of)[] statistics =
        [
            .. Scalars(fit),
            .. from series in ((string Name, Func<ProductionFit, int, double> At)[])
                [
                    ("biomass", (one, t) => one.Biomass[t]),
                    ("mean_f", (one, t) => one.Rate(t, one.Input.Harvest[t])),
                    ("m2", (one, t) => one.Rate(t, one.Eaten(t))),
                ]
            where series.Name == "m2" ? fit.Input.Predators.Length > 0 : fit.Input.StepsFrom is null
            from year in fit.Input.Years.Index()
            where double.IsFinite(series.At(fit, year.Index))
            select (series.Name, (double)year.Item, (Func<ProductionFit, double>)(one => series.At(one, year.Index))),
        ];
        using VariantResults results = VariantPlan
            .Replicates(replicates, statistics.Length, k =>
            {
                var random = new RandomStream(fit.Input.Seed, k);
                ProductionFit refit = Refit(
                    fit,
                    fit.Resample(random) with
                    {
                        Seed = random.Index(int.MaxValue),
                    },
                    control
                );
                return new([.. statistics.Select(one => one.Of(refit))], refit.Convergence);
            })
            .Run(control);
        ResultTable table = new(
            "production_bootstrap",
            "The spread of a production model over refits to resampled residuals. It is empty for a quantity that some refit lacks.",
            [
                Column.Species,
                Quantity,
                Column.Year,
                Estimate,
                new("mean", "as the quantity", "The mean of the replicates."),
                new("se", "as the quantity", "Their standard deviation."),
                .. Sample.PercentileColumns,
            ],
            [
                .. statistics.Zip(results.Samples(), Cell[] (one, sample) =>
                    [
                        fit.Input.Name,
                        one.Name,
                        one.Year,
                        one.Of(fit),
                        sample.Mean,
                        sample.StandardDeviation,
                        .. sample.Percentiles,
                    ]
                ),
            ]
        );
        return (outcome with { Tables = [.. outcome.Tables, table] }).With(
            results,
            "are left out of the intervals, which are then too narrow"
        );
    }

    /// <summary>One plan holds both: first each year left out, then no predator and each candidate.</summary>
    public static Outcome Others(
        ProductionFit fit,
        bool jackknife,
        Series[]? candidates,
        Outcome outcome,
        RunControl control
    )
    {
        int[] years = jackknife ? [.. fit.Observations.Select(one => one.Year).Distinct().Order()] : [];
        Series[][] rivals = candidates is null
            ? []
            :
            [
                [],
                .. candidates.Select(one => (Series[])[one]),
            ];
        (string Name, double Year, Func<ProductionFit, double> Of)[] scalars = [.. Scalars(fit)];
        string Label(int k) =>
            k < years.Length ? $"without {fit.Input.Years.First + years[k]}"
            : rivals[k - years.Length] is [var one] ? one.Name
            : "no predator";
        if (years.Length + rivals.Length == 0)
        {
            return outcome;
        }

        using VariantResults results = new VariantPlan(
            years.Length + rivals.Length,
            Math.Max(scalars.Length, 6),
            "refit",
            Label,
            k =>
            {
                // AIC compares least-squares fits, and limits on c and A are in one predator's unit.
                ProductionFit other =
                    k < years.Length
                        ? Refit(fit, fit.WithoutYear(years[k]), control)
                        : ProductionModel.Fit(
                            fit.Input with
                            {
                                Predators = rivals[k - years.Length],
                                IsRobust = false,
                                Bounds = fit.Input.Bounds.Where(one => one.Key[0] is not ('c' or 'A')).ToDictionary(),
                            },
                            null,
                            control.Cancellation
                        );
                return new(
                    k < years.Length
                        ? [.. scalars.Select(one => one.Of(other))]
                        :
                        [
                            other.SumOfSquares,
                            other.Estimated,
                            other.RSquared,
                            other.Aic,
                            other.Aicc,
                            Enumerable.Range(0, other.Values.Length).Count(other.IsAtBound),
                        ],
                    other.Convergence
                );
            }
        ).Run(control);

        double[][] left = [.. results.Solved.Where(k => k < years.Length).Select(results.Values)];
        (string Name, double[] Values)[] compared =
        [
            .. results
                .Solved.Where(k => k >= years.Length)
                .Select(k => (Label(k), results.Values(k)[..6]))
                .OrderBy(one => one.Item2[3]),
        ];
        ResultTable jackknifed = new(
            "jackknife",
            "The spread of a production model over refits that each leave out one year's observations.",
            [
                Column.Species,
                Quantity,
                Estimate,
                new("bias", "as the quantity", "The jackknife's estimate of its bias."),
                new("se", "as the quantity", "The jackknife standard error."),
            ],
            from one in scalars.Index()
            let sample = new Sample(left.Select(values => values[one.Index]))
            select (Cell[])
                [
                    fit.Input.Name,
                    one.Item.Name,
                    one.Item.Of(fit),
                    (left.Length - 1) * (sample.Mean - one.Item.Of(fit)),
                    sample.StandardDeviation * (left.Length - 1) / Math.Sqrt(left.Length),
                ]
        );
        ResultTable ranking = new(
            "candidates",
            "The model with each predator alone, by least squares, the best first.",
            [
                Column.Species,
                Column.Predator,
                new("sum_of_squares", "", "Of the fit."),
                new("parameters", "", "How many are estimated, catchabilities included."),
                new("r_squared", "", "The share of the variance explained."),
                new("aic", "", "n·ln(sum of squares ÷ n) + 2(parameters + 1)."),
                new("aicc", "", "The same, corrected for a small sample."),
                new("at_limit", "", "How many parameters ended at a limit."),
                new("delta_aic", "", "AIC less the least."),
            ],
            compared.Select(
                Cell[] (one) =>
                    [
                        fit.Input.Name,
                        one.Name,
                        .. one.Values.Select(Cell (value) => value),
                        one.Values[3] - compared[0].Values[3],
                    ]
            )
        );
        return (
            outcome with
            {
                Tables =
                [
                    .. outcome.Tables,
                    .. jackknife ? [jackknifed] : (ResultTable[])[],
                    .. candidates is null ? [] : (ResultTable[])[ranking],
                ],
            }
        ).With(results, "are left out");
    }

    private static ProductionFit Refit(ProductionFit fit, ProductionInput input, RunControl control) =>
        ProductionModel.Fit(input with { Searches = SearchesOfARefit }, fit.Best, control.Cancellation);

    private static IEnumerable<(string Name, double Year, Func<ProductionFit, double> Of)> Scalars(ProductionFit fit) =>
        [
            .. fit.Dynamics.Parameters.Select(
                (one, j) => (one.Name, double.NaN, (Func<ProductionFit, double>)(other => other.Values[j]))
            ),
            .. BiomassTables
                .ReferencePoints(fit)
                .Take(4)
                .Select(point =>
                    (point.Name, double.NaN, (Func<ProductionFit, double>)(other => point.Of(other.Values)))
                ),
        ];
}
