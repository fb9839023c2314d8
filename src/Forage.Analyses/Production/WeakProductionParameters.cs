using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>
/// The parameters of a production fit that the data barely hold. A standard error describes only the bottom of the
/// valley, which may flatten out further off, so each parameter is also held far from its estimate and the rest
/// refitted.
/// </summary>
internal static class WeakProductionParameters
{
    /// <summary>A parameter is held at least this factor above and below its estimate.</summary>
    private const double LeastFactor = 2;

    /// <summary>It is also held so many standard errors away, where a true standard error rules it out.</summary>
    private const double LeastStandardErrors = 4;

    private const double Confidence = 0.95;

    private static CheckKind Kind => CommonChecks.WeakParameter with { Setting = BiomassStockKeys.Harvest };

    public static Check Of(ProductionFit fit, CancellationToken cancellation)
    {
        List<string> doubts = [];
        foreach ((int j, ProductionParameter parameter) in fit.Dynamics.Parameters.Index())
        {
            string? doubt = parameter.IsFree
                ? AtLimit(fit, j) ?? Imprecise(fit, j) ?? Flat(fit, j, cancellation)
                : null;
            if (doubt is not null)
            {
                doubts.Add(doubt);
            }
        }

        if (doubts.Count == 0)
        {
            return Kind.Pass(fit.Input.Name, 0, "The data hold every parameter.");
        }

        string message =
            $"The data barely hold {Prose.Count(doubts.Count, "parameter")}: {string.Join("; ", doubts)}. "
            + $"{LateStart(fit)}The biomass and reference points may be far less sure than their standard errors "
            + "say. Run a profile over each, and set its bounds from other knowledge.";
        return Kind.Warn(fit.Input.Name, doubts.Count, message);
    }

    /// <summary>In words, if a parameter ended at a limit of its search; otherwise null.</summary>
    public static string? AtLimit(ProductionFit fit, int j)
    {
        ProductionParameter parameter = fit.Dynamics.Parameters[j];
        string limits = $"{Prose.Number(parameter.Lower, 3)} to {Prose.Number(parameter.Upper, 3)}";
        return fit.IsAtBound(j) ? $"{parameter.Name} ended at a limit of its search, {limits}" : null;
    }

    private static double Cv(ProductionFit fit, int j) => fit.StandardError(values => values[j]) / fit.Values[j];

    private static string? Imprecise(ProductionFit fit, int j)
    {
        string name = fit.Dynamics.Parameters[j].Name;
        double cv = Cv(fit, j);
        if (double.IsNaN(cv))
        {
            return $"{name} has no standard error, since the data cannot tell the parameters apart";
        }

        return cv > 1 ? $"the standard error of {name} is {Prose.Number(cv, 2)} times its value" : null;
    }

    /// <summary>A value far from the estimate that is nevertheless inside the 95% interval of the profile.</summary>
    private static string? Flat(ProductionFit fit, int j, CancellationToken cancellation)
    {
        ProductionParameter parameter = fit.Dynamics.Parameters[j];
        FitObjective objective = RefittableProduction.ObjectiveOf(fit);
        double highestPlausible = objective.Total + objective.CriticalRise(objective.Total, Confidence);
        double estimate = fit.Values[j];
        double factor = Math.Max(LeastFactor, Math.Exp(LeastStandardErrors * Cv(fit, j)));
        double[] farValues = [estimate * factor, estimate / factor];
        foreach (double value in farValues.Where(value => value >= parameter.Lower && value <= parameter.Upper))
        {
            // It is the fit's own valley that may be flat, so no search starts anywhere else.
            ProductionInput held = fit.Holding(j, value) with { Searches = 0 };
            ProductionFit refit = ProductionModel.Fit(held, fit.StartWithout(j), cancellation);
            if (refit.Convergence.Converged && RefittableProduction.ObjectiveOf(refit).Total < highestPlausible)
            {
                string standardError = Prose.Number(Cv(fit, j) * estimate, 3);
                return $"{parameter.Name} is {Prose.Number(estimate, 3)} with a standard error of {standardError}, "
                    + $"and yet {Prose.Number(value, 3)} fits the data almost as well";
            }
        }

        return null;
    }

    /// <summary>A sentence on the years before the first observation, if the path has any.</summary>
    private static string LateStart(ProductionFit fit)
    {
        int yearsUnseen = fit.Observations.Min(observation => observation.Year);
        if (fit.Input.IsOneStepAhead || yearsUnseen == 0)
        {
            return "";
        }

        return $"The first observation comes {Prose.Count(yearsUnseen, "year")} after the first harvest, "
            + "so nothing measures B0 itself. ";
    }
}
