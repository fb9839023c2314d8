using CsCheck;
using Forage.Models.Production;
using static Forage.Tests.Models.SimulatedBiomass;

namespace Forage.Tests.Models;

public class SustainableYieldTests
{
    /// <summary>A search finds the place of a smooth peak to about the square root of the rounding error.</summary>
    private const double PlaceOfPeak = 1e-7;

    [Fact]
    public void A_logistic_stock_yields_most_at_half_its_capacity()
    {
        var points = SustainableYield.WithoutPredation(ProductionCurve.Schaefer, [0.5, 1000]);

        Assert.Equal(new SustainableYield(Fmsy: 0.25, Bmsy: 500, Msy: 125, CollapseF: 0.5), points);
    }

    [Fact]
    public void A_Gompertz_stock_yields_most_at_its_capacity_over_e()
    {
        var points = SustainableYield.WithoutPredation(ProductionCurve.Gompertz, [0.5, 1000]);

        Assert.Equal(0.5, points.Fmsy);
        Near.Equal(367.879441171442, points.Bmsy, 1e-14);
        Near.Equal(183.939720585721, points.Msy, 1e-14);

        // The equilibrium biomass is K·e^(−F/r).
        Near.Equal(0.066, Math.Exp(-points.CollapseF / 0.5), 0, absolute: 0.0005);
    }

    /// <summary>With d = c·P, the yield is that of a logistic stock with r − d and K·(r − d)/r.</summary>
    [Fact]
    public void A_type_I_predator_lowers_the_growth_rate_and_capacity_of_a_logistic_stock() =>
        Gen.Select(Gen.Double[0.1, 2], Gen.Double[10, 1e6], Gen.Double[0, 0.9])
            .ForAll(draw =>
            {
                var (r, k, shareEaten) = draw;
                var dynamics = Dynamics(ProductionCurve.Schaefer, FunctionalResponse.TypeI, abundances: 1);
                var netR = r * (1 - shareEaten);
                var netK = k * (1 - shareEaten);

                var points = SustainableYield.WithPredation(dynamics, [r, k, B0, shareEaten * r], year: 0);

                Near.Equal(netR * netK / 4, points.Msy, 1e-13);
                Near.Equal(netK / 2, points.Bmsy, PlaceOfPeak);
                Near.Equal(netR / 2, points.Fmsy, PlaceOfPeak);
                Assert.True(double.IsNaN(points.CollapseF));
            });

    /// <summary>With d = c·P, the yield is that of a Gompertz stock with the capacity K·e^(−d/r).</summary>
    [Fact]
    public void A_type_I_predator_lowers_the_capacity_of_a_Gompertz_stock_but_not_its_Fmsy()
    {
        var dynamics = Dynamics(ProductionCurve.Gompertz, FunctionalResponse.TypeI, abundances: 10);

        var points = SustainableYield.WithPredation(dynamics, [R, K, B0, 0.03], year: 0);

        Near.Equal(R * K * Math.Exp(-1.5), points.Msy, 1e-14);
        Near.Equal(K * Math.Exp(-1.5), points.Bmsy, PlaceOfPeak);
        Near.Equal(R, points.Fmsy, PlaceOfPeak);
    }

    /// <summary>F = r·(1 − B/K) − eaten/B has its peak at B = √(eaten·K/r).</summary>
    [Fact]
    public void A_linear_predator_takes_its_tonnes_off_the_MSY_and_brings_collapse_nearer() =>
        Gen.Double[1, 140]
            .ForAll(eaten =>
            {
                var dynamics = Dynamics(ProductionCurve.Schaefer, FunctionalResponse.Linear, abundances: 1);

                var points = SustainableYield.WithPredation(dynamics, [R, K, B0, eaten], year: 0);

                Near.Equal((R * K / 4) - eaten, points.Msy, 1e-13);
                Near.Equal(K / 2, points.Bmsy, PlaceOfPeak);
                Near.Equal(R - (2 * Math.Sqrt(R * eaten / K)), points.CollapseF, 1e-13);
            });

    /// <summary>
    /// F = r·(1 − B/K) − c·P·B/(A² + B²) is level where r/K = c·P·(B² − A²)/(A² + B²)². With r = 1, K = 1000,
    /// c·P = 125 and A = 100 its upper peak is at B = 300, where F = 0.7 − 0.375.
    /// </summary>
    [Fact]
    public void Under_a_type_III_predator_the_stock_collapses_where_its_upper_equilibrium_is_lost()
    {
        var dynamics = Dynamics(ProductionCurve.Schaefer, FunctionalResponse.TypeIii, abundances: 25);

        var points = SustainableYield.WithPredation(dynamics, [1, 1000, B0, 5, 100], year: 0);

        Near.Equal(0.325, points.CollapseF, 1e-14);
        Assert.True(points.Fmsy < points.CollapseF);
    }

    [Fact]
    public void There_are_no_reference_points_if_predators_eat_more_than_the_stock_can_produce()
    {
        var dynamics = Dynamics(ProductionCurve.Schaefer, FunctionalResponse.Linear, abundances: 1);

        var points = SustainableYield.WithPredation(dynamics, [R, K, B0, 1.01 * R * K / 4], year: 0);

        Assert.Equal(new SustainableYield(double.NaN, double.NaN, double.NaN, double.NaN), points);
    }
}
