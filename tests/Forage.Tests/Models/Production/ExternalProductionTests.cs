using CsCheck;
using Forage.Models;
using Forage.Models.Production;

namespace Forage.Tests.Models;

public class ExternalProductionTests
{
    private const double R = 0.8;
    private const double K = 1000;

    private static readonly InclusiveRange Future = new(2020, 2029);

    /// <summary>The last two years that have both F and M give means of F = 0.4 and M = 0.6.</summary>
    private static readonly ExternalProduction History = new(
        R,
        K,
        Biomass: [700, 650, 600, 500],
        Z: [0.3, 0.9, 1.1, 1.5],
        F: [0.1, 0.3, 0.5, double.NaN]
    );

    [Fact]
    public void A_stock_is_at_rest_when_Z_equals_r_or_its_biomass_equals_K()
    {
        Assert.Equal(300, ExternalProduction.Step(R, K, z: R, biomass: 300));
        Assert.Equal(K, ExternalProduction.Step(R, K, z: 0.1, biomass: K));
    }

    [Fact]
    public void Exact_biomass_gives_back_r_and_K_and_then_the_Z_of_the_years_after_the_fit()
    {
        const int FittedYears = 9;
        double[] z = [0.5, 0.3, 0.2, 0.4, 0.7, 1.2, 1.4, 1.0, 0.6, 0.9, 1.3, 1.6];
        var biomass = new double[z.Length];
        biomass[0] = 300;
        for (var t = 1; t < z.Length; t++)
        {
            biomass[t] = biomass[t - 1] + ((R - z[t]) * biomass[t - 1] * (1 - (biomass[t - 1] / K)));
        }

        static double[] WhileFitted(double[] series) =>
            series.Select((value, t) => t < FittedYears ? value : double.NaN).ToArray();

        var input = new ProductionInput
        {
            Name = "fish",
            Years = new InclusiveRange(2000, 2011),
            Harvest = Array.ConvertAll(z, _ => 50.0),
            Curve = ProductionCurve.External,
            Observed = [new Series("biomass", WhileFitted(biomass))],
            ObservesBiomass = true,
            Z = WhileFitted(z),
            Searches = 4,
        };

        var model = ExternalProduction.Of(input.Fit(), biomass);

        Near.Equal(R, model.R, 1e-11);
        Near.Equal(K, model.K, 1e-11);
        for (var t = 0; t < z.Length; t++)
        {
            Near.Equal(z[t], model.Z[t], 1e-11);
            Near.Equal(biomass[t], model.Biomass[t], 1e-11);
        }

        Near.Equal(100 / (biomass[9] + biomass[10]), model.F[9], 1e-15);
        Assert.True(double.IsNaN(model.F[^1]));
    }

    [Theory]
    [InlineData(0, 0.4, 0.6)]
    [InlineData(0.25, 0.3, 0.6)]
    [InlineData(1.5, 0, 0.4)]
    [InlineData(9, 0, 0)]
    public void A_cut_comes_off_F_and_then_off_M_from_its_first_year_on(double cut, double f, double m)
    {
        var years = Project(new MortalityCut(cut, Decline: 1, Floor: 0, From: 2021));

        // The first year has the recent Z of 1, which takes 0.2 × 500 × 0.5 tonnes off the stock.
        Near.Equal(450, years[0].Biomass, 1e-15);
        Near.Equal(f, years[1].F, 1e-15);
        Near.Equal(m, years[1].M, 1e-15);
        Near.Equal(450 + ((R - f - m) * 450 * 0.55), years[1].Biomass, 1e-15);
    }

    [Fact]
    public void M_declines_yearly_to_its_floor_and_is_not_raised_to_a_floor_above_it()
    {
        var declining = Project(new MortalityCut(Cut: 0, Decline: 0.5, Floor: 0.1, From: 2020));
        var belowFloor = Project(new MortalityCut(Cut: 0, Decline: 0.5, Floor: 0.9, From: 2020));

        Near.Equal(0.3, declining[0].M, 1e-15);
        Near.Equal(0.15, declining[1].M, 1e-15);
        Assert.Equal(0.1, declining[2].M);
        Near.Equal(0.6, belowFloor[^1].M, 1e-15);
    }

    [Fact]
    public void A_deeper_cut_never_leaves_less_biomass() =>
        Gen.Double[0, 3]
            .Array[2]
            .ForAll(cuts =>
            {
                var shallow = Project(new MortalityCut(cuts.Min(), Decline: 1, Floor: 0, From: 2020));
                var deep = Project(new MortalityCut(cuts.Max(), Decline: 1, Floor: 0, From: 2020));

                Assert.All(shallow.Zip(deep), year => Assert.InRange(year.First.Biomass, 0, year.Second.Biomass));
            });

    [Fact]
    public void A_stock_that_dies_out_stays_at_0()
    {
        var doomed = History with { Z = [5, 5, 5, 5] };

        var years = doomed.Project(Future, recentYears: 2, new MortalityCut(Cut: 20, Decline: 1, Floor: 0, From: 2022));

        Assert.All(years, year => Assert.Equal(0, year.Biomass));
    }

    private static ExternalYear[] Project(MortalityCut cut) => History.Project(Future, recentYears: 2, cut).ToArray();
}
