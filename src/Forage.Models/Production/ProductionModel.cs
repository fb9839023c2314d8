using MathNet.Numerics.Statistics;

namespace Forage.Models.Production;

/// <summary>Fits a production model by many descents from random starts, and keeps the best.</summary>
internal static class ProductionModel
{
    private const int MostReweightings = 300;

    /// <summary>Two searches within this share of each other found the same minimum.</summary>
    private const double Same = 1e-5;

    public static IEnumerable<Finding> Check(ProductionInput input)
    {
        var objective = new ProductionObjective(input);
        return objective.Observations.Length > objective.Estimated
            ? []
            :
            [
                Finding.Error(
                    input.Name,
                    "harvest",
                    $"{Prose.Count(objective.Observations.Length, "observation")} cannot determine {Prose.Count(objective.Estimated, "parameter")}"
                ),
            ];
    }

    /// <param name="input">The model and its data.</param>
    /// <param name="start">An earlier fit of the same model whose valley is searched as well, for a refit.</param>
    /// <param name="cancellation">Stops it.</param>
    public static ProductionFit Fit(ProductionInput input, Descent? start, CancellationToken cancellation)
    {
        if (Check(input).ToArray() is [_, ..] errors)
        {
            throw new ModelInputException(errors);
        }

        var objective = new ProductionObjective(input);
        var search = new ProductionSearch(input, objective);
        Descent[] found =
        [
            .. Enumerable.Range(0, input.Searches).Select(k => search.FromAnywhere(new(input.Seed, k), cancellation)),
            .. start is null ? [] : (Descent[])[search.From(start.Point, cancellation)],
        ];
        double least = found.Min(one => one.SumOfSquares);
        Descent[] agreeing =
        [
            .. found
                .Where(one => one.SumOfSquares <= (least * (1 + Same)) + 1e-14)
                .OrderBy(one => !one.Settled)
                .ThenBy(one => one.SumOfSquares),
        ];
        Descent best = agreeing[0];
        string? failure =
            double.IsInfinity(least) ? "no search found parameters that let the stock bear its harvest"
            : best.Settled ? null
            : "its best search had not come to rest";
        if (failure is null && input.IsRobust)
        {
            (best, failure) = Reweight(input, objective, search, best, cancellation);
        }

        string message = failure is null
            ? $"{agreeing.Length} of {found.Length} searches reached the least sum of squares, {Prose.Number(least)}"
            : $"The fit failed: {failure}";
        return new(input, objective, best, new(failure is null, found.Length, 0, message))
        {
            Searches = found,
            IsConfirmed = agreeing.Length > 1,
        };
    }

    /// <summary>
    /// Tukey's biweight, by iterated reweighting from the least-squares fit (Holland and Welsch 1977).
    /// </summary>
    private static (Descent Best, string? Failure) Reweight(
        ProductionInput input,
        ProductionObjective objective,
        ProductionSearch search,
        Descent best,
        CancellationToken cancellation
    )
    {
        objective.SumOfSquares(best.Values);
        double[] given = [.. objective.Weights];
        double threshold = input.RobustThreshold
            ?? (
                4.685
                * objective.Residuals.Select((residual, i) => Math.Abs(residual) * Math.Sqrt(given[i])).Median()
                / 0.6745
            );
        for (int pass = 0; pass < MostReweightings; pass++)
        {
            double moved = 0;
            for (int i = 0; i < given.Length; i++)
            {
                double weight =
                    given[i]
                    * Math.Pow(Math.Max(0, 1 - (given[i] * Math.Pow(objective.Residuals[i] / threshold, 2))), 2);
                (moved, objective.Weights[i]) = (
                    Math.Max(moved, Math.Abs(weight - objective.Weights[i]) / given[i]),
                    weight
                );
            }

            if (objective.Weights.Count(weight => weight > 0) <= objective.Estimated)
            {
                return (best, "the robust threshold leaves too few observations any weight");
            }

            best = search.From(best.Point, cancellation);
            if (moved < 1e-5 && best.Settled)
            {
                return (best, null);
            }
        }

        return (best, "the robust weights did not settle");
    }
}
