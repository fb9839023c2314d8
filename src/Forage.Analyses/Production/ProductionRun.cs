using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>
/// Refits a production model that gave a solution, and adds what comes of it to the outcome of the fit.
/// </summary>
internal delegate Outcome RefitStep(ProductionFit fit, Outcome outcome, RunControl control);

/// <summary>Fits either production model by least squares, and gathers its tables and checks.</summary>
internal abstract class ProductionRun(ProductionInput input)
{
    public ProductionInput Input => input;

    /// <summary>Fits the model and, if that gives a solution, goes on to the refits.</summary>
    public Outcome Run(RefitStep refit, RunControl control)
    {
        control.Progress?.Invoke("searching");
        ProductionFit fit = ProductionModel.Fit(input, start: null, control.Cancellation);
        Outcome outcome = OutcomeOf(fit, control);
        return fit.Convergence.Converged ? refit(fit, outcome, control) : outcome;
    }

    /// <summary>The tables and checks of a fit to <see cref="Input"/>.</summary>
    public Outcome OutcomeOf(ProductionFit fit, RunControl control)
    {
        if (!fit.Convergence.Converged)
        {
            return new Outcome(ProductionFitTables.Of(fit), fit.Convergence, Warnings: []);
        }

        ResultTable[] residuals = YearlyResidualsTable.IfAny(ProductionResiduals.Of(fit));
        ResultTable[] tables = [.. ModelTables(fit), .. ProductionFitTables.Of(fit), .. residuals];
        var outcome = new Outcome(tables, fit.Convergence, Warnings: [])
        {
            Checks = ChecksOf(fit, control.Cancellation),
            Figures = ProductionFigures.Estimates(fit).Concat(ModelFigures(fit)),
        };
        return WithStatus(outcome, fit, control);
    }

    /// <summary>The checks of a fit that gave a solution.</summary>
    public Check[] ChecksOf(ProductionFit fit, CancellationToken cancellation) =>
        [WeakProductionParameters.Of(fit, cancellation), .. ProductionChecks.Of(fit, PathOf(fit)), .. ModelChecks(fit)];

    /// <summary>The biomass and F that a fit gives.</summary>
    public abstract ProductionPath PathOf(ProductionFit fit);

    /// <summary>The tables that only this model has.</summary>
    protected abstract IEnumerable<ResultTable> ModelTables(ProductionFit fit);

    /// <summary>
    /// The figures for comparing runs that only this model has. They are worked out as they are read.
    /// </summary>
    protected abstract IEnumerable<RunFigure> ModelFigures(ProductionFit fit);

    /// <summary>Adds the stock's ratios to its reference points, if the model has any.</summary>
    protected virtual Outcome WithStatus(Outcome outcome, ProductionFit fit, RunControl control) => outcome;

    /// <summary>The checks that only this model has.</summary>
    protected virtual IEnumerable<Check> ModelChecks(ProductionFit fit) => [];
}

/// <summary>The history of a stock by year from 0.</summary>
/// <param name="Biomass">In tonnes.</param>
/// <param name="F">Per year; NaN where the next year's biomass is not known.</param>
internal sealed record ProductionPath(double[] Biomass, double[] F);
