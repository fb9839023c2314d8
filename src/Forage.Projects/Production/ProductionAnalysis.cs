using Forage.Models;
using Forage.Models.Production;
using Forage.Projects.Analyses;
using Forage.Projects.Results;
using Forage.Projects.Settings;

namespace Forage.Projects.Production;

/// <summary><c>model = "production"</c> and <c>"external-production"</c>, and a bootstrap of either.</summary>
/// <param name="Input">The model and its data.</param>
/// <param name="Tables">The tables of a fit that are the model's own.</param>
internal sealed record ProductionAnalysis(ProductionInput Input, Func<ProductionFit, IEnumerable<ResultTable>> Tables)
{
    /// <summary>The warnings of a fit that are the model's own.</summary>
    public Func<ProductionFit, IEnumerable<Finding>> Doubts { get; init; } = _ => [];

    /// <summary>Any analysis that is or extends a biomass model.</summary>
    public static ModelRun? Bind(AnalysisContext context, string? model)
    {
        if (model != context.BaseModel && (model != "bootstrap" || context.BaseModel == "relative-f"))
        {
            context.Own.Error(
                AnalysisKeys.Model,
                $"cannot build on the biomass model \"{context.BaseModel}\"; only a production model has a further analysis, the bootstrap"
            );
            return null;
        }

        if (model == "relative-f")
        {
            return RelativeFAnalysis.Bind(context);
        }

        if (BiomassStock.Of(context) is not { } stock)
        {
            return null;
        }

        var binder = new ProductionBinder(stock, context.Own);
        (int? replicates, bool jackknife) =
            model == "bootstrap"
                ? (context.Own.Integer(AnalysisKeys.Replicates), false)
                : ((int?)null, context.Own.Flag(ProductionKeys.Jackknife) == true);
        Series[]? candidates =
            model == "production" && context.Own.Flag(ProductionKeys.Candidates) == true
                ? binder.Predators(null)
                : null;
        ProductionAnalysis? analysis =
            context.BaseModel == "production"
                ? (binder.Production() is { } input ? new(input, fit => BiomassTables.OfProduction(stock, fit)) : null)
                : ExternalAnalysis.Bind(stock, binder, context.Own);
        return analysis is null
            ? null
            : control =>
            {
                control.Progress?.Invoke("searching");
                ProductionFit fit = ProductionModel.Fit(analysis.Input, null, control.Cancellation);
                var outcome = new Outcome(
                    [.. fit.Convergence.Converged ? analysis.Tables(fit) : [], .. BiomassTables.OfFit(fit)],
                    fit.Convergence,
                    fit.Convergence.Converged ? [.. Warnings(fit), .. analysis.Doubts(fit)] : []
                );
                return !fit.Convergence.Converged ? outcome
                    : replicates is { } count ? ProductionRefits.Bootstrap(fit, count, outcome, control)
                    : ProductionRefits.Others(fit, jackknife, candidates, outcome, control);
            };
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
