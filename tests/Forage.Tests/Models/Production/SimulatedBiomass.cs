using Forage.Models;
using Forage.Models.Production;

namespace Forage.Tests.Models;

/// <summary>A stock that is fished down and let recover, with its equations written apart from Forage's.</summary>
internal static class SimulatedBiomass
{
    public const double R = 0.6;
    public const double K = 1000;
    public const double B0 = 800;
    public const int FirstYear = 2000;

    /// <summary>The share of the biomass that is harvested in each year.</summary>
    private static readonly double[] HarvestRates =
    [
        0.05,
        0.1,
        0.2,
        0.3,
        0.4,
        0.5,
        0.5,
        0.45,
        0.3,
        0.1,
        0.05,
        0.05,
        0.1,
        0.15,
        0.2,
        0.2,
    ];

    public static double Schaefer(int _, double biomass) => R * biomass * (1 - (biomass / K));

    public static double Gompertz(int _, double biomass) => R * biomass * Math.Log(K / biomass);

    /// <summary>The input of a fit by observation error to the exact biomass.</summary>
    /// <param name="netProduction">Growth less all losses but the harvest, by year from 0 and biomass.</param>
    /// <param name="curve">The curve to fit.</param>
    public static ProductionInput Simulate(
        Func<int, double, double> netProduction,
        ProductionCurve curve = ProductionCurve.Schaefer
    )
    {
        var biomass = new double[HarvestRates.Length];
        var harvest = new double[HarvestRates.Length];
        var current = B0;
        for (var t = 0; t < biomass.Length; t++)
        {
            biomass[t] = current;
            harvest[t] = HarvestRates[t] * current;
            current += netProduction(t, current) - harvest[t];
        }

        return new ProductionInput
        {
            Name = "fish",
            Years = new InclusiveRange(FirstYear, FirstYear + biomass.Length - 1),
            Harvest = harvest,
            Curve = curve,
            Observed = [new Series("biomass", biomass)],
            ObservesBiomass = true,
            Searches = 4,
        };
    }

    public static double[] Biomass(this ProductionInput input) => input.Observed[0].Values;

    public static ProductionInput OneStepAhead(this ProductionInput input) =>
        input with
        {
            StepsFrom = input.Biomass(),
        };

    /// <summary>Fits the model, which must converge.</summary>
    public static ProductionFit Fit(this ProductionInput input)
    {
        var fit = ProductionModel.Fit(input, start: null, CancellationToken.None);
        Assert.True(fit.Convergence.Converged, fit.Convergence.Message);
        return fit;
    }

    /// <summary>A model whose predators each have one abundance in all years. Its parameters begin r, K, B0.</summary>
    public static ProductionDynamics Dynamics(
        ProductionCurve curve,
        FunctionalResponse response = FunctionalResponse.TypeIii,
        params double[] abundances
    )
    {
        var input = Simulate(Schaefer, curve);
        Series Constant(double abundance) => new($"p{abundance}", Array.ConvertAll(input.Harvest, _ => abundance));

        return new ProductionDynamics(
            input with
            {
                Response = response,
                Predators = Array.ConvertAll(abundances, Constant),
            }
        );
    }
}
