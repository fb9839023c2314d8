using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Forecasting;
using Forage.Models.Numerics;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>The history from which a Schaefer or Gompertz stock is projected.</summary>
/// <param name="Fit">The fit or refit that it comes from, which has its data and equations.</param>
/// <param name="State">Its parameters and biomass, which a draw or centring may have moved from the fit's.</param>
/// <param name="ProcessSd">In tonnes.</param>
internal sealed record ProductionHistory(ProductionFit Fit, ProductionState State, double ProcessSd) : IBiomassHistory
{
    private static readonly Convergence Unborne = new(
        converged: false,
        iterations: 0,
        change: double.NaN,
        "the stock that was drawn from the covariance cannot have borne the known harvest"
    );

    public Convergence Convergence { get; private init; } = Fit.Convergence;

    public bool IsRuledOut { get; private init; }

    public MsyPoint Msy => SustainableYield.WithoutPredation(Input.Curve, State.Values).Peak;

    public double[] Estimates => [.. State.Values, .. State.Biomass, ProcessSd];

    public bool HasCovariance => Fit.HasCovariance;

    private ProductionInput Input => Fit.Input;

    /// <summary>
    /// One step ahead σ² = Σ residual² ÷ (observations − parameters). The years that a robust fit weights down count in
    /// full, since the future can hold such years too.
    /// </summary>
    public static ProductionHistory Of(ProductionFit fit)
    {
        double sumOfSquares = fit.Input.IsOneStepAhead ? fit.Residuals.Sum(residual => residual * residual) : 0;
        double processSd = Math.Sqrt(sumOfSquares / (fit.Observations.Length - fit.EstimatedParameters));
        return new ProductionHistory(fit, new ProductionState(fit.Values, fit.Biomass), processSd);
    }

    public double Biomass(int year) => State.Biomass[PositionOf(year)];

    public double Harvest(int year) => Input.Harvest[PositionOf(year)];

    public double F(int year) => ProductionDynamics.Rate(Harvest(year), Biomass(year), Biomass(year + 1));

    public double Predator(int predator, int year) => Input.SeparatePredators[predator].Values[PositionOf(year)];

    public double ProcessError(int year) =>
        Biomass(year + 1) - Fit.Dynamics.Step(State.Values, PositionOf(year), Biomass(year));

    public BiomassBudget Budget(double biomass, double[] predators, InclusiveRange lossYears)
    {
        ProductionDynamics dynamics = Fit.Dynamics;
        double[] values = State.Values;
        double[] abundances = Input.PooledPredators.Length > 0 ? [predators.Sum()] : predators;
        double eaten = abundances.Select((abundance, j) => dynamics.EatenAt(values, j, abundance, biomass)).Sum();

        bool followsHarvest = Input.Loss == ExtraLoss.Harvest;
        double lost = followsHarvest ? 0 : lossYears.Average(year => dynamics.Lost(values, PositionOf(year), biomass));
        double lostPerTonneCaught = lossYears.Average(year => dynamics.LostPerTonneCaught(values, PositionOf(year)));
        return new BiomassBudget(biomass, dynamics.Growth(values, biomass), eaten, lost, lostPerTonneCaught);
    }

    /// <summary>A parameter stops at its bounds.</summary>
    public IBiomassHistory With(double[] estimates)
    {
        ProductionParameter[] parameters = Fit.Dynamics.Parameters;
        double[] values = [.. parameters.Select((limits, j) => Math.Clamp(estimates[j], limits.Lower, limits.Upper))];
        var state = new ProductionState(values, Biomass: estimates[parameters.Length..^1]);
        return new ProductionHistory(Fit, state, ProcessSd: estimates[^1]);
    }

    public IBiomassHistory Refit(RandomStream random, CancellationToken cancellation) =>
        Of(WarmRefit.ToResampled(Fit, random, cancellation));

    public IBiomassHistory DrawFromCovariance(RandomStream random) =>
        Fit.DrawFromCovariance(random) is { } draw
            ? this with
            {
                State = draw.State,
                IsRuledOut = draw.IsRuledOut,
            }
            : this with
            {
                Convergence = Unborne,
            };

    private int PositionOf(int year) => year - Input.Years.First;
}
