using Forage.Models;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>The reasons to doubt a production fit that gave a solution.</summary>
internal static class ProductionWarnings
{
    /// <summary>
    /// A path that magnifies a change in biomass by more than this is lost when its parameters are rounded.
    /// </summary>
    private const double HighestMagnification = 1e4;

    /// <summary>A sum of squares below this share of the best is truly lower, and not the same minimum.</summary>
    private const double ClearlyLower = 0.999;

    public static IEnumerable<Finding> Of(ProductionFit fit)
    {
        string[] messages = [.. OfParameters(fit), .. OfInstability(fit), .. OfSearch(fit), .. OfLastYear(fit)];
        return messages.Select(message => Finding.Warning(fit.Input.Name, BiomassStockKeys.Harvest, message));
    }

    private static IEnumerable<string> OfParameters(ProductionFit fit)
    {
        foreach ((int j, ProductionParameter parameter) in fit.Dynamics.Parameters.Index())
        {
            if (!parameter.IsFree)
            {
                continue;
            }

            if (fit.IsAtBound(j))
            {
                string limits = $"{Prose.Number(parameter.Lower, 3)} to {Prose.Number(parameter.Upper, 3)}";
                yield return $"{parameter.Name} ended at a limit of its search, {limits}, "
                    + "so the data do not determine it";
            }
            else if (!IsDetermined(fit, j))
            {
                yield return $"the data hardly determine {parameter.Name}: "
                    + "its standard error is more than twice its value";
            }
        }
    }

    /// <summary>False too if the parameter has no standard error.</summary>
    private static bool IsDetermined(ProductionFit fit, int j) =>
        fit.StandardError(values => values[j]) < 2 * fit.Values[j];

    private static IEnumerable<string> OfInstability(ProductionFit fit)
    {
        if (fit.Magnification > HighestMagnification)
        {
            yield return "the fitted path is balanced on an edge: "
                + $"the model magnifies a change in biomass {Prose.Number(fit.Magnification, 2)} times, "
                + "so rounded parameters will not give it back. "
                + "Such a fit tends to improve for as long as r is let rise; "
                + "bound r from other knowledge, or fit one step ahead";
        }
    }

    private static IEnumerable<string> OfSearch(ProductionFit fit)
    {
        double lowestUnreachable = fit.Searches.Min(descent => descent.UnreachableSumOfSquares);
        double lowestReached = fit.Searches.Min(descent => descent.SumOfSquares);
        if (lowestUnreachable < ClearlyLower * lowestReached)
        {
            yield return $"a path with a sum of squares of {Prose.Number(lowestUnreachable)} exists, "
                + "but is too unstable to be computed from its parameters";
        }

        if (!fit.IsConfirmed)
        {
            yield return "only one search reached this minimum, so there may be a lower one; raise searches";
        }
    }

    /// <summary>No observation follows the last year, so nothing keeps a fitted path above 0 at its end.</summary>
    private static IEnumerable<string> OfLastYear(ProductionFit fit)
    {
        ProductionInput input = fit.Input;
        if (input.StepsFrom is not null || input.Curve == ProductionCurve.External)
        {
            yield break;
        }

        int last = input.Years.Count - 1;
        double biomassAfterwards = fit.Dynamics.Step(fit.Values, last, fit.Biomass[last]);
        if (biomassAfterwards <= 0)
        {
            yield return $"the fitted stock cannot bear the losses of {input.Years.Last}, so that year has no F";
        }
    }
}
