using Forage.Models.Numerics;

namespace Forage.Models.Production;

/// <summary>Fits a production model by many descents from random starts, and keeps the best.</summary>
internal static class ProductionModel
{
    /// <summary>Two descents whose sums of squares lie within this share found the same minimum.</summary>
    private const double SameMinimumShare = 1e-5;

    /// <summary>So did two within this amount, which is what rounding leaves of a perfect fit.</summary>
    private const double SameMinimumAmount = 1e-14;

    /// <summary>The errors that keep a model from being fitted.</summary>
    public static IEnumerable<Finding> Check(ProductionInput input)
    {
        var objective = new ProductionObjective(input);
        if (objective.Observations.Length > objective.EstimatedParameters)
        {
            return [];
        }

        string observations = Prose.Count(objective.Observations.Length, "observation");
        string parameters = Prose.Count(objective.EstimatedParameters, "parameter");
        return [Finding.Error(input.Name, "harvest", $"{observations} cannot determine {parameters}")];
    }

    /// <param name="input">The model and its data.</param>
    /// <param name="start">An earlier fit of the same model whose valley is searched as well, for a refit.</param>
    /// <param name="cancellation">Stops the fit.</param>
    public static ProductionFit Fit(ProductionInput input, Descent? start, CancellationToken cancellation)
    {
        Finding[] errors = Check(input).ToArray();
        if (errors.Length > 0)
        {
            throw new ModelInputException(errors);
        }

        var objective = new ProductionObjective(input);
        var search = new ProductionSearch(input, objective);
        Descent[] descents = MakeDescents(input, search, start, cancellation);
        double least = descents.Min(descent => descent.SumOfSquares);
        Descent[] agreeing = DescentsThatReach(least, descents);
        SearchOutcome outcome = Judge(agreeing[0]);
        if (outcome.Failure is null && input.IsRobust)
        {
            outcome = RobustReweighting.Fit(input, objective, search, outcome.Best, cancellation);
        }

        bool converged = outcome.Failure is null;
        string message = converged
            ? $"{agreeing.Length} of {descents.Length} searches reached the least sum of squares, "
                + Prose.Grouped(least)
            : $"The fit failed: {outcome.Failure}";
        var convergence = new Convergence(converged, iterations: descents.Length, change: 0, message);
        return new ProductionFit(input, objective, outcome.Best, convergence)
        {
            Searches = descents,
            IsConfirmed = agreeing.Length > 1,
            RobustThreshold = outcome.RobustThreshold,
        };
    }

    private static Descent[] MakeDescents(
        ProductionInput input,
        ProductionSearch search,
        Descent? start,
        CancellationToken cancellation
    )
    {
        List<Descent> descents = [];
        for (int k = 0; k < input.Searches; k++)
        {
            var random = new RandomStream(input.Seed, replicate: k);
            descents.Add(search.FromAnywhere(random, cancellation));
        }

        if (start is not null)
        {
            descents.Add(search.From(start.Point, cancellation));
        }

        return [.. descents];
    }

    /// <summary>
    /// The descents that found the least sum of squares: first those that came to rest, lowest first.
    /// </summary>
    private static Descent[] DescentsThatReach(double least, Descent[] descents)
    {
        double limit = (least * (1 + SameMinimumShare)) + SameMinimumAmount;
        return descents
            .Where(descent => descent.SumOfSquares <= limit)
            .OrderByDescending(descent => descent.Settled)
            .ThenBy(descent => descent.SumOfSquares)
            .ToArray();
    }

    private static SearchOutcome Judge(Descent best)
    {
        if (double.IsInfinity(best.SumOfSquares))
        {
            return new SearchOutcome(best, "no search found parameters that let the stock bear its harvest");
        }

        return new SearchOutcome(best, best.Settled ? null : "its best search had not come to rest");
    }
}
