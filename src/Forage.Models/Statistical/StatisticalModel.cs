using Forage.Models.Numerics;

namespace Forage.Models.Statistical;

/// <summary>How a fit is carried out. Only the jitter changes where it may end.</summary>
/// <param name="Threads">How many threads may work on the Hessian.</param>
/// <param name="WithErrors">Whether standard errors are wanted.</param>
/// <param name="Cancellation">Stops the fit.</param>
internal sealed record FitOptions(int Threads, bool WithErrors, CancellationToken Cancellation)
{
    /// <summary>Told the step, the objective and the largest derivative.</summary>
    public Action<int, double, double>? Progress { get; init; }

    /// <summary>Draws what is added to each start value.</summary>
    public Func<double>? Jitter { get; init; }
}

/// <summary>
/// Fits the multispecies statistical catch-at-age model: merges surveys, fits any prey-dependent curves, minimises and
/// reweights.
/// </summary>
internal static class StatisticalModel
{
    private const int MostReweightings = 30;

    public static StatisticalResult Run(StatisticalInput input, FitOptions options)
    {
        (int Stock, Survey[] Surveys, SurveyCombination Combination)[] combinations =
        [
            .. input
                .Stocks.Index()
                .Where(one => one.Item.CombinesSurveys)
                .Select(one => (one.Index, one.Item.Surveys, SurveyCombination.Of(one.Item.Surveys, input.Years))),
        ];
        StatisticalStock[] stocks = [.. input.Stocks];
        foreach ((int stock, Survey[] surveys, SurveyCombination combination) in combinations)
        {
            stocks[stock] = stocks[stock] with
            {
                Surveys = [combination.Merge(surveys, input.Years)],
                CombinesSurveys = false,
            };
        }

        StatisticalResult fit = Fit(input with { Stocks = stocks }, options);
        options = options with { Jitter = null };
        (string, string, int, double, double)[] curveData = [];
        if (
            fit.Convergence.Converged
            && Array.Exists(input.Predators, predator => predator.PreyDependence?.IsFitted == false)
        )
        {
            (StatisticalInput linked, curveData) = FitCurves(fit);
            fit = Fit(linked, options);
        }

        return Reweight(fit, options) with
        {
            Combinations = combinations,
            CurveData = curveData,
        };
    }

    private static StatisticalResult Fit(StatisticalInput input, FitOptions options)
    {
        var objective = new Objective(input);
        IReadOnlyList<Parameter> parameters = objective.Parameters;
        var search = new Minimiser(
            [.. Enumerable.Range(0, Math.Min(options.Threads, 16)).Select(_ => objective.Function())],
            [.. parameters.Select(one => one.Start + (options.Jitter?.Invoke() ?? 0))],
            [.. parameters.Select(one => one.Lower)],
            [.. parameters.Select(one => one.Upper)],
            options.Cancellation
        );
        double[][]? hessian = input.Fits ? search.Minimise(options.Progress) : null;
        return FitVerdict.Of(objective, search, hessian, options);
    }

    private static (StatisticalInput Linked, (string, string, int, double, double)[] Data) FitCurves(
        StatisticalResult fit
    )
    {
        List<(string, string, int, double, double)> data = [];
        MortalityGroup Fitted(Predator predator, MortalityGroup group)
        {
            (int Year, double Ratio, double M)[] points =
            [
                .. fit
                    .Input.Years.Zip(fit.Objective.Population.ConsumptionRatios[predator.Name], (year, ratio) =>
                        (Year: year, Ratio: fit[ratio][0], M: group.Observed!(year))
                    )
                    .Where(point => point.M >= 0 && point.Ratio > 0),
            ];
            data.AddRange(points.Select(point => (predator.Name, group.Name, point.Year, point.Ratio, point.M)));
            return points.Length >= 3
                ? group.Fitted([.. points.Select(point => (point.Ratio, point.M))])
                : throw new ModelInputException(
                    Finding.Error(
                        predator.Name,
                        "statistical.prey_dependent_m",
                        $"the curve of {group.Name} needs an observed M in at least three of the years fitted"
                    )
                );
        }

        Predator[] predators =
        [
            .. fit.Input.Predators.Select(predator =>
                predator.PreyDependence is not { } link
                    ? predator
                    : predator with
                    {
                        PreyDependence = link with
                        {
                            Groups =
                            [
                                .. link.Groups.Select(group =>
                                    double.IsNaN(group.Scale) ? Fitted(predator, group) : group
                                ),
                            ],
                        },
                    }
            ),
        ];
        return (fit.Continued() with { Predators = predators }, [.. data]);
    }

    /// <summary>
    /// Refits with each composition's effective sample size as its weight, until none moves by 1%. Diets keep their
    /// weights.
    /// </summary>
    private static StatisticalResult Reweight(StatisticalResult fit, FitOptions options)
    {
        for (
            int round = 0;
            fit.Input is { Fits: true, Reweighting: not Reweighting.None } && fit.Convergence.Converged;
            round++
        )
        {
            EffectiveSampleSize[] sizes = fit.EffectiveSampleSizes();
            double Wanted(EffectiveSampleSize size) =>
                fit.Input.Reweighting == Reweighting.Harmonic ? size.Harmonic : size.Arithmetic;
            EffectiveSampleSize[] moving = Array.FindAll(sizes, size =>
                !(Math.Abs((Wanted(size) / size.Given) - 1) < 0.01)
            );
            if (moving.Length == 0)
            {
                break;
            }

            if (round == MostReweightings || Array.Exists(moving, size => !(Wanted(size) < 1e6)))
            {
                string names = Prose.Some(
                    moving
                        .OrderByDescending(Wanted)
                        .Select(size =>
                            $"{fit.Input.Stocks[size.Stock].Stock.Name} {size.Survey?.Index.Name ?? "catch"} ({Prose.Number(Wanted(size), 3)})"
                        )
                );
                return fit with
                {
                    Convergence = new(
                        false,
                        fit.Convergence.Iterations,
                        fit.Convergence.Change,
                        $"the sample sizes did not settle in {Prose.Count(round + 1, "fit")}: {names}. The harmonic mean is steadier"
                    ),
                };
            }

            Observations Reweighted(int stock, Survey? survey, Observations data) =>
                Array.Find(sizes, size => size.Stock == stock && size.Survey == survey) is { } own
                    ? data with
                    {
                        SampleSize = Wanted(own),
                    }
                    : data;
            StatisticalStock[] stocks =
            [
                .. fit.Input.Stocks.Select(
                    (one, i) =>
                        one with
                        {
                            Catch = Reweighted(i, null, one.Catch),
                            Surveys =
                            [
                                .. one.Surveys.Select(survey =>
                                    survey with
                                    {
                                        Data = Reweighted(i, survey, survey.Data),
                                    }
                                ),
                            ],
                        }
                ),
            ];
            fit = Fit(fit.Continued() with { Stocks = stocks }, options);
        }

        return fit;
    }
}
