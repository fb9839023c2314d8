using CsCheck;
using Forage.Models;
using Forage.Models.Production;

namespace Forage.Tests.Models;

public class RelativeFTests
{
    [Fact]
    public void An_index_proportional_to_biomass_gives_back_the_true_F_and_mean_biomass_in_any_unit() =>
        Gen.Select(Gen.Double[10, 1000].Array[9], Gen.Double[0.01, 1].Array[8], Gen.Double[-10, 10])
            .ForAll(draw =>
            {
                var (biomass, f, logCatchability) = draw;
                var meanBiomass = f.Select((_, t) => (biomass[t] + biomass[t + 1]) / 2).ToArray();
                var harvest = f.Select((rate, t) => rate * meanBiomass[t]).ToArray();
                var index = Array.ConvertAll(biomass, tonnes => Math.Exp(logCatchability) * tonnes);

                var result = RelativeF.Of(harvest, index, new InclusiveRange(2, 4), meanF: f[2..5].Average());

                for (var t = 0; t < f.Length; t++)
                {
                    Near.Equal(f[t], result.F[t], 2e-15);
                    Near.Equal(meanBiomass[t], result.Biomass[t], 2e-15);
                }
            });

    [Fact]
    public void Only_the_last_year_makes_do_without_the_index_of_the_next()
    {
        double[] index = [1, 3, double.NaN, 4, double.NaN];

        var result = RelativeF.Of(harvest: [10, 10, 10, 10], index, new InclusiveRange(0, 0), meanF: 0.5);

        Assert.Equal([5, double.NaN, double.NaN, 2.5], result.Relative);
        Assert.Equal([0.5, double.NaN, double.NaN, 0.25], result.F);
    }

    [Fact]
    public void Surplus_production_is_the_change_in_biomass_plus_the_harvest() =>
        Assert.Equal([30, -25, double.NaN], RelativeF.SurplusProduction(biomass: [100, 120, 90], harvest: [10, 5, 7]));

    [Fact]
    public void Juvenile_mortality_is_the_log_decline_of_a_year_class_that_was_seen_twice()
    {
        Near.Equal(1.5, RelativeF.JuvenileMortality(juveniles: 40, yearlings: 40 * Math.Exp(-1.5)), 1e-15);
        Assert.True(double.IsNaN(RelativeF.JuvenileMortality(juveniles: 40, yearlings: 0)));
    }

    [Fact]
    public void Stock_density_counts_the_fish_at_each_length_limit_and_has_a_binomial_error()
    {
        var density = RelativeF.StockDensity(
            [(10, 500), (20, 80), (30, 15), (40, 5)],
            stockLength: 20,
            qualityLength: 30
        );

        Assert.Equal(100, density.Count);
        Near.Equal(0.2, density.Share, 1e-15);
        Near.Equal(0.04, density.StandardError, 1e-15);
    }

    [Fact]
    public void Indices_are_given_the_mean_of_the_reference_and_averaged_by_weight_where_they_are_present()
    {
        Series[] indices = [new("trawl", [10, double.NaN, 30]) { Weight = 3 }, new("anglers", [3, 2, 1])];

        var combination = IndexCombination.Of(indices, Standardisation.Mean, reference: 1);

        Assert.Equal([1, double.NaN, 3], combination.Standardised[0].Values, AreClose);
        Assert.Equal([1.5, 2, 2.5], combination.Combined, AreClose);
    }

    [Fact]
    public void As_z_scores_indices_lose_their_level_and_their_scale()
    {
        Series[] indices = [new("trawl", [10, 20, 30]), new("anglers", [7, 8, 9])];

        var combination = IndexCombination.Of(indices, Standardisation.ZScore, reference: 0);

        Assert.Equal([0, 1, 2], combination.Combined, AreClose);
    }

    private static bool AreClose(double expected, double actual) =>
        expected.Equals(actual) || Math.Abs(actual - expected) < 1e-15;
}
