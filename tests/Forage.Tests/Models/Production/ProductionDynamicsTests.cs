using CsCheck;
using Forage.Models;
using Forage.Models.Production;
using static Forage.Tests.Models.SimulatedBiomass;

namespace Forage.Tests.Models;

public class ProductionDynamicsTests
{
    [Fact]
    public void Both_curves_grow_below_the_carrying_capacity_rest_at_it_and_shrink_above_it() =>
        Gen.Select(Gen.Double[0.01, 2], Gen.Double[1, 1e6], Gen.Double[0.01, 0.99])
            .ForAll(draw =>
            {
                var (r, k, share) = draw;
                foreach (var curve in new[] { ProductionCurve.Schaefer, ProductionCurve.Gompertz })
                {
                    var dynamics = Dynamics(curve);
                    Assert.True(dynamics.Growth([r, k], share * k) > 0);
                    Assert.Equal(0, dynamics.Growth([r, k], k));
                    Assert.True(dynamics.Growth([r, k], k / share) < 0);
                }
            });

    /// <summary>r·B·(1 − B/K) = harvest has the upper root K/2·(1 + √(1 − harvest/MSY)).</summary>
    [Fact]
    public void A_logistic_stock_under_a_constant_harvest_below_MSY_settles_at_the_upper_equilibrium() =>
        Gen.Select(Gen.Double[0.3, 1.5], Gen.Double[0, 0.9])
            .ForAll(draw =>
            {
                var (r, shareOfMsy) = draw;

                var biomass = RunUnderConstantHarvest(r, harvest: shareOfMsy * r * K / 4);

                Near.Equal(K / 2 * (1 + Math.Sqrt(1 - shareOfMsy)), biomass[^1], 1e-14);
            });

    [Fact]
    public void A_logistic_stock_under_a_constant_harvest_above_MSY_dies_out() =>
        Assert.True(double.IsNaN(RunUnderConstantHarvest(R, harvest: 1.01 * R * K / 4)[^1]));

    [Theory]
    [InlineData(nameof(FunctionalResponse.Linear), 200, 20)]
    [InlineData(nameof(FunctionalResponse.TypeI), 200, 4000)]
    [InlineData(nameof(FunctionalResponse.TypeIii), 0, 0)]
    [InlineData(nameof(FunctionalResponse.TypeIii), 100, 10)]
    [InlineData(nameof(FunctionalResponse.TypeIii), 300, 18)]
    [InlineData(nameof(FunctionalResponse.TypeIii), 1e12, 20)]
    public void A_predator_with_c_2_P_10_and_A_100_eats_as_its_response_says(
        string response,
        double biomass,
        double expected
    )
    {
        var dynamics = Dynamics(ProductionCurve.Schaefer, Enum.Parse<FunctionalResponse>(response), abundances: 10);

        Near.Equal(expected, dynamics.Eaten([R, K, B0, 2, 100], predator: 0, t: 3, biomass), 1e-15);
    }

    [Fact]
    public void Each_predator_has_parameters_of_its_own_and_what_they_eat_adds_up()
    {
        var dynamics = Dynamics(ProductionCurve.Schaefer, FunctionalResponse.TypeIii, 10, 50);
        double[] values = [R, K, B0, 2, 100, 3, 200];

        var names = dynamics.Parameters.Select(parameter => parameter.Name);

        Assert.Equal(["r", "K", "B0", "c.p10", "A.p10", "c.p50", "A.p50"], names);
        Near.Equal((20.0 / 2) + (150.0 / 5), dynamics.EatenByAll(values, t: 0, biomass: 100), 1e-15);
    }

    [Theory]
    [InlineData(nameof(ExtraLoss.Harvest), 2 * 40)]
    [InlineData(nameof(ExtraLoss.Time), 2 * 3)]
    [InlineData(nameof(ExtraLoss.TimeSquared), 2 * 9)]
    [InlineData(nameof(ExtraLoss.InverseBiomass), 2.0 / 500)]
    public void An_extra_loss_begins_in_its_year_and_has_its_shape_in_the_third(string loss, double expected)
    {
        var input = UnderConstantHarvest(40) with { Loss = Enum.Parse<ExtraLoss>(loss), LossFrom = FirstYear + 4 };
        var dynamics = new ProductionDynamics(input);
        double[] values = [R, K, B0, 2];

        Assert.Equal(0, dynamics.Lost(values, t: 3, biomass: 500));
        Near.Equal(expected, dynamics.Lost(values, t: 6, biomass: 500), 1e-15);
        Near.Equal(500 + 150 - 40 - expected, dynamics.Step(values, t: 6, biomass: 500), 1e-15);
    }

    private static ProductionInput UnderConstantHarvest(double harvest)
    {
        const int Years = 500;
        return Simulate(Schaefer) with
        {
            Years = new InclusiveRange(FirstYear, FirstYear + Years - 1),
            Harvest = Enumerable.Repeat(harvest, Years).ToArray(),
        };
    }

    private static double[] RunUnderConstantHarvest(double r, double harvest)
    {
        var input = UnderConstantHarvest(harvest);
        var biomass = new double[input.Years.Count];
        new ProductionDynamics(input).Predict([r, K, K], biomass);
        return biomass;
    }
}
