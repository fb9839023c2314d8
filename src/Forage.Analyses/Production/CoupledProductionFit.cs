using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models;
using Forage.Models.Msvpa;
using Forage.Models.Numerics;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>A fit of a <see cref="CoupledProduction"/>, by calendar year.</summary>
internal sealed class CoupledProductionFit(ProductionRun run, ProductionFit fit, CancellationToken cancellation)
    : IReportedCoupledFit
{
    /// <summary>A replicate searches the valley of the estimate, and the whole space this many times.</summary>
    private const int ReplicateSearches = 3;

    /// <summary>The last year, from 0, in which all the model's own predators are known.</summary>
    private readonly int lastWithPredators = EquilibriumPoint.LastYearWithPredators(fit.Input)
        ?? (fit.Input.Years.Count - 1);

    public ProductionFit Fit => fit;

    public InclusiveRange Years => fit.Input.Years;

    public Convergence Convergence => fit.Convergence;

    public bool HasPath => double.IsFinite(fit.SumOfSquares);

    public double Biomass(int year) =>
        year > Years.Last ? CoupledYear.Of(this, Years.Last).NextBiomass : fit.Biomass[year - Years.First];

    public double Harvest(int year) => fit.Input.Harvest[year - Years.First];

    public double Eaten(int year) => fit.Input.KnownLoss![year - Years.First];

    public double Growth(double biomass) => fit.Dynamics.Growth(fit.Values, biomass);

    public double OtherLosses(int year, double biomass)
    {
        int t = Math.Min(year, Years.Last) - Years.First;
        double byOwnPredators = fit.Dynamics.EatenByAll(fit.Values, Math.Min(t, lastWithPredators), biomass);
        return byOwnPredators + fit.Dynamics.Lost(fit.Values, t, biomass);
    }

    public ICoupledModel Resample(RandomStream random) =>
        new CoupledProduction(run, fit.Resample(random) with { Searches = ReplicateSearches }) { Start = this };

    /// <summary>
    /// Peels give no ratios to the reference points, since those of the fit alone do not allow for the known loss.
    /// </summary>
    public StockFit AsStockFit() =>
        ProductionStockFit.Of(fit, run.PathOf(fit)) with
        {
            Ratios = [],
            Estimates = [.. Estimates()],
        };

    public IEnumerable<RunFigure> Estimates() =>
        CoupledEstimatesTable
            .EstimatesOf(this)
            .Select(estimate => new RunFigure(fit.Input.Name, estimate.Name, Year: null, estimate.ValueAt(fit.Values))
            {
                Basis = estimate.Basis,
            });

    public FitObjective Objective() => RefittableProduction.ObjectiveOf(fit);

    public ResidualSeries[] Residuals() => ProductionResiduals.Of(fit);

    public ResultTable[] Tables() =>
        [CoupledEstimatesTable.Of(this), CoupledFitTable.Of(fit), CoupledStatusTable.Of(this, cancellation)];

    public IEnumerable<Check> Checks() =>
        [WeakProductionParameters.Of(fit, cancellation), .. ProductionChecks.Of(fit, run.PathOf(fit))];
}
