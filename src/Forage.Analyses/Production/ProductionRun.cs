using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary><c>model = "production"</c> and <c>"external-production"</c>, and a bootstrap of either.</summary>
/// <param name="Input">The model and its data.</param>
/// <param name="Tables">The tables of a fit that are the model's own.</param>
internal sealed record ProductionRun(ProductionInput Input, Func<ProductionFit, IEnumerable<ResultTable>> Tables)
{
    /// <summary>The warnings of a fit that are the model's own.</summary>
    public Func<ProductionFit, IEnumerable<Finding>> ModelWarnings { get; init; } = _ => [];

    /// <summary>Fits the model and, if that gives a solution, goes on to some refits.</summary>
    public Outcome Run(RunControl control, Func<ProductionFit, Outcome, Outcome> refit)
    {
        control.Progress?.Invoke("searching");
        ProductionFit fit = ProductionModel.Fit(Input, null, control.Cancellation);
        if (!fit.Convergence.Converged)
        {
            return new Outcome([.. BiomassTables.OfFit(fit)], fit.Convergence, Warnings: []);
        }

        ResultTable[] tables = [.. Tables(fit), .. BiomassTables.OfFit(fit)];
        Finding[] warnings = [.. Warnings(fit), .. ModelWarnings(fit)];
        return refit(fit, new Outcome(tables, fit.Convergence, warnings));
    }

    private static IEnumerable<Finding> Warnings(ProductionFit fit)
    {
        Finding Warning(string message) => Finding.Warning(fit.Input.Name, "harvest", message);
        foreach (
            (int j, ProductionParameter parameter) in fit.Dynamics.Parameters.Index().Where(one => one.Item.IsFree)
        )
        {
            if (fit.IsAtBound(j))
            {
                yield return Warning(
                    $"{parameter.Name} ended at a limit of its search, {Prose.Number(parameter.Lower, 3)} to {Prose.Number(parameter.Upper, 3)}, so the data do not determine it"
                );
            }
            else if (!(fit.StandardError(p => p[j]) < 2 * fit.Values[j]))
            {
                yield return Warning(
                    $"the data hardly determine {parameter.Name}: its standard error is more than twice its value"
                );
            }
        }

        if (fit.Magnification > 1e4)
        {
            yield return Warning(
                $"the fitted path is balanced on an edge: the model magnifies a change in biomass {Prose.Number(fit.Magnification, 2)} times, so rounded parameters will not give it back. "
                    + "Such a fit tends to improve for as long as r is let rise; bound r from other knowledge, or fit one step ahead"
            );
        }

        if (
            fit.Searches.Min(one => one.Unreachable) is var lower
            && lower < 0.999 * fit.Searches.Min(one => one.SumOfSquares)
        )
        {
            yield return Warning(
                $"a path with a sum of squares of {Prose.Number(lower)} exists, but is too unstable to be computed from its parameters"
            );
        }

        if (!fit.IsConfirmed)
        {
            yield return Warning("only one search reached this minimum, so there may be a lower one; raise searches");
        }

        if (
            fit.Input is { StepsFrom: null, Curve: not ProductionCurve.External }
            && fit.Dynamics.Step(fit.Values, fit.Input.Years.Count - 1, fit.Biomass[^2]) <= 0
        )
        {
            yield return Warning(
                $"the fitted stock cannot bear the losses of {fit.Input.Years.Last}, so that year has no F"
            );
        }
    }
}
