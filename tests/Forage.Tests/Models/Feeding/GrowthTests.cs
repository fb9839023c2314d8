using CsCheck;
using Forage.Models.Feeding;
using Forage.Models.Numerics;

namespace Forage.Tests.Models;

public sealed class GrowthTests : IDisposable
{
    /// <summary>Weakfish that eat only two prey of constant biomass, at any size.</summary>
    private static readonly string[] ConstantFood =
    [
        "species.weakfish.feeding.ranks={ prey = { sciaenids = 1, medium-forage-fish = 1 } }",
        "species.weakfish.feeding.overlap=1",
        "species.weakfish.feeding.size_preference=none",
        "other_prey.sciaenids.biomass=1000",
        "other_prey.medium-forage-fish.biomass=3000",
        "other_prey.sciaenids.energy=2",
        "other_prey.medium-forage-fish.energy=6",
        "species.weakfish.growth={ follows_food = true, length_exponent = 3 }",
    ];

    private readonly Sandbox project = Sandbox.Atlantic();

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData("model = 'msvpa'", 1)]
    [InlineData("model = 'forecast', deterministic = true", 1)]
    [InlineData("model = 'msvpa'", 1.25, "species.weakfish.growth.diet_energy=4")]
    [InlineData(
        "model = 'forecast', deterministic = true, other_prey = { sciaenids.multiplier = 2, medium-forage-fish.multiplier = 2 }",
        1.6931471805599454
    )]
    [InlineData(
        "model = 'forecast', deterministic = true, other_prey = { sciaenids.biomass = 3000, medium-forage-fish.biomass = 1000 }",
        0.6
    )]
    public void Growth_is_the_input_growth_times_the_energy_eaten_over_its_mean(
        string analysis,
        double factor,
        params string[] sets
    )
    {
        project.RunWith([.. ConstantFood, $"analyses.base={{ {analysis} }}", .. sets]).Succeeded();
        var growth = project.Table("growth");
        Assert.All(growth, row => Near.Equal(factor * row["input_gain"], row["gain"], 1e-11));
        Assert.All(growth, row =>
            Near.Equal(Math.Cbrt(row["weight"] / row["input_weight"]), row["length"] / row["input_length"])
        );

        // The input weighs 0.027 kg at age 0 and 0.48 kg at age 3.
        Near.Equal(
            0.027 + (factor * 0.453),
            growth.AtAge("weakfish", "weight")[((int)growth[0]["year"] + 3, "3")],
            1e-11
        );
    }

    [Fact]
    public void Energy_for_some_prey_only_is_refused() =>
        project
            .Replace("forage.toml", "energy = 4.5", "")
            .Run("growth")
            .Refused("striped-bass", "energy is needed for anchovy");

    [Fact]
    public void Interpolated_size_selection_is_close_to_the_exact() =>
        Gen.Select(Gen.Double[15, 120], Gen.Double[2, 14])
            .ForAll(given =>
            {
                var (length, alpha) = given;
                var selection = new OtherPreySelection(
                    new BetaDistribution(alpha, 3.5 * alpha),
                    2,
                    OtherPreySelection.SharesByBin(new(2, 25, new(2, 3)))
                );
                Near.Equal(selection.Exact([length]), selection.Interpolated(length), 2e-8);
            });
}
