using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>
/// Refits a production model that gave a solution, and adds what comes of it to the outcome of the fit.
/// </summary>
internal delegate Outcome RefitStep(ProductionFit fit, Outcome outcome, RunControl control);

/// <summary>Fits either production model by least squares, and gathers its tables and warnings.</summary>
internal abstract class ProductionRun(ProductionInput input)
{
    /// <summary>Fits the model and, if that gives a solution, goes on to the refits.</summary>
    public Outcome Run(RefitStep refit, RunControl control)
    {
        control.Progress?.Invoke("searching");
        ProductionFit fit = ProductionModel.Fit(input, start: null, control.Cancellation);
        if (!fit.Convergence.Converged)
        {
            return new Outcome(ProductionFitTables.Of(fit), fit.Convergence, Warnings: []);
        }

        ResultTable[] tables = [.. ModelTables(fit), .. ProductionFitTables.Of(fit)];
        Finding[] warnings = [.. ProductionWarnings.Of(fit), .. ModelWarnings(fit)];
        return refit(fit, new Outcome(tables, fit.Convergence, warnings), control);
    }

    /// <summary>The tables that only this model has.</summary>
    protected abstract IEnumerable<ResultTable> ModelTables(ProductionFit fit);

    /// <summary>The warnings that only this model has.</summary>
    protected virtual IEnumerable<Finding> ModelWarnings(ProductionFit fit) => [];
}
