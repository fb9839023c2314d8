using Forage.Models;
using Forage.Models.Feeding;
using Forage.Models.Msvpa;
using Forage.Models.Numerics;
using Forage.Models.Stocks;

namespace Forage.Tests.Models;

public class FeedingTests
{
    private static FeedingHabits Habits(params (string Prey, double Rank)[] prey) =>
        new()
        {
            Prey =
            [
                .. prey.Select(one => new PreyLink
                {
                    Prey = one.Prey,
                    Rank = one.Rank,
                    Overlap = [1],
                }),
            ],
            SizePreference = null,
            GutFullness = [0.02],
            Evacuation = (0.004, 0.115),
        };

    /// <summary>Birds of 100 t at 10 °C, which eat only krill.</summary>
    private static MsvpaInput Birds(Func<int, double> krill) =>
        new()
        {
            Stocks =
            [
                Simulation.Stock("sprat", new(0, 4), (_, _) => 0.4, Simulation.Recruits).Stock with
                {
                    Weight = SizeAtAge.VonBertalanffyWeight(_ => (0.02, 0.6, -0.8)),
                },
            ],
            Seasons = new([365]),
            Temperature = (_, _) => 10,
            BiomassPredators =
            [
                new()
                {
                    Name = "birds",
                    Biomass = _ => 100,
                    Classes = [new() { Share = 1, Feeding = Habits(("krill", 1)) }],
                },
            ],
            OtherPrey = [new() { Name = "krill", Biomass = (year, _) => krill(year) }],
        };

    private static MsvpaResult Run(MsvpaInput input) =>
        MsvpaModel.Run(input, null, TestContext.Current.CancellationToken);

    private static readonly double MeanConsumption = 24 * 0.004 * Math.Exp(1.15) * 365 * 0.02 * 100;

    [Theory]
    [InlineData("1 2 3", "3 2 1")]
    [InlineData("1.5 1.5 3", "2.5 2.5 1")]
    [InlineData("1 1 3", "2.5 2.5 1")]
    [InlineData("2 1 2", "1.5 3 1.5")]
    [InlineData("1 1 1", "2 2 2")]
    [InlineData("7 1 4", "1 3 2")]
    public void Type_preference_falls_with_rank_and_ties_share_their_places(string ranks, string sixths)
    {
        static double[] Numbers(string text) => [.. text.Split(' ').Select(System.Xml.XmlConvert.ToDouble)];
        Assert.Equal(
            Numbers(sixths).Select(value => value / 6),
            Habits([.. Numbers(ranks).Select(rank => ("", rank))]).TypePreferences()
        );
    }

    [Fact]
    public void A_flat_size_preference_selects_a_bin_in_proportion_to_its_width()
    {
        var flat = new BetaDistribution(1, 1);
        Near.Equal(0.1 / 50, SizeSelection.OfLength(flat, [50], 12));
        Near.Equal(
            ((0.1 / 20) + (0.1 / 21)) / 2,
            SizeSelection.OfLength(flat, SizeSelection.WholeCentimetres((20.4, 21.9)), 12)
        );
        Assert.Equal(0, SizeSelection.OfLength(flat, [50], 50.01));
    }

    [Theory]
    [InlineData(2, 11.37, 50, 1)]
    [InlineData(5, 5, 50, 1)]
    [InlineData(10, 30, 20, 0.5)]
    public void Other_prey_are_selected_over_all_their_biomass_that_is_shorter_than_the_predator(
        double min,
        double max,
        double length,
        double share
    ) =>
        Near.Equal(
            share * 0.1 / length,
            new OtherPreySelection(new(1, 1), min, OtherPreySelection.SharesByBin(new(min, max, new(3, 3)))).Exact([
                length,
            ])
        );

    [Fact]
    public void Consumption_follows_the_evacuation_rate_whatever_the_food_in_a_type_II_response() =>
        Near.Equal(
            MeanConsumption,
            Run(Birds(year => year - 1999) with { FoodAvailability = null }).Eaten("birds", "krill", 2003)
        );

    [Fact]
    public void Stomachs_fill_with_the_logarithm_of_the_food_between_the_clamps()
    {
        // The 15 years have a mean of 10.
        var result = Run(
            Birds(year =>
                year switch
                {
                    2000 => 117,
                    2001 => 20,
                    _ => 1,
                }
            )
        );
        Near.Equal(3 * MeanConsumption, result.Eaten("birds", "krill", 2000));
        Near.Equal((1 + Math.Log(2)) * MeanConsumption, result.Eaten("birds", "krill", 2001));
        Near.Equal(0.1 * MeanConsumption, result.Eaten("birds", "krill", 2002));
    }

    [Fact]
    public void A_predator_without_food_eats_nothing_and_is_named()
    {
        var result = Run(Birds(year => year == 2004 ? 0 : 5));
        Assert.Equal(0, result.Eaten("birds", "krill", 2004));
        Assert.Contains(result.Warnings, warning =>
            warning.StartsWith("birds: size class 1: no suitable food", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void M2_is_the_biomass_eaten_over_the_mean_biomass_present()
    {
        var input = Birds(_ => 1) with { FoodAvailability = null };
        var result = Run(
            input with
            {
                BiomassPredators =
                [
                    input.BiomassPredators[0] with
                    {
                        Classes = [new() { Share = 1, Feeding = Habits(("sprat", 1)) }],
                    },
                ],
            }
        );
        var sprat = result.Stocks[0];
        double Z(int age) => sprat.F[2005, age] + 0.3 + sprat.M2[2005, age];
        var biomass = sprat.N.Ages.Sum(age =>
            sprat.N[2005, age] * (1 - Math.Exp(-Z(age))) / Z(age) * sprat.Stock.Weight.At(2005, age, 0.5)
        );
        Assert.All(sprat.N.Ages, age => Near.Equal(MeanConsumption / biomass, sprat.M2[2005, age], 0, 1e-8));
    }

    [Theory]
    [InlineData(100, 200, 2000, 144.26950408889635)]
    [InlineData(100, 200, 2001, 288.5390081777927)]
    [InlineData(0, 200, 2000, 100)]
    [InlineData(0, 200, 2001, 200)]
    public void A_biomass_predator_changes_exponentially_through_the_year_or_linearly_from_zero(
        double first,
        double second,
        int year,
        double mean
    ) =>
        Near.Equal(
            mean,
            new BiomassPredator
            {
                Name = "",
                Biomass = y => y == 2000 ? first : second,
                Classes = [],
            }.MeanBiomass(new(2000, 2001), year, 0, 1)
        );

    [Fact]
    public void A_cannibal_that_needs_more_than_its_own_biomass_is_not_called_converged()
    {
        var input = Birds(_ => 1);
        var cannibal = input.Stocks[0] with
        {
            Feeding = [.. Enumerable.Repeat(Habits(("sprat", 1)) with { GutFullness = [0.9] }, 5)],
        };
        var convergence = Run(input with { Stocks = [cannibal] }).Convergence;
        Assert.False(convergence.Converged);
        Assert.Contains("sprat age", convergence.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_library_refuses_an_unknown_prey()
    {
        var refusal = Assert.Throws<ModelInputException>(() => Run(Birds(_ => 1) with { OtherPrey = [] }));
        Assert.Contains("birds: prey \"krill\"", refusal.Message, StringComparison.Ordinal);
    }
}
